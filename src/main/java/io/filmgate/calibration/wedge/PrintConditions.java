package io.filmgate.calibration.wedge;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a wedge was printed with, as it goes to the printer: densities are in hundredths, and an empty text leaves the
 * choice to the printer. Light is in cd/m².
 */
public record PrintConditions(
        String medium, String minDensity, String maxDensity, String configuration, int illumination, int ambient) {
    static final String MEDIUM = "medium";
    static final String MIN_DENSITY = "min density";
    static final String MAX_DENSITY = "max density";
    static final String CONFIGURATION = "configuration";

    /** From what someone typed for each of the names above. The printer's defaults fill the gaps. */
    public static PrintConditions of(
            UnaryOperator<String> typed, PrinterProfile printer, double illumination, double ambient)
            throws BadInputException {
        String medium = typed.apply(MEDIUM).strip();
        String configuration = typed.apply(CONFIGURATION).strip();
        return new PrintConditions(
                        (medium.isEmpty()
                                        ? printer.section()
                                                .word("DefaultMedium")
                                                .orElse("")
                                        : medium)
                                .toUpperCase(Locale.ROOT),
                        hundredths(MIN_DENSITY, typed.apply(MIN_DENSITY)),
                        hundredths(MAX_DENSITY, typed.apply(MAX_DENSITY)),
                        configuration.isEmpty()
                                ? printer.section().text("DefaultConfiguration").orElse("")
                                : configuration,
                        1,
                        0)
                .inLight(illumination, ambient);
    }

    /** DICOM carries light as whole numbers. */
    public PrintConditions inLight(double newIllumination, double newAmbient) {
        return new PrintConditions(
                medium,
                minDensity,
                maxDensity,
                configuration,
                (int) Math.max(1, Math.min(65_535, Math.round(newIllumination))),
                (int) Math.min(65_535, Math.round(newAmbient)));
    }

    /** Those that are set, by name, as people write them. */
    public Map<String, String> described() {
        Map<String, String> named = new LinkedHashMap<>();
        named.put(MEDIUM, medium);
        named.put(MIN_DENSITY, density(minDensity));
        named.put(MAX_DENSITY, density(maxDensity));
        named.put(CONFIGURATION, configuration);
        named.values().removeIf(String::isEmpty);
        return named;
    }

    /** The job with these conditions wherever it names none. */
    public PrintJob fillIn(PrintJob job) {
        List<Film> films = job.films().stream()
                .map(film -> film.with(film.attributes()
                        .withDefault(Tag.MIN_DENSITY, Optional.of(minDensity))
                        .withDefault(Tag.MAX_DENSITY, Optional.of(maxDensity))
                        .withDefault(Tag.CONFIGURATION_INFORMATION, Optional.of(configuration))
                        .withDefault(Tag.ILLUMINATION, Optional.of(Integer.toString(illumination)))
                        .withDefault(Tag.REFLECTED_AMBIENT_LIGHT, Optional.of(Integer.toString(ambient)))))
                .toList();
        return new PrintJob(
                job.session().withDefault(Tag.MEDIUM_TYPE, Optional.of(medium)), films, job.purpose(), job.warnings());
    }

    /** In words, the first thing that the job wants otherwise. */
    public Optional<String> conflictWith(PrintJob job) {
        Stream<Optional<String>> ofFilms = job.films().stream()
                .flatMap(film -> Stream.concat(
                        Stream.of(film.attributes()), film.images().stream().map(ImageBox::attributes)))
                .flatMap(box -> Stream.of(
                        conflict(box, Tag.MIN_DENSITY, "Min Density", minDensity),
                        conflict(box, Tag.MAX_DENSITY, "Max Density", maxDensity),
                        conflict(box, Tag.CONFIGURATION_INFORMATION, "Configuration Information", configuration)));
        return Stream.concat(Stream.of(conflict(job.session(), Tag.MEDIUM_TYPE, "Medium Type", medium)), ofFilms)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> conflict(PrintAttributes asked, Tag tag, String name, String calibrated) {
        return asked.get(tag)
                .filter(value -> !value.strip().equals(calibrated.strip()))
                .map(value -> "the job asks for " + name + " " + TextFile.quote(value) + ", but the wedge had "
                        + (calibrated.isEmpty() ? "the printer's default" : TextFile.quote(calibrated)));
    }

    /** 3.00 and DICOM's 300 are the same: no density is above 5, and none is asked for in five hundredths or less. */
    private static String hundredths(String name, String typed) throws BadInputException {
        if (typed.isBlank()) {
            return "";
        }
        double number = CNumberFormat.parse(typed.strip().replace(',', '.'));
        if (!(number >= 0 && number <= 500) || number > 5 && number != Math.rint(number)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, name + " must be a density such as 2.80, not " + TextFile.quote(typed));
        }
        return Long.toString(Math.round(number > 5 ? number : 100 * number));
    }

    private static String density(String hundredths) {
        return hundredths.isEmpty() ? "" : CNumberFormat.fixed(Integer.parseInt(hundredths) / 100.0, 2);
    }
}
