package io.filmgate.compose.plan;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.FilmsByPatient;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintJob;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.options.SlabMethod;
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
                            .map(box -> Box.laidOut(box.position(), box.image().patient()))
                            .toList());
        }

        /** Those whom its images name, each once. */
        public List<Patient> patients() {
            return Patient.named(boxes.stream().map(Box::patient));
        }
    }

    /**
     * One image, and all that is done to it. Positions and frames count from 1. Letters, scale bar, marks and captions follow from it.
     *
     * @param source the file, such as {@code study.zip/ct/12}; of a slab, that of the slice whose attributes and window it has
     * @param frame also a PDF's page, or a slice of a mosaic
     * @param window null for the image's own
     * @param area null for the whole image
     * @param tile null unless the turned area is spread over several films
     * @param number what a scout's line calls it; 0 for none
     * @param lines the numbers of the patient's boxes whose planes are drawn on this one
     */
    public record Box(
            int position,
            String source,
            int frame,
            Patient patient,
            @Nullable Slab slab,
            @Nullable Window window,
            boolean inverted,
            @Nullable Area area,
            PageTransform turn,
            @Nullable Tile tile,
            int number,
            List<Integer> lines) {
        /** Of a film that came as it is. */
        public static Box laidOut(int position, Patient patient) {
            return new Box(position, "", 1, patient, null, null, false, null, PageTransform.NONE, null, 0, List.of());
        }

        /** All that it shows. */
        public List<Slice> slices() {
            return slab == null ? List.of(new Slice(source, frame)) : slab.slices();
        }
    }

    /** Neighbouring slices of one series, in order, that are shown as one. */
    public record Slab(SlabMethod method, List<Slice> slices) {}

    public record Slice(String source, int frame) {}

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

    /** A plan that needs approval is drawn later, unless it has Stored Prints, whose images may leave the database. */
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

    public FilmPlan withFilms(List<Sheet> others) {
        return new FilmPlan(printer, options, medium, maxSheets, others);
    }

    public FilmPlan withOptions(JobOptions others) {
        return new FilmPlan(printer, others, medium, maxSheets, films);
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
