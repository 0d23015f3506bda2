package io.filmgate.options;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns what someone typed into an option's value.
 *
 * @param wanted what a value must be, for a message
 */
public record ValueParser<T>(String wanted, Function<String, Optional<T>> parse) {
    private static final Pattern COLUMNS_AND_ROWS =
            Pattern.compile("(?:STANDARD\\\\)?(\\d{1,2})(?:\\s*[,X\u00D7]\\s*|\\s+)(\\d{1,2})");
    private static final Pattern SIDES =
            Pattern.compile("(\\d{1,2}(?:[._]\\d)?) ?(?:IN|CM)? ?[X\u00D7] ?(\\d{1,2}(?:[._]\\d)?) ?(IN|CM)");
    private static final String A_WINDOW =
            "CENTER WIDTH, such as 40 400, with a width of 1 or more and a point for decimals (a comma is ambiguous), or a name such as CT_LUNG";
    private static final String A_DENSITY = "an optical density such as 0.20, or its hundredths, such as 20";

    static final ValueParser<String> TEXT = new ValueParser<>(
            "one line of at most 1024 characters",
            value -> Optional.of(value.replace('\t', ' '))
                    .filter(text -> text.length() <= 1024 && text.chars().noneMatch(Character::isISOControl)));
    static final ValueParser<String> ASCII =
            matching("a code in ASCII letters, as the printer spells it", "[ -~]{0,1024}");
    static final ValueParser<String> PRIORITY = anyCase(
            "HIGH, MED or LOW",
            value -> Optional.of(value.equals("MEDIUM") ? "MED" : value).filter(word -> word.matches("HIGH|MED|LOW|")));
    static final ValueParser<Boolean> ON_OR_OFF = anyCase("on or off", ValueParser::onOrOff);
    static final ValueParser<String> YES_OR_NO =
            anyCase("on or off", value -> onOrOff(value).map(on -> on ? "YES" : "NO"));
    static final ValueParser<Boolean> BREAK = anyCase(
            "series or off",
            value -> value.equals("SERIES") ? Optional.of(true) : onOrOff(value).filter(on -> !on));
    static final ValueParser<NumberRanges> RANGES = anyCase("numbers and ranges, such as 2, 4-6", NumberRanges::parse);
    static final ValueParser<String> LAYOUT =
            anyCase("COLUMNS ROWS, each from 1 to 32, such as 2 3", ValueParser::layout);
    static final ValueParser<String> FILM_SIZE = anyCase("a film size such as 14INX17IN", ValueParser::filmSize);
    static final ValueParser<String> DENSITY = anyCase(A_DENSITY, ValueParser::density);
    static final ValueParser<String> TONE = anyCase(
            "black, white or " + A_DENSITY,
            value -> value.matches("BLACK|WHITE") ? Optional.of(value) : density(value));
    static final ValueParser<List<WindowChoice>> WINDOW = anyCase(A_WINDOW, value -> windows(value));
    static final ValueParser<List<WindowChoice>> WINDOWS = anyCase(
            "up to 8 of these, with commas between them: " + A_WINDOW,
            value -> windows(value.split("\\s*[,;]\\s*", -1)));
    static final ValueParser<Integer> QUARTER_TURNS = anyCase(
            "0, 90, 180 or 270, clockwise",
            value -> Optional.of(List.of("0", "90", "180", "270")
                            .indexOf(value.replace("\u00B0", "").strip()))
                    .filter(turns -> turns >= 0));

    static final ValueParser<Boolean> CROP =
            anyCase("auto or off", value -> value.equals("AUTO") ? Optional.of(true) : onOrOff(value));
    static final ValueParser<Double> ZOOM = anyCase(
            "a factor from 1 to 10, such as 1.5",
            value -> Optional.of(value.replace(',', '.'))
                    .filter(number -> number.matches("\\d{1,2}(\\.\\d{1,6})?"))
                    .map(Double::valueOf)
                    .filter(factor -> factor >= 1 && factor <= 10));

