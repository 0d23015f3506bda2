package io.filmgate.printer;

import io.filmgate.dicom.Uid;
import io.filmgate.film.FilmsByPatient;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints a job on a virtual printer with {@code Output = pdf}. Each patient gets a file, and all are committed together. */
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
        Map<Path, AtomicFiles.Content> files = files(folder, all);
        try {
            Files.createDirectories(folder);
            AtomicFiles.writeAll(files, () -> {
                for (FilmPage page : pages) {
                    page.film().verifyUnchanged();
                }
                committer.noteSending(all.size());
            });
            AtomicFiles.sync(folder);
        } catch (PrintFailureException | BadInputException failure) {
            throw failure;
        } catch (IOException problem) {
            if (committer.inDoubt() && files.keySet().stream().allMatch(Files::notExists)) {
                committer.noteRefusal();
            }
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.PRINTER_FAILURE,
                    "cannot write the PDF: " + ErrorMessages.withFolder(problem));
        }
        committer.noteAcceptance(true);
    }

    private Map<Path, AtomicFiles.Content> files(Path folder, List<FilmPage> all) {
        String stem = committer.jobId().isEmpty() ? Uid.create() : committer.jobId();
        FilmsByPatient patients = FilmsByPatient.of(request.job().films());
        Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
        for (int set = 1; set <= patients.sets(); set++) {
            List<FilmPage> pages = patients.filmsOf(set).stream()
                    .filter(film -> film > committer.accepted())
                    .map(film -> all.get(film - 1))
                    .toList();
            if (!pages.isEmpty()) {
                files.put(folder.resolve(patients.pdfName(stem, set)), out -> FilmPdfWriter.write(pages, out));
            }
        }
        return files;
    }
}
