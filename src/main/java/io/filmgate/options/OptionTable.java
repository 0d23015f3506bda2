package io.filmgate.options;

import static io.filmgate.options.Option.Scope.COMPOSING;
import static io.filmgate.options.Option.Scope.FILM_BOX;
import static io.filmgate.options.Option.Scope.ORDER;
import static io.filmgate.options.Option.Scope.SESSION;
import static io.filmgate.options.Option.Scope.SUBJECT;

import io.filmgate.dicom.Tag;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every print option. Tickets, presets, flags, headers, API parameters and the console's form all come from here.
 * Stored keys hold a digest of headers in the order of these rows, so add new ones at the end.
 */
public final class OptionTable {
    private static final Map<String, Option<?>> ROWS = new LinkedHashMap<>();

    public static final Option<Integer> COPIES = row(
            "Copies",
            SESSION,
            "N",
            "copies of each film, from 1 to 100",
            ValueParser.wholeNumber(100),
            Tag.NUMBER_OF_COPIES,
            "");
    public static final Option<String> MEDIUM = row(
            "MediumType",
            SESSION,
            "TYPE",
            "the medium, such as BLUE FILM",
            ValueParser.ASCII,
            Tag.MEDIUM_TYPE,
            "MediumType");
    public static final Option<String> DESTINATION = row(
            "Destination",
            SESSION,
            "BIN",
            "such as MAGAZINE or PROCESSOR",
            ValueParser.ASCII,
            Tag.FILM_DESTINATION,
            "FilmDestination");
    public static final Option<String> LABEL =
            row("Label", SESSION, "TEXT", "the film session's label", ValueParser.TEXT, Tag.FILM_SESSION_LABEL, "");
    public static final Option<String> PRIORITY =
            row("Priority", SESSION, "LEVEL", "HIGH, MED or LOW", ValueParser.PRIORITY, Tag.PRINT_PRIORITY, "");
    public static final Option<String> OWNER = add(new Option<>(
            "owner_id",
            "FilmgateOwnerId",
            SESSION,
            "TEXT",
            "the film session's owner",
            ValueParser.TEXT,
            Tag.OWNER_ID,
            ""));
    public static final Option<String> LAYOUT = row(
            "Layout",
            COMPOSING,
            "COLUMNS ROWS",
            "image boxes on a film (default: the fewest films that can be read)",
            ValueParser.LAYOUT,
            null,
            "DisplayFormat");
    public static final Option<String> FILM_SIZE =
            row("FilmSize", FILM_BOX, "ID", "such as 14INX17IN", ValueParser.FILM_SIZE, Tag.FILM_SIZE_ID, "FilmSizeID");
    public static final Option<String> ORIENTATION = row(
            "Orientation",
            FILM_BOX,
            "WAY",
            "portrait or landscape",
            ValueParser.matching("portrait or landscape", "PORTRAIT|LANDSCAPE"),
            Tag.FILM_ORIENTATION,
            "");
    public static final Option<String> MAGNIFICATION = row(
            "Magnification",
            FILM_BOX,
            "TYPE",
            "such as REPLICATE, BILINEAR, CUBIC or NONE",
            ValueParser.matching("a type such as REPLICATE, BILINEAR, CUBIC or NONE", ValueParser.CODE),
            Tag.MAGNIFICATION_TYPE,
            "MagnificationType");
    public static final Option<List<WindowChoice>> WINDOW = row(
            "Window",
            "WINDOW",
            "CENTER WIDTH, or a name such as CT_LUNG, instead of each image's own",
            ValueParser.WINDOW);
    public static final Option<String> LUT = row(
            "Plut",
            "NAME",
            "a Presentation LUT of the configuration, IDENTITY or LINOD",
            ValueParser.matching("the name of a Presentation LUT", "(?s).+"));
    public static final Option<Boolean> TRUE_SIZE = row(
            "TrueSize",
            COMPOSING,
            "on|off",
            "with on, images print at true size, with a scale bar",
            ValueParser.ON_OR_OFF,
            null,
            "SupportsImageSize");
    public static final Option<List<WindowChoice>> WINDOWS = row(
            "Windows",
            "A,B",
            "several windows, with commas between them. Each series is printed once in each",
            ValueParser.WINDOWS);
    public static final Option<SeriesFilter> SERIES = row(
            "Series",
            "NUMBERS|WORDS",
            "the series to print, by number or by words of their description, such as 2, 4-6, t2 sag",
            SeriesFilter.PARSER);
    public static final Option<ImageFilter> IMAGES = row(
            "Images",
            "NUMBERS",
            "the images to print, by Instance Number; 2:3-8 names those of series 2",
            ImageFilter.PARSER);
    public static final Option<NumberRanges> FRAMES =
            row("Frames", "NUMBERS", "the frames or pages to print", ValueParser.RANGES);
    public static final Option<Integer> EVERY = row(
            "Every", "N", "of each series, the first image and every Nth after it", ValueParser.wholeNumber(10_000));
    public static final Option<Boolean> BREAK =
            row("Break", "series", "with series, each series starts a film", ValueParser.BREAK);
    public static final Option<Integer> ROTATE =
            row("Rotate", "DEGREES", "90, 180 or 270, clockwise", ValueParser.QUARTER_TURNS);
    public static final Option<Boolean> TILE = row(
            "Tile",
            COMPOSING,
            "on|off",
            "with on, a long image prints at true size over several films",
            ValueParser.ON_OR_OFF,
            null,
            "SupportsImageSize");
    public static final Option<Boolean> COLOUR =
            row("Colour", "on|off", "with off, colour images are printed as grey", ValueParser.ON_OR_OFF);
    public static final Option<String> MIN_DENSITY = row(
            "MinDensity",
            FILM_BOX,
            "D",
            "the density of white, such as 0.20",
            ValueParser.DENSITY,
            Tag.MIN_DENSITY,
            "MinDensity");
    public static final Option<String> MAX_DENSITY = row(
            "MaxDensity",
            FILM_BOX,
            "D",
            "the density of black, such as 3.00",
            ValueParser.DENSITY,
            Tag.MAX_DENSITY,
            "MaxDensity");
    public static final Option<String> BORDER = row(
            "Border",
            FILM_BOX,
            "TONE",
            "between the images: black, white or a density",
            ValueParser.TONE,
            Tag.BORDER_DENSITY,
            "BorderDensity");
    public static final Option<String> EMPTY = row(
            "Empty",
            FILM_BOX,
            "TONE",
            "of boxes with no image: black, white or a density",
            ValueParser.TONE,
            Tag.EMPTY_IMAGE_DENSITY,
            "EmptyImageDensity");
    public static final Option<String> TRIM = row(
            "Trim",
            FILM_BOX,
            "on|off",
            "with on, each image gets a frame",
            ValueParser.YES_OR_NO,
            Tag.TRIM,
            "SupportsTrim");
    public static final Option<String> SMOOTHING = row(
            "Smoothing",
            FILM_BOX,
            "TYPE",
            "one of the smoothing types that the printer has",
            ValueParser.matching("one of the printer's smoothing types", ValueParser.CODE),
            Tag.SMOOTHING_TYPE,
            "SmoothingType");
    public static final Option<Integer> MAX_FILMS = row(
            "MaxFilms",
            "N",
            "hold the job for approval if it has more sheets; none for no limit",
            ValueParser.limit(1_000_000));
    public static final Option<String> CAPTION = row(
            "Caption",
            "on|off|NAME",
            "label each DICOM image, by the built-in template or etc/captions/NAME.txt",
            ValueParser.CAPTION);
    public static final Option<Integer> FILES =
            row("Files", "N", "fail if there are fewer files", ValueParser.wholeNumber(10_000));

