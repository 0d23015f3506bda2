package io.filmgate.curve.internal;

import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Reads a file's numbers, with the decimal mark that the file as a whole shows. */
final class NumberParser {
    /**
     * @param place follows the text in a message
     * @param factor converts the number's unit
     */
    record Cell(int line, String text, String place, double factor) {
        Cell(int line, String text) {
            this(line, text, "", 1);
        }

        boolean hasMark() {
            return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
        }
    }

    private final TextFile file;
    private final boolean commas;
    private final boolean points;

    NumberParser(TextFile file, List<Cell> cells) {
        this.file = file;
        this.commas = shows(cells, ',');
        this.points = commas && shows(cells, '.');
    }

    double decimal(Cell cell) throws BadInputException {
        String text = cell.text();
        double number = CNumberFormat.parse(commas || text.indexOf(',') >= 0 ? withPoint(cell) : text);
        if (!(Math.abs(number) <= CurveFile.MAX_VALUE)) {
            throw error(cell, Double.isNaN(number) ? "is not a number" : "is above the limit of a million", "");
        }
        return cell.factor() == 1 ? number : tidy(number * cell.factor());
    }

    /** Drops the digits that only arithmetic made. */
    static double tidy(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(6)).doubleValue();
    }

    int whole(Cell cell, String what, int least, int most) throws BadInputException {
        if (mayBeThousands(cell.text()) && !cell.text().endsWith("000")) {
            throw error(cell, "is ambiguous as " + what + ": write a whole number with no separator", "");
        }
        double number = decimal(cell);
        if (number != Math.rint(number) || number < least || number > most) {
            throw error(cell, "cannot be " + what + ", which is a whole number from " + least + " to " + most, "");
        }
        return (int) number;
    }

    BadInputException ambiguous(Cell cell) {
        String text = cell.text();
        return error(
                cell,
                "is ambiguous",
                "write " + text.replace(",", "").replace(".", "") + " for thousands, or " + text.replace(',', '.')
                        + "0 for a fraction");
    }

    /** As in 1,234 or 12.345, but not 0,123. */
    static boolean mayBeThousands(String text) {
        int mark = text.length() - 4;
        if (mark < 1 || mark > 3 || text.charAt(0) == '0' || ".,".indexOf(text.charAt(mark)) < 0) {
            return false;
        }
        for (int at = 0; at < text.length(); at++) {
            if (at != mark && !Character.isDigit(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private String withPoint(Cell cell) throws BadInputException {
        String text = cell.text();
        boolean comma = text.lastIndexOf(',') > text.lastIndexOf('.');
        if (mayBeThousands(text) && (comma ? points || !commas : !points)) {
            throw ambiguous(cell);
        }
        int mark = text.lastIndexOf(comma ? ',' : '.');
        int group = text.indexOf(comma ? '.' : ',');
        String plain = group > 0 && mark == group + 4 ? text.substring(0, group) + text.substring(group + 1) : text;
        return comma ? plain.replace(',', '.') : plain;
    }

    private BadInputException error(Cell cell, String cause, String remedy) {
        return file.error(
                ProblemCode.BAD_CURVE, cell.line(), TextFile.quote(cell.text()) + cell.place() + " " + cause, remedy);
    }

    private static boolean shows(List<Cell> cells, char mark) {
        for (Cell cell : cells) {
            String text = cell.text();
            if (text.indexOf(mark) >= 0
                    && text.lastIndexOf(mark) > text.lastIndexOf(mark == ',' ? '.' : ',')
                    && !mayBeThousands(text)) {
                return true;
            }
        }
        return false;
    }
}
