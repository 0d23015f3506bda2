package io.filmgate.compose.plan;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.options.ValueParser;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Whether a printer can take a film, going by its section. Nothing else compares a job with those keys. */
public final class PrinterFit {
    /** Films that are laid out already go to a printer that has these, and their layout. The printer judges the rest. */
    public static final Set<Tag> DECISIVE = EnumSet.of(Tag.MEDIUM_TYPE, Tag.FILM_SIZE_ID, Tag.REQUESTED_IMAGE_SIZE);

    /** Films that are laid out already do not suit the printer. */
    public static final class UnfitFilmsException extends BadInputException {
        private static final long serialVersionUID = 1;

        UnfitFilmsException(String cause) {
            super(ProblemCode.BAD_OPTION, cause);
        }
    }

    private PrinterFit() {}

    /** For the options that images are to be laid out with. */
    static void requireOptions(JobOptions options, PrinterProfile printer) throws BadInputException {
        for (Option<?> option : OptionTable.ALL) {
            String key = option.printerKey();
            String value = options.get(option).map(String::valueOf).orElse("");
            if (key.isEmpty() || value.isEmpty()) {
                continue;
            }
            KeywordLine line = options.line(option);
            String refusal = line.prefix() + printer.name();
            if (option.equals(OptionTable.TRUE_SIZE) || option.equals(OptionTable.TILE)) {
                if (value.equals("true") && !printer.has(Flag.IMAGE_SIZE)) {
                    throw new BadInputException(
                            ProblemCode.NO_TRUE_SIZE,
                            refusal + " cannot print at true size",
                            "choose another printer, or set " + key + " if it can");
                }
            } else if (option.equals(OptionTable.TRIM)) {
                if (!allows(printer, Tag.TRIM, value)) {
                    throw new BadInputException(
                            ProblemCode.BAD_OPTION, refusal + " cannot print a trim", "set " + key + " if it can");
                }
            } else if (!isListed(printer, key, value)) {
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        refusal + " has no " + option.keyword() + " " + TextFile.quote(line.value()),
                        "its " + key + " allows " + String.join(" or ", printer.allowed(key)));
            } else if (option.scope() == Option.Scope.SESSION
                    && printer.allowed(key).isEmpty()
                    && !value.matches(ValueParser.CODE)) {
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        line.prefix() + option.keyword()
                                + " must be up to 16 letters, digits, spaces or underscores, not "
                                + TextFile.quote(value));
            }
        }
    }

    /** For films that are laid out already. */
    static void requireFilms(PrintJob job, PrinterProfile printer) throws UnfitFilmsException {
        require(job.session(), printer);
        for (Film film : job.films()) {
            require(film.attributes(), printer);
            DisplayFormat format = film.format();
            if (format.isStandard()) {
                if (!allows(printer, format)) {
                    throw lacks(printer, OptionTable.LAYOUT.printerKey(), format.columnsAndRows());
                }
                requireOrientation(
                        format, film.attributes().get(Tag.FILM_ORIENTATION).orElse(""), printer);
            }
            if (film.attributes().asSent() && format.lines().isEmpty() && !allows(printer, format)) {
                throw new UnfitFilmsException(
                        printer.name() + " has no LayoutBoxes for " + TextFile.quote(format.text()));
            }
            for (ImageBox box : film.images()) {
                require(box.attributes(), printer);
            }
        }
    }

    /** Refuses a grid that the printer's section lists only for the other orientation. */
    static void requireOrientation(DisplayFormat grid, String orientation, PrinterProfile printer)
            throws UnfitFilmsException {
        boolean landscape = orientation.equals("LANDSCAPE");
        if (!printer.takesLayout(grid.text(), landscape)) {
            throw new UnfitFilmsException(printer.name() + " does not take the layout " + grid.columnsAndRows() + " in "
                    + (landscape ? "landscape" : "portrait"));
        }
    }

    /**
     * For choosing among the printer's grids. Without {@code LandscapeDisplayFormat}, a listed 3,4 may stand for 3,4 in landscape
     * or, as DCMTK reads it, for 4,3. So a film printer is sure to take a landscape grid only if it lists both.
     */
    static boolean isSureToTake(PrinterProfile printer, DisplayFormat grid, String orientation) {
        boolean landscape = orientation.equals("LANDSCAPE");
        boolean unstated = landscape
                && !printer.has(Flag.VIRTUAL)
                && !printer.isPaper()
                && printer.allowed("LandscapeDisplayFormat").isEmpty();
        return unstated
                ? allows(printer, DisplayFormat.standard(grid.rows(), grid.columns()))
                : printer.takesLayout(grid.text(), landscape);
    }

    /** For films that were made for the printer named {@code madeFor}, which may have left the configuration. */
    static void requireMove(PrintJob job, String madeFor, PrinterProfile printer, PrintersConfig config)
            throws UnfitFilmsException {
        Optional<PrinterProfile> old = config.find(madeFor);
        if (madeFor.equals(printer.name()) || old.filter(printer::composesLike).isPresent()) {
            return;
        }
        requireFilms(job, printer);
        // Configuration Information is in one maker's own terms, and may change the tones on another printer.
        Optional<String> theirs = printer.section().text("DefaultConfiguration");
        Optional<String> ours = old.flatMap(known -> known.section().text("DefaultConfiguration"));
        if (job.films().stream()
                .map(film -> film.attributes().get(Tag.CONFIGURATION_INFORMATION))
                .anyMatch(used -> used.isPresent() && !used.equals(theirs) && (old.isEmpty() || used.equals(ours)))) {
            throw new UnfitFilmsException(
                    "its Configuration Information is not the DefaultConfiguration of " + printer.name());
        }
    }

    public static boolean allows(PrinterProfile printer, DisplayFormat format) {
        if (format.lines().isEmpty()) {
            return printer.boxesOf(format.text()) > 0;
        }
        String key = OptionTable.LAYOUT.printerKey();
        return printer.allowed(key).isEmpty() || format.isStandard() && isListed(printer, key, format.columnsAndRows());
    }

    /** For one attribute of a session, film box or image box. */
    public static boolean allows(PrinterProfile printer, Tag tag, String value) {
        String key = keyOf(tag);
        return switch (tag) {
            // A number in the list shows that the printer takes densities as numbers, and not only BLACK and WHITE.
            case BORDER_DENSITY, EMPTY_IMAGE_DENSITY ->
                isListed(printer, key, value)
                        || value.matches("\\d+")
                                && numbers(printer, key).findAny().isPresent();
            case TRIM -> value.equals("NO") || printer.has(Flag.TRIM);
            case REQUESTED_IMAGE_SIZE -> printer.has(Flag.IMAGE_SIZE);
            case REQUESTED_DECIMATE_CROP_BEHAVIOR -> printer.has(Flag.DECIMATE_CROP);
            default -> key.isEmpty() || isListed(printer, key, value);
        };
    }

    /** In hundredths, as are the keys. Empty if the section does not say. */
    public static OptionalInt lowestDensity(PrinterProfile printer) {
        return numbers(printer, keyOf(Tag.MIN_DENSITY)).min();
    }

    public static OptionalInt highestDensity(PrinterProfile printer) {
        return numbers(printer, keyOf(Tag.MAX_DENSITY)).max();
    }

    public static boolean allows(PrinterProfile printer, HardcopyImage image) {
        return numbers(printer, "MaxImageColumns").allMatch(most -> image.columns() <= most)
                && numbers(printer, "MaxImageRows").allMatch(most -> image.rows() <= most);
    }

    private static void require(PrintAttributes attributes, PrinterProfile printer) throws UnfitFilmsException {
        for (Tag tag : DECISIVE) {
            Optional<String> refused = attributes.get(tag).filter(value -> !allows(printer, tag, value));
            if (refused.isPresent()) {
                throw tag == Tag.REQUESTED_IMAGE_SIZE
                        ? new UnfitFilmsException(printer.name() + " cannot print at true size")
                        : lacks(printer, keyOf(tag), refused.get());
            }
        }
    }

    private static UnfitFilmsException lacks(PrinterProfile printer, String key, String value) {
        return new UnfitFilmsException(printer.name() + " has no " + key + " " + TextFile.quote(value) + ", only "
                + String.join(" or ", printer.allowed(key)));
    }

    private static String keyOf(Tag tag) {
        return OptionTable.ALL.stream()
                .filter(option -> option.tag() == tag)
                .map(Option::printerKey)
                .findFirst()
                .orElse(tag == Tag.REQUESTED_RESOLUTION_ID ? "ResolutionID" : "");
    }

    /** An empty list allows anything. */
    private static boolean isListed(PrinterProfile printer, String key, String value) {
        List<String> allowed = printer.allowed(key);
        return allowed.isEmpty()
                || allowed.stream()
                        .anyMatch(listed -> listed.replace(" ", "").equalsIgnoreCase(value.replace(" ", "")));
    }

    private static IntStream numbers(PrinterProfile printer, String key) {
        return printer.allowed(key).stream()
                .filter(text -> text.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt);
    }
}