    /** ON, OFF or the name of a template. */
    static final ValueParser<String> CAPTION = anyCase(
            "on, off or the name of a template in etc/captions",
            value -> onOrOff(value)
                    .map(on -> on ? "ON" : "OFF")
                    .or(() -> Optional.of(value.replaceFirst("\\.TXT$", "")).filter(name -> !name.isEmpty())));

    static final ValueParser<String> UID =
            matching("a UID, of at most 64 digits and points", "(?=.{1,64}$)\\d+(\\.\\d+)*");

    /** As DICOM writes it: {@code 19701231}. */
    static final ValueParser<String> DATE = anyCase("a date such as 1970-12-31 or 19701231", ValueParser::date);

    /** A DICOM code string. */
    public static final String CODE = "[A-Z0-9_ ]{1,16}";

    static ValueParser<String> matching(String wanted, String pattern) {
        return anyCase(wanted, value -> Optional.of(value).filter(text -> text.matches(pattern)));
    }

    /** Its case is kept. It is never empty, which a query would take for anything. */
    static ValueParser<String> identifier(int longest) {
        return new ValueParser<>(
                "one line of 1 to " + longest + " characters",
                value -> TEXT.parse().apply(value).filter(text -> !text.isEmpty() && text.length() <= longest));
    }

    static <T extends Enum<T>> ValueParser<T> oneOf(String wanted, T[] constants) {
        return anyCase(
                wanted,
                value -> Stream.of(constants)
                        .filter(constant -> constant.name().equals(value))
                        .findFirst());
    }

    static ValueParser<Integer> wholeNumber(int most) {
        return anyCase(
                "a whole number from 1 to " + most,
                value -> Optional.of(value)
                        .filter(digits -> digits.matches("\\+?\\d{1,7}"))
                        .map(Integer::valueOf)
                        .filter(count -> count >= 1 && count <= most));
    }

    /** A whole number, or {@code none} for one that no count reaches. */
    static ValueParser<Integer> limit(int most) {
        ValueParser<Integer> number = wholeNumber(most);
        return anyCase(
                number.wanted() + ", or none",
                value -> value.equals("NONE")
                        ? Optional.of(Integer.MAX_VALUE)
                        : number.parse().apply(value));
    }

    private static <T> ValueParser<T> anyCase(String wanted, Function<String, Optional<T>> ofUpperCase) {
        return new ValueParser<>(wanted, value -> ofUpperCase.apply(value.toUpperCase(Locale.ROOT)));
    }

    /** As a printer's DisplayFormat lists it: {@code 2,3}. */
    private static Optional<String> layout(String value) {
        Matcher sides = COLUMNS_AND_ROWS.matcher(value);
        return sides.matches()
                        && Stream.of(sides.group(1), sides.group(2))
                                .mapToInt(Integer::parseInt)
                                .allMatch(side -> side >= 1 && side <= 32)
                ? Optional.of(Integer.parseInt(sides.group(1)) + "," + Integer.parseInt(sides.group(2)))
                : Optional.empty();
    }

    private static Optional<String> filmSize(String value) {
        Matcher sides = SIDES.matcher(value);
        return Optional.of(
                        sides.matches()
                                ? (sides.group(1) + sides.group(3) + "X" + sides.group(2) + sides.group(3))
                                        .replace('.', '_')
                                : value)
                .filter(id -> id.matches(CODE));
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

    private static Optional<List<WindowChoice>> windows(String... values) {
        return Optional.of(Stream.of(values)
                        .flatMap(value -> WindowChoice.parse(value).stream())
                        .toList())
                .filter(all -> all.size() == values.length && all.size() <= 8);
    }

    private static Optional<String> date(String value) {
        try {
            return Optional.of(value)
                    .filter(typed -> typed.matches("\\d{8}|\\d{4}-\\d\\d-\\d\\d"))
                    .map(typed -> LocalDate.parse(typed.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE))
                    .map(DateTimeFormatter.BASIC_ISO_DATE::format);
        } catch (DateTimeParseException noSuchDay) {
            return Optional.empty();
        }
    }

    private static Optional<Boolean> onOrOff(String value) {
        return switch (value) {
            case "ON", "YES", "TRUE", "1" -> Optional.of(true);
            case "OFF", "NO", "FALSE", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
