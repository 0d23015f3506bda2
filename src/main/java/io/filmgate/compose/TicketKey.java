package io.filmgate.compose;

import io.filmgate.compose.page.Window;
import io.filmgate.film.DisplayFormat;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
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
    static final TicketKey<Window> WINDOW = new TicketKey<>(
            "window",
            "CENTER WIDTH, such as 40 400, with a width of 1 or more and a point for decimals (a comma is ambiguous)",
            TicketKey::window);
    static final TicketKey<String> LUT = new TicketKey<>(
            "plut",
            "the name of a Presentation LUT",
            value -> Optional.of(value).filter(name -> !name.isEmpty()));
    static final TicketKey<Boolean> TRUE_SIZE = new TicketKey<>("truesize", "on or off", TicketKey::onOrOff);
    static final TicketKey<Boolean> CAPTION = new TicketKey<>("caption", "on or off", TicketKey::onOrOff);
    static final TicketKey<Integer> FILES = new TicketKey<>(
            "files",
            "a whole number from 1 to 10000",
            value -> Optional.of(value)
                    .filter(digits -> digits.matches("\\+?\\d{1,6}"))
                    .map(Integer::valueOf)
                    .filter(count -> count >= 1 && count <= 10_000));

    static final TicketKey<Integer> MAX_FILMS = new TicketKey<>(
            "maxfilms",
            "a whole number of sheets from 1 to 1000000",
            value -> Optional.of(value)
                    .filter(digits -> digits.matches("\\+?\\d{1,7}"))
                    .map(Integer::valueOf)
                    .filter(count -> count >= 1 && count <= 1_000_000));

    static final List<TicketKey<?>> ALL =
            List.of(LAYOUT, FILM_SIZE, ORIENTATION, MAGNIFICATION, WINDOW, LUT, TRUE_SIZE, CAPTION, FILES, MAX_FILMS);

    Optional<T> parse(KeywordLine line) {
        return parser.apply(line.value().strip().toUpperCase(Locale.ROOT));
    }

    void check(KeywordLine line) throws BadInputException {
        if (parse(line).isEmpty()) {
            throw new BadInputException(
                    "bad-option",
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

    private static Optional<Window> window(String value) {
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