    public static final Option<String> PATIENT_ID = row(
            "PatientId",
            SUBJECT,
            "ID",
            "the patient's ID. If DICOM images name another patient, the job is held",
            ValueParser.identifier(64),
            null,
            "");
    public static final Option<String> ISSUER =
            row("Issuer", SUBJECT, "NAME", "the issuer of that ID", ValueParser.identifier(64), null, "");
    public static final Option<String> PATIENT_NAME = row(
            "PatientName",
            SUBJECT,
            "NAME",
            "the patient's name, such as Family^Given",
            ValueParser.identifier(194),
            null,
            "");
    public static final Option<String> BIRTH_DATE = row(
            "BirthDate", SUBJECT, "DATE", "the patient's birth date, such as 1970-12-31", ValueParser.DATE, null, "");
    public static final Option<String> ACCESSION = row(
            "Accession",
            SUBJECT,
            "NUMBER",
            "the accession number. An order fetches that study from the PACS",
            ValueParser.identifier(64),
            null,
            "");
    public static final Option<String> STUDY_UID =
            row("StudyUid", ORDER, "UID", "the Study Instance UID that an order fetches", ValueParser.UID, null, "");
    public static final Option<String> PACS = row(
            "Pacs",
            ORDER,
            "NAME",
            "the PACS that has an order's study (default: the first)",
            ValueParser.identifier(64),
            null,
            "");
    public static final Option<SlabChoice> SLAB = row(
            "Slab",
            "MM",
            "join slices into slabs of that thickness by their mean, or as in \"10 max\" or \"10 min\"",
            SlabChoice.PARSER);
    public static final Option<ScoutChoice> SCOUT = row(
            "Scout",
            "lines|plain|off",
            "the localizer: with a numbered line for each slice, bare, or left out. Add best, first or last",
            ScoutChoice.PARSER);
    public static final Option<Boolean> CROP = row(
            "Crop",
            "auto|off",
            "with auto, the air and table around the body are cut off, alike for a whole series",
            ValueParser.CROP);
    public static final Option<Double> ZOOM =
            row("Zoom", "FACTOR", "enlarge about the centre, such as 1.5", ValueParser.ZOOM);
    public static final Option<Flip> FLIP = row(
            "Flip",
            "horizontal|vertical|off",
            "mirror each image",
            ValueParser.oneOf("horizontal, vertical or off", Flip.values()));
    public static final Option<Boolean> INVERT =
            row("Invert", "on|off", "with on, the tones are reversed", ValueParser.ON_OR_OFF);
    public static final Option<Boolean> UPRIGHT = row(
            "Upright",
            "on|off",
            "with on, prone and decubitus slices are turned to the usual view",
            ValueParser.ON_OR_OFF);
    public static final Option<Boolean> KEY_IMAGES = row(
            "KeyImages",
            "on|off",
            "only the images that a key object names, or all (default: only For Printing selects)",
            ValueParser.ON_OR_OFF);
    public static final Option<Reconstruction> RECONSTRUCTION = row(
            "Reconstruction",
            "thick|thin|auto|all",
            "which of the reconstructions of one CT acquisition to print",
            ValueParser.oneOf("thick, thin, auto or all", Reconstruction.values()));
    public static final Option<Boolean> SCREENSHOTS = row(
            "Screenshots", "on|off", "with off, dose sheets and other screenshots are left out", ValueParser.ON_OR_OFF);
    public static final Option<Integer> FIT = row(
            "Fit",
            "N",
            "aim at N films a patient: larger images if there is room, and thicker slabs if there is not",
            ValueParser.wholeNumber(100));

