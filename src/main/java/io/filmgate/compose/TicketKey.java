package io.filmgate.compose;

import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import io.filmgate.film.DisplayFormat;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A keyword that tickets add to those of the film session.
 *
 * @param wanted what a value must be, for a message
 * @param parser takes the value in upper case
 */
record TicketKey<T>(String keyword, String wanted, Function<String, Optional<T>> parser) {
    private static final String NUMBER = "([-+]?(?:\\d{1,12}(?:\\.\\d{0,12})?|\\.\\d{1,12})(?:E[-+]?\\d{1,2})?)";
    private static final Pattern CENTER_AND_WIDTH =
            Pattern.compile(NUMBER + "(?:\\s*[;/\\\\]\\s*|\\s*,\\s+|\\s+)" + NUMBER);
    private static final Pattern COLUMNS_AND_ROWS =
            Pattern.compile("(?:STANDARD\\\\)?(\\d{1,2})(?:\\s*[,X\u00D7]\\s*|\\s+)(\\d{1,2})");
    private static final Pattern SIDES =
            Pattern.compile("(\\d{1,2}(?:[._]\\d)?) ?(?:IN|CM)? ?[X\u00D7] ?(\\d{1,2}(?:[._]\\d)?) ?(IN|CM)");

    static final TicketKey<DisplayFormat> LAYOUT =
            new TicketKey<>("layout", "COLUMNS ROWS, each from 1 to 32, such as 2 3", TicketKey::layout);
    static final TicketKey<String> FILM_SIZE =
            new TicketKey<>("filmsize", "a film size such as 14INX17IN", TicketKey::filmSize);
    static final TicketKey<String> ORIENTATION = new TicketKey<>(
            "orientation",
            "portrait or landscape",
            value -> Optional.of(value).filter(List.of("PORTRAIT", "LANDSCAPE")::contains));
    static final TicketKey<String> MAGNIFICATION =
            new TicketKey<>("magnification", "a type such as REPLICATE, BILINEAR, CUBIC or NONE", TicketKey::code);
    private static final String A_WINDOW =
            "CENTER WIDTH, such as 40 400, with a width of 1 or more and a point for decimals (a comma is ambiguous), or a name such as CT_LUNG";
    private static final String NUMBERS = "numbers and ranges, such as 2, 4-6";
    private static final String A_DENSITY = "an optical density such as 0.20, or its hundredths, such as 20";

    /** {@link NamedWindows} reads the values. */
    static final TicketKey<List<String>> WINDOW = new TicketKey<>("window", A_WINDOW, value -> windows(List.of(value)));

    static final TicketKey<List<String>> WINDOWS = new TicketKey<>(
            "windows",
            "up to 8 of these, with commas between them: " + A_WINDOW,
            value -> windows(List.of(value.split("\\s*[,;]\\s*", -1))));
    static final TicketKey<NumberRanges> SERIES = new TicketKey<>("series", NUMBERS, NumberRanges::parse);
    static final TicketKey<NumberRanges> IMAGES = new TicketKey<>("images", NUMBERS, NumberRanges::parse);
    static final TicketKey<NumberRanges> FRAMES = new TicketKey<>("frames", NUMBERS, NumberRanges::parse);
    static final TicketKey<Integer> EVERY = wholeNumber("every", 10_000);
    static final TicketKey<Boolean> BREAK = new TicketKey<>(
            "break",
            "series or off",
            value -> value.equals("SERIES") ? Optional.of(true) : onOrOff(value).filter(on -> !on));
    static final TicketKey<PageTransform> ROTATE = new TicketKey<>(
            "rotate",
            "0, 90, 180 or 270, clockwise",
            value -> Optional.of(List.of("0", "90", "180", "270")
                            .indexOf(value.replace("\u00B0", "").strip()))
                    .filter(turns -> turns >= 0)
                    .map(turns -> new PageTransform(turns, false)));
    static final TicketKey<Boolean> TILE = new TicketKey<>("tile", "on or off", TicketKey::onOrOff);
    static final TicketKey<Boolean> COLOUR = new TicketKey<>("colour", "on or off", TicketKey::onOrOff);
    static final TicketKey<String> MIN_DENSITY = new TicketKey<>("mindensity", A_DENSITY, TicketKey::density);
    static final TicketKey<String> MAX_DENSITY = new TicketKey<>("maxdensity", A_DENSITY, TicketKey::density);
    static final TicketKey<String> BORDER =
            new TicketKey<>("border", "black, white or " + A_DENSITY, TicketKey::ground);
    static final TicketKey<String> EMPTY = new TicketKey<>("empty", "black, white or " + A_DENSITY, TicketKey::ground);
    static final TicketKey<String> TRIM =
            new TicketKey<>("trim", "on or off", value -> onOrOff(value).map(on -> on ? "YES" : "NO"));
    static final TicketKey<String> SMOOTHING =
            new TicketKey<>("smoothing", "one of the printer's smoothing types", TicketKey::code);
    static final TicketKey<String> LUT = new TicketKey<>(
            "plut",
            "the name of a Presentation LUT",
            value -> Optional.of(value).filter(name -> !name.isEmpty()));
    static final TicketKey<Boolean> TRUE_SIZE = new TicketKey<>("truesize", "on or off", TicketKey::onOrOff);

