package io.filmgate.web;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.FilmsByPatient;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.JobPlanner;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ScratchFile;
import io.filmgate.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a job's films as its printer would print them now. */
final class FilmPictures {
    /** Gives a job, using that folder if it has to read the job's input. */
    interface Job {
        PlannedJob load(JobPlanner.WorkFolder folder) throws IOException;
    }

    private interface Output<T> {
        T of(List<FilmPage> pages) throws IOException;
    }

    /** A draft, which is swept if we crash. It is made only for a job whose films are not drawn, so a full disk hides no other. */
    private final class Scratch implements JobPlanner.WorkFolder, Closeable {
        private @Nullable JobDraft draft;

        @Override
        public Path get() throws IOException {
            draft = draft == null ? store.draft(store.newId()) : draft;
            return draft.workFolder();
        }

        @Override
        public void close() {
            Optional.ofNullable(draft).ifPresent(JobDraft::close);
        }
    }

    private final JobPlanner planner;
    private final JobStore store;
    private final CalibrationService calibrations;
    private final Object onePdf = new Object();

    FilmPictures(JobPlanner planner, JobStore store) {
        this.planner = planner;
        this.store = store;
        this.calibrations = new CalibrationService(planner.home());
    }

    /** For {@code …/films/{number}}. One at a time, so that they take little memory and leave a core free. */
    synchronized ApiResponse answer(ApiRequest request, Job job) throws IOException {
        int size = request.number("size", 1024, 64, FilmPreviewRenderer.LONGEST_SIDE);
        String number = request.path().get(4);
        return draw(
                job,
                film -> number.equals(Integer.toString(film)),
                "there is no film " + TextFile.quote(number),
                pages -> {
                    ByteArrayOutputStream png = new ByteArrayOutputStream();
                    FilmPreviewRenderer.write(pages.get(0), size, png);
                    return ApiResponse.of(200, "image/png", png.toByteArray());
                });
    }

    /** The films of the patient with that number. 0 is for a job that has only one. */
    ScratchFile pdf(Job job, int patient) throws IOException {
        FilmsByPatient patients = plan(job).plan().byPatient();
        if (patient == 0 && patients.sets() > 1) {
            throw HttpError.badRequest(
                    "the job's films are not all of one patient, so they make " + patients.sets() + " PDFs",
                    "ask for each, from patient=1 to patient=" + patients.sets());
        }
        synchronized (onePdf) {
            return draw(
                    job,
                    film -> patients.setOf(film) == Math.max(1, patient),
                    "the job has no films of patient " + patient,
                    pages -> ScratchFile.of(out -> FilmPdfWriter.write(pages, out)));
        }
    }

    /** What it gives has no films to draw, since the folder is gone. */
    PlannedJob plan(Job job) throws IOException {
        try (Scratch scratch = new Scratch()) {
            return job.load(scratch);
        }
    }

    /** Films that wait for approval are drawn for this one look. */
    private <T> T draw(Job job, IntPredicate wanted, String ifNone, Output<T> output) throws IOException {
        try (Scratch scratch = new Scratch()) {
            PlannedJob planned = job.load(scratch);
            if (IntStream.rangeClosed(1, planned.plan().films().size()).noneMatch(wanted)) {
                throw HttpError.notFound(ifNone);
            }
            Optional<PrinterProfile> printer =
                    planner.home().config().find(planned.plan().printer());
            PrintJob films = planner.preview(planned, wanted, scratch);
            return output.of(FilmPage.of(calibrations.withConditions(films, printer), printer));
        }
    }
}
