package io.filmgate.printer.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.preview.FilmPage;
import io.filmgate.printer.FilmCommitter;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrinterJob;
import io.filmgate.support.ScratchFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Prints a job on an IPP printer, as one job there for each run of films that share a paper size. */
public record PaperSender(PrintRequest request, IppClient ipp, FilmCommitter committer, WarningCollector warnings) {
    public void run(boolean dryRun) throws IOException {
        Optional<PrinterJob> earlier = committer.printerJob();
        if (earlier.isPresent()) {
            follower(Integer.parseInt(earlier.get().id())).resume(jobName());
        }
        while (committer.accepted() < request.job().films().size()) {
            if (committer.shouldStop()) {
                throw PrintClient.stopped();
            }
            IppPrinterDescription offers = ipp.describePrinter();
            PaperDocument document = new PaperDocument(request, committer, offers, warnings);
            offers.status().requireReady();
            if (offers.status().isTroubled()) {
                warnings.add(offers.status().toString());
            }
            validate(document);
            if (dryRun) {
                return;
            }
            submit(document);
        }
    }

    private IppJobFollower follower(int id) {
        return new IppJobFollower(request.printer(), ipp, committer, id);
    }

    /** Finds a wrong password or a refused attribute while nothing can have printed. */
    private void validate(PaperDocument document) throws IOException {
        IppPacket answer = ipp.ask(Operation.validateJob, about(document), document.template(), null);
        if (answer.getCode() == IppClient.NOT_SUPPORTED) {
            return;
        }
        if (losesTrueSize(answer, document)) {
            throw new BadInputException(
                    ProblemCode.NOT_TRUE_SIZE,
                    "the printer will not keep to the paper size or to print-scaling \"none\"",
                    "use another printer");
        }
        ipp.requireSuccess(answer);
    }

    /** Returns once the printer's job has ended well. */
    private void submit(PaperDocument document) throws IOException {
        IppPacket answer;
        try (ScratchFile file = ScratchFile.of(document::writeTo)) {
            for (FilmPage page : document.pages()) {
                page.film().verifyUnchanged();
            }
            committer.noteSending(committer.accepted() + document.pages().size());
            try {
                answer = ipp.ask(Operation.printJob, about(document), document.template(), file);
                ipp.requireSuccess(answer);
            } catch (PrintFailureException failure) {
                if (!ipp.mayHaveActed()) {
                    committer.noteRefusal();
                }
                throw failure;
            }
        }
        if (!IppClient.unsupported(answer).isEmpty()) {
            warnings.add("the printer ignored " + String.join(", ", IppClient.unsupported(answer)));
        }
        int id = Objects.requireNonNullElse(answer.getValue(Tag.jobAttributes, Types.jobId), 0);
        if (id > 0) {
            committer.noteSubmitted(request.printer().name(), Integer.toString(id));
        }
        if (losesTrueSize(answer, document)) {
            throw committer.halt(
                    ProblemCode.NOT_TRUE_SIZE,
                    "the printer took the job but ignored the paper size or print-scaling \"none\"",
                    "do not measure on the pages");
        }
        if (id > 0) {
            follower(id).follow();
        } else {
            committer.countAsAccepted("the printer took the document and named no job-id");
        }
    }

    private static boolean losesTrueSize(IppPacket answer, PaperDocument document) {
        return document.asksForSize()
                && !Collections.disjoint(IppClient.unsupported(answer), List.of("media", "print-scaling"));
    }

    private List<Attribute<?>> about(PaperDocument document) {
        return List.of(
                Types.jobName.of(jobName()),
                Types.ippAttributeFidelity.of(document.asksForSize()),
                Types.documentFormat.of(document.format()));
    }

    /** Printers show and log it, so it holds no patient data. */
    private String jobName() {
        return ("Filmgate " + committer.jobId()).strip();
    }
}
