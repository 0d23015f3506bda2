package io.filmgate.text;

import java.util.List;
import java.util.stream.Collectors;

/** Rows as RFC 4180 has them, for a spreadsheet. */
public final class Csv {
    private Csv() {}

    /** With its line end. A cell that is only a number stays one. */
    public static String row(List<String> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    /** A spreadsheet would run a cell that starts with one of these signs, and takes it as text behind an apostrophe. */
    private static String cell(String value) {
        if (value.matches("-\\d+\\.\\d+")) {
            return value;
        }
        String text = SafeText.mask(value, ' ').replaceAll("(^|;)(\\s*[=+\\-@])", "$1'$2");
        return text.matches("[\\w .-]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
