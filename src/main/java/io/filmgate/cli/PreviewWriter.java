package io.filmgate.cli;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.compose.Input;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.FilmsByPatient;
import io.filmgate.film.PrintJob;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.ParseException;

/** {@code filmgate print --preview}: writes a job's films as a PDF for each patient, or as a numbered PNG each. */
final class PreviewWriter {
    /** Plans the job, and draws it in an empty folder. */
    interface Job {
        PlannedJob draw(Path workFolder) throws IOException;
    }

    private final Path target;
    private final boolean pdf;
    private final List<Input> inputs;
    private final Terminal terminal;

    /** Refuses a name that cannot be written, before anything is composed. */
    PreviewWriter(Path target, List<Input> inputs, Terminal terminal) throws IOException, ParseException {
        String name = target.toString().toLowerCase(Locale.ROOT);
        this.target = target;
        this.pdf = name.endsWith(".pdf");
        this.inputs = inputs;
        this.terminal = terminal;
        if (!pdf && !name.endsWith(".png")) {
            throw new ParseException("--preview needs the name of a .png or .pdf file to write, not " + target);
        }
        if (!Files.isDirectory(target.resolveSibling("."))) {
            throw new NoSuchFileException(String.valueOf(target.getParent()));
        }
    }

    void write(Home home, Job source) throws IOException, ParseException {
        Path work = Files.createTempDirectory("filmgate-preview-");
        try {
            PlannedJob planned = source.draw(work);
            PrintJob job = planned.films().orElseThrow();
            PrinterProfile printer = home.config().printer(planned.plan().printer());
            List<FilmPage> pages =
                    FilmPage.of(new CalibrationService(home).withConditions(job, Optional.of(printer)), printer);
            Stream.concat(
                            job.warnings().stream(),
                            pages.stream()
                                    .flatMap(page -> page.warnings().stream())
                                    .distinct())
                    .forEach(warning -> terminal.err().println("warning: " + warning));
            if (pdf) {
                FilmsByPatient patients = FilmsByPatient.of(job.films());
                for (int set = 1; set <= patients.sets(); set++) {
                    List<FilmPage> own = patients.select(set, pages);
                    write(numbered(set, patients.sets()), out -> FilmPdfWriter.write(own, out));
                }
                return;
            }
            for (int at = 0; at < pages.size(); at++) {
                FilmPage page = pages.get(at);
                write(
                        numbered(at + 1, pages.size()),
                        out -> FilmPreviewRenderer.write(page, FilmPreviewRenderer.LONGEST_SIDE, out));
            }
        } finally {
            FileOperations.REAL.delete(work);
        }
    }

    private void write(Path file, AtomicFiles.Content content) throws IOException, ParseException {
        for (Input input : inputs) {
            if (Files.exists(file) && Files.isSameFile(file, input.path())) {
                throw new ParseException("the preview would replace " + input.name() + "; give it another name");
            }
        }
        AtomicFiles.write(file, content);
        terminal.out().println(file);
    }

    /** out.png becomes out-01.png, with as many digits as the last number has. */
    private Path numbered(int number, int files) {
        String name = FileOperations.name(target);
        int dot = name.lastIndexOf('.');
        String digits =
                String.format(Locale.ROOT, "-%0" + Integer.toString(files).length() + "d", number);
        return files == 1 ? target : target.resolveSibling(name.substring(0, dot) + digits + name.substring(dot));
    }
}
