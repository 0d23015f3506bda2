package io.filmgate.printer;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintRequest;
import io.filmgate.film.Rendering;
import io.filmgate.printer.PrintOutcome.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;

/** Makes one attempt at a job. It never throws and never retries: the outcome says whether to try again. */
public final class PrintClient {
    /** The code of an outcome when no connection could be made. */
    public static final String UNREACHABLE = "printer-unreachable";

    private final PrintRequest request;
    private final Wiretap wiretap;
    private final boolean rehearsal;
    private final Warnings warnings = new Warnings();
    private final Tally tally;

    private PrintClient(PrintRequest request, FilmJournal journal, Wiretap wiretap, boolean rehearsal) {
        this.request = request;
        this.wiretap = wiretap;
        this.rehearsal = rehearsal;
        this.tally = new Tally(journal, warnings);
    }

    public static PrintOutcome print(PrintRequest request, FilmJournal journal) {
        return print(request, journal, Wiretap.NONE);
    }

    public static PrintOutcome print(PrintRequest request, FilmJournal journal, Wiretap wiretap) {
        return new PrintClient(request, journal, wiretap, false).attempt();
    }

    /** Everything but N-ACTION. If all goes well, the verdict is PRINTED with no film accepted. */
    public static PrintOutcome rehearse(PrintRequest request, Wiretap wiretap) {
        return new PrintClient(request, FilmJournal.NONE, wiretap, true).attempt();
    }

    static Setback stopped() {
        return new Setback(Verdict.STOPPED, "stopped", "stopped between films");
    }

    private PrintOutcome attempt() {
        try {
            if (!allAccepted()) {
                checkJob();
                converse();
            }
            return printed();
        } catch (IOException problem) {
            return outcomeOf(Setback.local(problem));
        } catch (UncheckedIOException problem) {
            return outcomeOf(Setback.local(Objects.requireNonNull(problem.getCause())));
        } catch (RuntimeException | OutOfMemoryError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            String place = trace.length == 0 ? "" : " at " + trace[0];
            return outcomeOf(new Setback(
                    Verdict.STRUGGLING, "internal-error", fault.getClass().getName() + place + "; please report this"));
        }
    }

    /** A job that no printer could print must fail before its first film, and while the printer is away. */
    private void checkJob() throws IOException {
        for (Film film : request.job().films()) {
            Rendering.of(request, film, true);
        }
        if (tally.shouldStop()) {
            throw stopped();
        }
    }

    private void converse() throws IOException {
        try {
            converse(false);
        } catch (PrintObjects.UnnamedException noUid) {
            converse(true);
        }
    }

    private void converse(boolean ownUids) throws IOException {
        Duration timeout = request.printer().responseTimeout();
        Dialler dialler = new Dialler(request.printer(), request.printer().connectTimeout(), timeout);
        try (Exchange exchange = new Exchange(dialler.open(dialler.printClasses()), timeout, wiretap, warnings)) {
            if (exchange.context(Uid.GRAYSCALE_PRINT_META).isEmpty()) {
                throw dialler.printClassRefused();
            }
            PrintObjects objects = new PrintObjects(exchange, new Answers(asksForSize(), warnings), ownUids);
            new Conversation(request, objects, tally, rehearsal).run();
        }
    }

    private boolean asksForSize() {
        for (Film film : request.job().films()) {
            for (ImageBox box : film.images()) {
                if (box.attributes().get(Tag.REQUESTED_IMAGE_SIZE).isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean allAccepted() {
        return tally.accepted() >= request.job().films().size();
    }

    private PrintOutcome printed() {
        return new PrintOutcome(Verdict.PRINTED, "", "", "", tally.accepted(), warnings.list());
    }

    private PrintOutcome outcomeOf(Setback setback) {
        if (allAccepted()) {
            warnings.add("after the last film was accepted: " + setback.reason());
            return printed();
        }
        boolean doubtful = tally.inDoubt() && setback.verdict() != Verdict.UNCONFIRMED;
        Setback end = doubtful ? Answers.unconfirmed(setback.reason()) : setback;
        return new PrintOutcome(end.verdict(), end.code(), end.reason(), end.step(), tally.accepted(), warnings.list());
    }
}
