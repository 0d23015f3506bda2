package io.filmgate.printer;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.Film;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.dimse.AssociationOpener;
import io.filmgate.printer.dimse.Fallbacks;
import io.filmgate.printer.dimse.PrintScuSession;
import io.filmgate.printer.dimse.PrinterDimseClient;
import io.filmgate.printer.dimse.SopInstanceClient;
import io.filmgate.printer.dimse.StatusInterpreter;
import io.filmgate.printer.ipp.IppClient;
import io.filmgate.printer.ipp.PaperSender;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Makes one attempt at a job. It never throws and never retries: the outcome says whether to try again. */
public final class PrintClient {

    private final PrintRequest request;
    private final DimseListener listener;
    private final boolean dryRun;
    private final WarningCollector warnings = new WarningCollector();
    private final FilmCommitter committer;
    private Supplier<PrinterStatus> status = () -> PrinterStatus.UNKNOWN;

    private PrintClient(PrintRequest request, FilmJournal journal, DimseListener listener, boolean dryRun) {
        this.request = request;
        this.listener = listener;
        this.dryRun = dryRun;
        this.committer = new FilmCommitter(journal, warnings);
    }

    public static PrintOutcome print(PrintRequest request, FilmJournal journal) {
        return print(request, journal, DimseListener.NONE);
    }

    public static PrintOutcome print(PrintRequest request, FilmJournal journal, DimseListener listener) {
        return new PrintClient(request, journal, listener, false).attempt();
    }

    /** Everything but N-ACTION. If all goes well, the verdict is PRINTED with no film accepted. */
    public static PrintOutcome dryRun(PrintRequest request, DimseListener listener) {
        return new PrintClient(request, FilmJournal.NONE, listener, true).attempt();
    }

    static void requireConfigured(PrinterProfile printer) throws PrintFailureException {
        if (!printer.problems().isEmpty()) {
            throw new PrintFailureException(
                    Verdict.MISCONFIGURED, ProblemCode.BAD_CONFIG, String.join("; ", printer.problems()));
        }
    }

    public static PrintFailureException stopped() {
        return new PrintFailureException(Verdict.STOPPED, ProblemCode.STOPPED, "stopped between films");
    }

    /** The warning for it. {@code refusal} is the cause if the printer's section does allow colour. */
    public static String colourLost(PrinterProfile printer, String refusal) {
        return "colour was printed in grey: "
                + (printer.has(PrinterProfile.Flag.COLOR) ? refusal : printer.name() + " does not have SupportsColor");
    }

    private PrintOutcome attempt() {
        try {
            if (!allAccepted()) {
                requireSamePrinter();
                checkJob();
                send();
            }
            return printed();
        } catch (IOException problem) {
            return outcomeOf(PrintFailureException.local(problem));
        } catch (UncheckedIOException problem) {
            return outcomeOf(PrintFailureException.local(Objects.requireNonNull(problem.getCause())));
        } catch (RuntimeException | OutOfMemoryError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            String place = trace.length == 0 ? "" : " at " + trace[0];
            return outcomeOf(new PrintFailureException(
                    Verdict.TRANSIENT_FAILURE,
                    ProblemCode.INTERNAL_ERROR,
                    fault.getClass().getName() + place,
                    "please report this"));
        }
    }

    /** A job that no printer could print must fail before its first film, and while the printer is away. */
    private void checkJob() throws IOException {
        for (Film film : request.job().films()) {
            ToneMapping.of(request, film, true);
        }
        if (committer.shouldStop() && !committer.inDoubt()) {
            throw stopped();
        }
    }

    /** Another printer would say that it knows no such job, which must not be taken for an answer. */
    private void requireSamePrinter() throws PrintFailureException {
        PrinterProfile printer = request.printer();
        Optional<PrinterJob> job = committer.printerJob();
        if (job.isPresent()
                && (!job.get().printer().equals(printer.name())
                        || printer.writesPdf()
                        || printer.isPaper() != job.get().isIppJob())) {
            throw committer.haltUnknown("the printer that took the job is no longer the one that is configured");
        }
    }

    private void send() throws IOException {
        PrinterProfile printer = request.printer();
        requireConfigured(printer);
        if (printer.isPaper()) {
            try (IppClient ipp = new IppClient(printer, printer.connectTimeout(), printer.responseTimeout())) {
                status = ipp::printerStatus;
                new PaperSender(request, ipp, committer, warnings).run(dryRun);
            }
        } else if (printer.pdfFolder().isPresent() && !dryRun) {
            new PdfFileSender(request, committer, warnings)
                    .write(printer.pdfFolder().get());
        } else {
            sendByDicom();
        }
    }

    private void sendByDicom() throws IOException {
        Fallbacks fallbacks = new Fallbacks(warnings);
        do {
            try {
                sendOnOneAssociation(fallbacks);
                // Films that need other classes may remain, and they get an association of their own.
                if (dryRun) {
                    return;
                }
            } catch (Fallbacks.RestartException restart) {
                // The films already accepted are passed over.
            }
            if (allAccepted()) {
                return;
            }
        } while (committer.inDoubt() || !committer.shouldStop());
        throw stopped();
    }

    private void sendOnOneAssociation(Fallbacks fallbacks) throws IOException {
        Duration timeout = request.printer().responseTimeout();
        AssociationOpener opener =
                new AssociationOpener(request.printer(), request.printer().connectTimeout(), timeout);
        Film next = request.job().films().get(committer.accepted());
        boolean colour = next.hasColour();
        List<String> classes = opener.printClasses(colour, ToneMapping.needsLutClass(request, next));
        try (PrinterDimseClient dimse =
                new PrinterDimseClient(opener.open(classes), opener.metaClasses(colour), listener, warnings)) {
            status = dimse::printerStatus;
            if (dimse.printContext().isEmpty()) {
                throw opener.printClassRefused();
            }
            SopInstanceClient objects = new SopInstanceClient(dimse, new StatusInterpreter(warnings), fallbacks);
            new PrintScuSession(request, objects, committer, dryRun).run();
        }
    }

    private boolean allAccepted() {
        return committer.accepted() >= request.job().films().size();
    }

    private PrintOutcome printed() {
        return new PrintOutcome(
                Verdict.PRINTED, PrintOutcome.PRINTED, "", committer.accepted(), warnings.list(), status.get());
    }

    private PrintOutcome outcomeOf(PrintFailureException failure) {
        if (allAccepted()) {
            warnings.add("after the last film was accepted: " + failure.reason());
            return printed();
        }
        boolean waits = committer.canResume()
                && Set.of(Verdict.UNAVAILABLE, Verdict.MISCONFIGURED, Verdict.STOPPED)
                        .contains(failure.verdict());
        boolean doubtful = committer.inDoubt() && !waits && failure.verdict() != Verdict.UNCONFIRMED;
        PrintFailureException end = doubtful ? StatusInterpreter.unconfirmed(failure.reason()) : failure;
        return new PrintOutcome(
                end.verdict(), end.problem(), end.step(), committer.accepted(), warnings.list(), status.get());
    }
}
