package io.filmgate.printer;

import io.filmgate.dicom.Uid;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Prints a job on a virtual printer with {@code Output = pdf}. Its films are committed together, by one rename. */
record PdfFileSender(PrintRequest request, FilmCommitter committer, WarningCollector warnings) {
    void write(Path folder) throws IOException {
        List<FilmPage> all = FilmPage.of(request.job(), request.printer());
        List<FilmPage> pages = all.subList(committer.accepted(), all.size());
        for (FilmPage page : pages) {
            page.warnings().forEach(warnings::add);
            if (page.film().hasColour() && !page.isColour()) {
                warnings.add(PrintClient.colourLost(request.printer(), ""));
            }
        }
        Path file = folder.resolve((committer.jobId().isEmpty() ? Uid.create() : committer.jobId()) + ".pdf");
        try {
            Files.createDirectories(folder);
            AtomicFiles.write(file, out -> {
                FilmPdfWriter.write(pages, out);
                for (FilmPage page : pages) {
                    page.film().verifyUnchanged();
                }
                committer.noteSending(all.size());
            });
            AtomicFiles.sync(folder);
        } catch (PrintFailureException | BadInputException failure) {
            throw failure;
        } catch (IOException problem) {
            if (committer.inDoubt() && Files.notExists(file)) {
                committer.noteRefusal();
            }
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.PRINTER_FAILURE,
                    "cannot write the PDF: " + ErrorMessages.withFolder(problem));
        }
        committer.noteAcceptance(true);
    }
}
