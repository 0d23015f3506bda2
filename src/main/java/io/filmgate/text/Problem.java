package io.filmgate.text;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * What went wrong, and what to do about it. Both texts may name a patient, so they belong in receipts and not in a log.
 *
 * @param cause names the file, the place and the fault
 * @param remedy empty if there is none
 * @param detail for an engineer; the message has it after the cause
 */
public record Problem(ProblemCode code, String cause, String remedy, String detail) implements Serializable {
    public Problem(ProblemCode code, String cause, String remedy) {
        this(code, cause, remedy, "");
    }

    public Problem(ProblemCode code, String cause) {
        this(code, cause, "");
    }

    /** Both texts as one. Stored outcomes, whose codes are words, join theirs here too. */
    public static String message(String cause, String remedy) {
        return remedy.isEmpty() ? cause : cause + "; " + remedy;
    }

    /** The remedy that all of them have; empty if they differ. */
    public static String sharedRemedy(Collection<Problem> problems) {
        List<String> remedies =
                problems.stream().map(Problem::remedy).distinct().toList();
        return remedies.size() == 1 ? remedies.get(0) : "";
    }

    public String message() {
        return message(cause + detail, remedy);
    }

    public Problem withCode(ProblemCode other) {
        return new Problem(other, cause, remedy, detail);
    }

    public Problem withCause(String other) {
        return new Problem(code, other, remedy, detail);
    }

    /** The same, with {@code start} before its cause. */
    public Problem prefixed(String start) {
        return withCause(start + cause);
    }

    /** Fit for a log: the code alone. */
    @Override
    public String toString() {
        return code.word();
    }
}