    public static final Option<Boolean> RELEASE = row(
            "Release",
            Option.Scope.HANDLING,
            "on|off",
            "with on, keep the job until somebody releases it",
            ValueParser.ON_OR_OFF,
            null,
            "");

    public static final String NO_ARCHIVE = "OFF";
    public static final Option<String> ARCHIVE = row(
            "Archive",
            Option.Scope.HANDLING,
            "PACS|off",
            "store the films in that PACS once they are printed",
            ValueParser.matching("the name of a PACS, or off", ".{1,64}"),
            null,
            "");

    public static final List<Option<?>> ALL = List.copyOf(ROWS.values());
    public static final List<Option<?>> OF_SESSION =
            ALL.stream().filter(option -> option.scope() == SESSION).toList();

    private OptionTable() {}

    public static Optional<Option<?>> find(String keyword) {
        return Optional.ofNullable(ROWS.get(keyword.equals("color") ? "colour" : keyword));
    }

    private static <T> Option<T> row(String name, String argument, String help, ValueParser<T> parser) {
        return row(name, COMPOSING, argument, help, parser, null, "");
    }

    private static <T> Option<T> row(
            String name,
            Option.Scope scope,
            String argument,
            String help,
            ValueParser<T> parser,
            @Nullable Tag tag,
            String printerKey) {
        return add(new Option<>(
                name.toLowerCase(Locale.ROOT), "Filmgate" + name, scope, argument, help, parser, tag, printerKey));
    }

    private static <T> Option<T> add(Option<T> option) {
        ROWS.put(option.keyword(), option);
        return option;
    }
}
