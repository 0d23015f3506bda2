package io.filmgate.options;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A window as an option gives it: by its name, or by its center and width if the name is empty. */
public record WindowChoice(String name, double center, double width) {
    private static final String NUMBER = "([-+]?(?:\\d{1,12}(?:\\.\\d{0,12})?|\\.\\d{1,12})(?:E[-+]?\\d{1,2})?)";
    private static final Pattern CENTER_AND_WIDTH =
            Pattern.compile(NUMBER + "(?:\\s*[;/\\\\]\\s*|\\s*,\\s+|\\s+)" + NUMBER);

    public static Optional<WindowChoice> parse(String value) {
        Matcher numbers = CENTER_AND_WIDTH.matcher(value.replace('\u2212', '-').replace('\u2013', '-'));
        if (numbers.matches()) {
            return Optional.of(new WindowChoice(
                            "", Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2))))
                    .filter(window -> window.width >= 1);
        }
        return Optional.of(new WindowChoice(value, 0, 0)).filter(any -> value.matches("\\p{L}[\\p{L}\\p{N}_ .-]*"));
    }
}
