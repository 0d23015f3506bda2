package io.filmgate.compose.plan;

import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.FilmsByPatient;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintJob;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job's sheets and boxes as plain values. It is what is previewed and approved, and {@link Composer} draws nothing else.
 *
 * @param options all that are in force, whichever of printer, preset, ticket and request gave them
 * @param medium empty if it is left to the printer
 * @param maxSheets with more than this the job needs approval; 0 for no limit
 */
public record FilmPlan(String printer, JobOptions options, String medium, int maxSheets, List<Sheet> films) {
    /**
     * One film. Its size is empty if that is left to the printer.
     *
     * @param laidOut it came as it is, so its boxes only say whose images it has
     */
    public record Sheet(String format, String orientation, String filmSize, boolean laidOut, List<Box> boxes) {
        public static Sheet of(Film film) {
            return new Sheet(
                    film.format().text(),
                    film.attributes().get(Tag.FILM_ORIENTATION).orElse(""),
                    film.attributes().get(Tag.FILM_SIZE_ID).orElse(""),
                    true,
                    film.images().stream()
                            .map(box -> new Box(
                                    box.position(), "", 1, box.image().patient(), null, PageTransform.NONE, null))
                            .toList());
        }

        /** Those whom its images name, each once. */
        public List<Patient> patients() {
            return Patient.named(boxes.stream().map(Box::patient));
        }
    }

    /**
     * One image. Positions and frames count from 1.
     *
     * @param source the file, such as {@code study.zip/ct/12}
     * @param window null for the image's own
     * @param crop null for the whole image
     */
    public record Box(
            int position,
            String source,
            int frame,
            Patient patient,
            @Nullable Window window,
            PageTransform turn,
            @Nullable Tile crop) {}

    /** Describes films that are drawn already. */
    public static FilmPlan of(PrintJob job, String printer) {
        return new FilmPlan(
                printer,
                JobOptions.of(job.session().byKeyword(), "the job"),
                job.session().get(Tag.MEDIUM_TYPE).orElse(""),
                0,
                job.films().stream().map(Sheet::of).toList());
    }

    public int copies() {
        return options.get(OptionTable.COPIES).orElse(1);
    }

    /** Films times copies. */
    public int sheets() {
        return films.size() * copies();
    }

    public boolean hasTooManySheets() {
        return maxSheets > 0 && sheets() > maxSheets;
    }

    /** Whether it has more sheets than were approved or, if that is 0, than need no approval. */
    public boolean exceeds(int approvedSheets) {
        return approvedSheets > 0 ? sheets() > approvedSheets : hasTooManySheets();
    }

    /** A plan that must wait for approval costs no pixel, unless it has Stored Prints, whose images may leave the database. */
    public boolean drawsAtOnce(int approvedSheets) {
        return !exceeds(approvedSheets) || films.stream().anyMatch(Sheet::laidOut);
    }

    public List<Patient> patients() {
        return films.stream()
                .flatMap(sheet -> sheet.boxes().stream())
                .map(Box::patient)
                .distinct()
                .toList();
    }

    public FilmsByPatient byPatient() {
        return FilmsByPatient.of(films, Sheet::patients);
    }

    /** Says which film shows several patients, if any does. */
    public Optional<String> mixedPatients() {
        List<Integer> mixed = IntStream.rangeClosed(1, films.size())
                .filter(film -> films.get(film - 1).patients().size() > 1)
                .boxed()
                .toList();
        return mixed.stream()
                .findFirst()
                .map(first ->
                        "film " + first + (mixed.size() > 1 ? " and " + (mixed.size() - 1) + " more show" : " shows")
                                + " images of different patients");
    }

    public String filmSizes() {
        return JobSubject.joined(films.stream().map(Sheet::filmSize));
    }

    public FilmPlan withMaxSheets(int limit) {
        return new FilmPlan(printer, options, medium, limit, films);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return sheets() + " sheets for " + printer;
    }
}
