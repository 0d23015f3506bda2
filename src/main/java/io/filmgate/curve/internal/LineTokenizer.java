package io.filmgate.curve.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a line into words and numbers, whichever separators and quotes it uses. */
final class LineTokenizer {
    /** What follows the # of a spreadsheet's error value, as a pattern. */
    static final String ERROR_VALUE = "(?:N/A|NV|#+(?![^,;\\t])|[A-Z/0]{3,8}[!?])";

    private static final String QUOTES = "\"\u201C\u201D";
    private static final String SEPARATORS = ";=|";
    private static final List<String> UNITS =
            List.of("cd/m2", "cd/m^2", "cd/m\u00B2", "cd/sqm", "nits", "nit", "od", "d");

    private LineTokenizer() {}

    /** A comma separates, unless something else on the line does and it stands between digits. */
    static List<String> of(String line) {
        List<String> cells = split(line, false);
        return cells.size() == 1 ? split(line, true) : cells;
    }

    /** The cells of a line of just two plain numbers, else null. Most lines are, and a JVM that has just started is slow. */
    static @Nullable List<String> plainPair(String line) {
        char[] text = line.toCharArray();
        List<String> cells = new ArrayList<>(2);
        for (int at = 0, start = 0; at <= text.length; at++) {
            char next = at < text.length ? text[at] : ' ';
            if (next == ' ' || next == '\t') {
                if (at > start) {
                    cells.add(line.substring(start, at));
                }
                start = at + 1;
            } else if (cells.size() == 2 || (next < '0' || next > '9') && (next != '.' || at == start)) {
                return null;
            }
        }
        return cells.size() == 2 ? cells : null;
    }

    /** How many cells the line has at most, found without making them. */
    static int most(String line) {
        int runs = 0;
        for (int at = 0; at < line.length(); at++) {
            runs += isPart(line.charAt(at)) && (at == 0 || !isPart(line.charAt(at - 1))) ? 1 : 0;
        }
        return runs;
    }

    private static boolean isPart(char next) {
        return !Character.isWhitespace(next) && (QUOTES + SEPARATORS + ",:").indexOf(next) < 0;
    }

    /** The fields of a table's line, empty ones included. The last holds the rest of a longer line. */
    static List<String> fields(String line, char separator, int most) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || !quoted && line.charAt(at) == separator && fields.size() < most - 1) {
                fields.add(line.substring(start, at).replace("\"", "").strip());
                start = at + 1;
            } else if (line.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
    }

    /** A comment's text, without the quotes and separators that a spreadsheet puts around it. */
    static String bare(String comment) {
        int end = comment.length();
        while (end > 0 && "\",; \t".indexOf(comment.charAt(end - 1)) >= 0) {
            end--;
        }
        return comment.substring(0, end).replace("\"", "").strip();
    }

    static boolean startsLikeNumber(String cell) {
        int at = 0;
        while (at < cell.length() - 1 && "+-.,".indexOf(cell.charAt(at)) >= 0) {
            at++;
        }
        return !cell.isEmpty() && Character.isDigit(cell.charAt(at));
    }

    private static List<String> split(String line, boolean everyComma) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < line.length(); at++) {
            char next = line.charAt(at);
            boolean quote = QUOTES.indexOf(next) >= 0;
            quoted ^= quote;
            boolean separates = next == ',' && (everyComma && !quoted || !betweenDigits(line, at))
                    || next == ':' && !betweenDigits(line, at);
            if (quote || separates || Character.isWhitespace(next) || SEPARATORS.indexOf(next) >= 0) {
                add(cell, cells);
            } else {
                cell.append(next == '\u2212' ? '-' : next);
            }
        }
        add(cell, cells);
        return cells;
    }

    private static boolean betweenDigits(String line, int at) {
        return at > 0
                && at + 1 < line.length()
                && Character.isDigit(line.charAt(at - 1))
                && Character.isDigit(line.charAt(at + 1));
    }

    /** Leaves out a unit that follows a number, and the apostrophe with which a spreadsheet marks text. */
    private static void add(StringBuilder cell, List<String> cells) {
        if (cell.length() == 0) {
            return;
        }
        String text = cell.toString().replace("'", "");
        cell.setLength(0);
        boolean afterNumber = !cells.isEmpty() && startsLikeNumber(cells.get(cells.size() - 1));
        for (String unit : UNITS) {
            if (text.regionMatches(true, text.length() - unit.length(), unit, 0, unit.length())) {
                String number = text.substring(0, text.length() - unit.length());
                text = (number.isEmpty() ? afterNumber : startsLikeNumber(number)) ? number : text;
                break;
            }
        }
        if (!text.isEmpty()) {
            cells.add(text);
        }
    }
}
