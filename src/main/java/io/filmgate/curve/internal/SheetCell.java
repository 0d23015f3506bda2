package io.filmgate.curve.internal;

import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a spreadsheet.
 *
 * @param column counts from 0
 * @param number the text without its unit, or "" if it is no number
 * @param unit the one that follows the number
 */
record SheetCell(
        int line,
        int column,
        String text,
        String number,
        @Nullable Unit unit) {
    static SheetCell of(int line, int column, String text) {
        String plain = text.replace("'", "").replace('\u2212', '-');
        int end = 0;
        while (end < plain.length() && isOfNumber(plain, end)) {
            end++;
        }
        String number = plain.substring(0, end);
        String rest = plain.substring(end).strip();
        if (!LineTokenizer.startsLikeNumber(number) || number.matches(".*(\\..*\\.|,.*,).*")) {
            return new SheetCell(line, column, text, "", null);
        }
        Unit unit = rest.isEmpty() ? null : rest.equalsIgnoreCase("d") ? Unit.DENSITY : Unit.of(rest);
        return new SheetCell(
                line, column, text, rest.isEmpty() || rest.equals("%") || unit != null ? number : "", unit);
    }

    private static boolean isOfNumber(String text, int at) {
        char next = text.charAt(at);
        boolean afterE = at > 0 && Character.toLowerCase(text.charAt(at - 1)) == 'e';
        return at < 40
                && (Character.isDigit(next)
                        || next == '.'
                        || next == ','
                        || (next == '-' || next == '+') && (at == 0 || afterE)
                        || Character.toLowerCase(next) == 'e' && at > 0);
    }

    static String letter(int column) {
        return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isNumber() {
        return !number.isEmpty();
    }

    boolean isText() {
        return !isEmpty() && !isNumber();
    }

    /** Good enough to tell a column's shape. {@link NumberParser} gives the value that counts. */
    double roughly() {
        try {
            return Double.parseDouble(number.contains(".") ? number.replace(",", "") : number.replace(',', '.'));
        } catch (NumberFormatException none) {
            return Double.NaN;
        }
    }

    String address() {
        return letter(column) + line;
    }

    String described() {
        return TextFile.quote(text) + " in cell " + address();
    }

    Cell scaled(double factor) {
        return new Cell(line, isNumber() ? number : text, " in cell " + address(), factor);
    }
}
