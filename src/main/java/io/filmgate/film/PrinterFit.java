package io.filmgate.film;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether films that are laid out already can be printed as they are, going by a printer's section. */
public final class PrinterFit {
    private PrinterFit() {}

    /** Empty if they can. Otherwise it says what the printer lacks. */
    public static Optional<String> problem(PrintJob job, PrinterProfile printer) {
        List<Optional<String>> problems = new ArrayList<>();
        problems.add(notListed(job.session().get(Tag.MEDIUM_TYPE), "MediumType", printer));
        for (Film film : job.films()) {
            problems.add(notListed(film.attributes().get(Tag.FILM_SIZE_ID), "FilmSizeID", printer));
            String format = film.format().text();
            problems.add(notListed(
                    Optional.of(format.replace("STANDARD\\", "")).filter(sides -> !sides.equals(format)),
                    "DisplayFormat",
                    printer));
            boolean trueSize = film.images().stream()
                    .anyMatch(box ->
                            box.attributes().get(Tag.REQUESTED_IMAGE_SIZE).isPresent());
            if (trueSize && !printer.has(PrinterProfile.Flag.IMAGE_SIZE)) {
                problems.add(Optional.of(printer.name() + " cannot print at true size"));
            }
        }
        return problems.stream().flatMap(Optional::stream).findFirst();
    }

    private static Optional<String> notListed(Optional<String> value, String key, PrinterProfile printer) {
        List<String> allowed = printer.allowed(key);
        return value.filter(wanted -> !allowed.isEmpty()
                        && allowed.stream()
                                .noneMatch(listed -> listed.replace(" ", "").equalsIgnoreCase(wanted.replace(" ", ""))))
                .map(wanted -> printer.name() + " has no " + key + " " + TextFile.quote(wanted) + ", only "
                        + String.join(" or ", allowed));
    }
}