    /** ON, OFF or the name of a template. */
    static final TicketKey<String> CAPTION = new TicketKey<>(
            "caption",
            "on, off or the name of a template in etc/captions",
            value -> onOrOff(value)
                    .map(on -> on ? "ON" : "OFF")
                    .or(() -> Optional.of(value.replaceFirst("\\.TXT$", "")).filter(name -> !name.isEmpty())));

    static final TicketKey<Integer> FILES = wholeNumber("files", 10_000);

    static final TicketKey<Integer> MAX_FILMS = wholeNumber("maxfilms", 1_000_000);

    static final List<TicketKey<?>> ALL = List.of(
            LAYOUT,
            FILM_SIZE,
            ORIENTATION,
            MAGNIFICATION,
            WINDOW,
            LUT,
            TRUE_SIZE,
            CAPTION,
            FILES,
            MAX_FILMS,
            WINDOWS,
            SERIES,
            IMAGES,
            FRAMES,
            EVERY,
            BREAK,
            ROTATE,
            TILE,
            COLOUR,
            MIN_DENSITY,
            MAX_DENSITY,
            BORDER,
            EMPTY,
            TRIM,
            SMOOTHING);

    Optional<T> parse(KeywordLine line) {
        return parser.apply(line.value().strip().toUpperCase(Locale.ROOT));
    }

    void check(KeywordLine line) throws BadInputException {
        if (parse(line).isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    line.place() + ": " + keyword + " must be " + wanted + ", not " + TextFile.quote(line.value()));
        }
    }

    /** A DICOM code string. */
    static Optional<String> code(String value) {
        return Optional.of(value).filter(text -> text.matches("[A-Z0-9_ ]{1,16}"));
    }

    private static Optional<DisplayFormat> layout(String value) {
        Matcher sides = COLUMNS_AND_ROWS.matcher(value);
        return sides.matches()
                ? DisplayFormat.parse("STANDARD\\" + sides.group(1) + "," + sides.group(2))
                : Optional.empty();
    }

    private static Optional<String> filmSize(String value) {
        Matcher sides = SIDES.matcher(value);
        return code(
                sides.matches()
                        ? (sides.group(1) + sides.group(3) + "X" + sides.group(2) + sides.group(3)).replace('.', '_')
                        : value);
    }

    private static TicketKey<Integer> wholeNumber(String keyword, int most) {
        return new TicketKey<>(
                keyword,
                "a whole number from 1 to " + most,
                value -> Optional.of(value)
                        .filter(digits -> digits.matches("\\+?\\d{1,7}"))
                        .map(Integer::valueOf)
                        .filter(count -> count >= 1 && count <= most));
    }

    /** In hundredths, as DICOM has it. No film is as dense as 6, nor as clear as 0.06. */
    private static Optional<String> density(String value) {
        if (!value.matches("\\d{1,3}|\\d?[.,]\\d{1,2}")) {
            return Optional.empty();
        }
        double number = Double.parseDouble(value.replace(',', '.'));
        long hundredths = Math.round(value.matches("\\d+") && number >= 6 ? number : 100 * number);
        return Optional.of(Long.toString(hundredths)).filter(text -> hundredths < 600);
    }

    private static Optional<String> ground(String value) {
        return List.of("BLACK", "WHITE").contains(value) ? Optional.of(value) : density(value);
    }

    private static Optional<List<String>> windows(List<String> values) {
        return Optional.of(values)
                .filter(all -> all.size() <= 8
                        && all.stream()
                                .allMatch(value ->
                                        window(value).isPresent() || value.matches("\\p{L}[\\p{L}\\p{N}_ .-]*")));
    }

    static Optional<Window> window(String value) {
        Matcher numbers = CENTER_AND_WIDTH.matcher(value.replace('\u2212', '-').replace('\u2013', '-'));
        if (!numbers.matches() || Double.parseDouble(numbers.group(2)) < 1) {
            return Optional.empty();
        }
        return Optional.of(new Window(
                Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2)), Window.Function.LINEAR));
    }

    private static Optional<Boolean> onOrOff(String value) {
        return switch (value) {
            case "ON", "YES", "TRUE", "1" -> Optional.of(true);
            case "OFF", "NO", "FALSE", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
