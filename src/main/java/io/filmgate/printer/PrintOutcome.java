package io.filmgate.printer;

import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * How one attempt at a job ended.
 *
 * @param problem what went wrong, where, and what to do; {@link #PRINTED} if nothing did
 * @param step the N-CREATE or N-SET at which the attempt stopped, such as "N-SET image box 3"; otherwise empty
 * @param filmsAccepted of the whole job, earlier attempts included
 * @param status the last that the printer said of itself
 */
public record PrintOutcome(
        Verdict verdict, Problem problem, String step, int filmsAccepted, List<String> warnings, PrinterStatus status) {
    public static final Problem PRINTED = new Problem(ProblemCode.PRINTED, "");

    /** For an attempt that did not hear from the printer. */
    public PrintOutcome(Verdict verdict, Problem problem, String step, int filmsAccepted, List<String> warnings) {
        this(verdict, problem, step, filmsAccepted, warnings, PrinterStatus.UNKNOWN);
    }

    public ProblemCode code() {
        return problem.code();
    }

    /** It may quote the job's values, so it is never logged. */
    public String reason() {
        return problem.message();
    }

    /** Whether the printer could take no job at all. */
    public boolean isOutage() {
        return verdict == Verdict.UNAVAILABLE || verdict == Verdict.MISCONFIGURED;
    }

    /** Whether the printer was told to print, and then did not say that it had. */
    public boolean leftFilmInDoubt() {
        return code() == ProblemCode.UNCONFIRMED || code() == ProblemCode.PRINT_FAILED;
    }

    /** Whether the job's own files were at fault, which says nothing of the printer. */
    public boolean isDiskTrouble() {
        return code() == ProblemCode.DISK_TROUBLE;
    }

    public enum Verdict {
        /** The printer accepted every film. */
        PRINTED,
        /** The printer is away, busy or not ready. */
        UNAVAILABLE,
        /** The set-up is wrong. No job is at fault, and the reason quotes none. */
        MISCONFIGURED,
        /** Out of memory or a processing failure, which is worth three tries. */
        TRANSIENT_FAILURE,
        /** Trying again cannot help. */
        REFUSED,
        /** A film got no clear answer, or failed once it was accepted, so it may exist. */
        UNCONFIRMED,
        /** The journal asked to stop between films. */
        STOPPED
    }
}
