package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs a file's cells into keywords and rows. Whatever it cannot place is an error, so nothing is dropped. */
final class CurveParser {
    private final TextFile file;
    private final LineClassifier lines;
    private final List<Cell> cells;
    private final CurveBuilder curve;
    private boolean ignoresLines;

    CurveParser(TextFile file, LineClassifier.Rules rules) throws BadInputException {
        this.file = file;
        this.lines = new LineClassifier(file, rules);
        this.cells = lines.cells;
        this.curve = new CurveBuilder(file, new NumberParser(file, cells), lines.warnings);
    }

    CurveFile parse() throws BadInputException {
        for (int at = 0; at < cells.size(); at += 2) {
            Cell first = cells.get(at);
            boolean isRow = LineTokenizer.startsLikeNumber(first.text());
            Keyword keyword = isRow ? null : LineClassifier.keyword(first.text());
            if (keyword == null && !isRow) {
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        first.line(),
                        TextFile.quote(first.text()) + " is neither a DDL nor one of max, amb, lum and ord",
                        "correct it, or start a remark with #");
            }
            Cell second = partner(first, at + 1 < cells.size() ? cells.get(at + 1) : null, keyword != null);
            if (keyword == null && cellsOn(first.line()) > 2 && first.text().matches(".*[.,]\\d*[1-9].*")) {
                throw tooManyParts(first);
            } else if (keyword == null) {
                curve.addRow(first.line(), curve.level(first), List.of(second));
            } else {
                curve.addSetting(keyword, second);
            }
        }
        return curve.build(
                lines.notes, CurveFile.Source.PLAIN, !cells.isEmpty() && endsAt(cells.get(cells.size() - 1)));
    }

    /** DCMTK lets a value stand on the next line. That is taken only where it cannot be the next row's DDL. */
    private Cell partner(Cell first, @Nullable Cell next, boolean ofKeyword) throws BadInputException {
        if (next == null && endsAt(first)) {
            throw new IncompleteInputException(file.name() + ", line " + first.line() + ": ends before the value");
        }
        if (next != null
                && next.line() != first.line()
                && ofKeyword
                && first.text().equalsIgnoreCase("max")) {
            ignoresLines = cellsOn(next.line()) == 1;
        }
        if (next != null
                && (next.line() == first.line() || ignoresLines || next.hasMark() && cellsOn(next.line()) == 1)) {
            return next;
        }
        if (cellsOn(first.line()) == 1) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    first.line(),
                    TextFile.quote(first.text()) + " has no value",
                    "fill it in, or remove the line");
        }
        throw tooManyParts(first);
    }

    private BadInputException tooManyParts(Cell first) {
        return file.error(
                ProblemCode.BAD_CURVE,
                first.line(),
                "a row is a DDL and one value, but this has " + cellsOn(first.line()) + " parts",
                "add a row of headings, or with decimal commas separate by semicolons");
    }

    private boolean endsAt(Cell cell) {
        return !file.endsWithNewline() && cell.line() == file.lines().size();
    }

    private int cellsOn(int line) {
        return lines.cellCounts[line - 1];
    }
}
