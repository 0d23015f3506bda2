package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts a file's lines into comments, titles and headers, and the cells that count. */
final class LineClassifier {
    private static final int MAX_CELLS = 4 * (CurveFile.MAX_DDL + 1);
    private static final int MAX_NOTES = 100;
    private static final int MAX_NOTE_LENGTH = 1100;

    final List<Cell> cells = new ArrayList<>();
    final int[] cellCounts;
    final Map<String, String> notes = new HashMap<>();
    final WarningCollector warnings = new WarningCollector(CurveFile.MOST_WARNINGS);

    private @Nullable Columns columns;
    private boolean keywordSeen;
    private boolean rowSeen;

    LineClassifier(TextFile file) throws BadInputException {
        this.cellCounts = new int[file.lines().size()];
        for (int line = 1; line <= cellCounts.length; line++) {
            String text = file.lines().get(line - 1);
            int comment = text.indexOf('#');
            if (comment >= 0) {
                note(LineTokenizer.bare(text.substring(comment + 1)));
            }
            String content = comment < 0 ? text : text.substring(0, comment);
            List<String> pair = columns == null || columns.areUsual() ? LineTokenizer.plainPair(content) : null;
            if (cells.size() + (pair == null ? LineTokenizer.most(content) : 2) > MAX_CELLS) {
                throw file.error("too-large", line, "more than the limit of " + MAX_CELLS / 2 + " rows");
            }
            if (pair != null) {
                rowSeen = true;
                keep(line, pair);
            } else if (!content.isEmpty()) {
                take(line, content);
            }
        }
    }

    static @Nullable Keyword keyword(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "max", "maximum" -> Keyword.MAX;
            case "amb", "ambient" -> Keyword.AMB;
            case "lum", "illumination" -> Keyword.LUM;
            case "ord", "order" -> Keyword.ORD;
            default -> null;
        };
    }

    private void take(int line, String content) {
        List<String> picked = columns == null ? null : columns.pick(content);
        List<String> words = picked == null ? LineTokenizer.of(content) : picked;
        if (words.isEmpty()) {
            return;
        }
        Columns header = picked != null || hasNumber(words) ? null : Columns.ofHeader(content);
        if (header != null) {
            columns = header;
        } else if (!rowSeen && picked == null && isTitle(words)) {
            warnings.add("line " + line + ": " + TextFile.quote(LineTokenizer.bare(content)) + " is taken for a title");
        } else {
            keywordSeen |= keyword(words.get(0)) != null;
            rowSeen |= LineTokenizer.startsLikeNumber(words.get(0)) && words.size() > 1;
            keep(line, words);
        }
    }

    private void keep(int line, List<String> words) {
        cellCounts[line - 1] = words.size();
        for (String word : words) {
            cells.add(new Cell(line, word));
        }
    }

    /** What could be a mistyped keyword or first row is no title, so that it is refused and not skipped. */
    private boolean isTitle(List<String> words) {
        String first = words.get(0).toLowerCase(Locale.ROOT);
        boolean endsInNumber = isNumber(words.get(words.size() - 1));
        if (keyword(first) != null || isNumber(first)) {
            boolean prose = words.size() > 1 && !LineTokenizer.startsLikeNumber(words.get(1));
            return prose && !endsInNumber && (isNumber(first) ? !keywordSeen : words.size() > 2);
        }
        if (first.startsWith("amb") || first.startsWith("illum")) {
            return !hasNumber(words);
        }
        return !(words.size() == 2 && endsInNumber && (keywordSeen || first.length() <= 3));
    }

    private void note(String comment) {
        int colon = comment.indexOf(':');
        if (colon > 0 && colon < 30 && notes.size() < MAX_NOTES) {
            String text = comment.substring(colon + 1, Math.min(comment.length(), MAX_NOTE_LENGTH));
            int start = 0;
            while (start < text.length() && ",; \t".indexOf(text.charAt(start)) >= 0) {
                start++;
            }
            notes.putIfAbsent(comment.substring(0, colon).strip().toLowerCase(Locale.ROOT), text.substring(start));
        }
    }

    private static boolean hasNumber(List<String> words) {
        for (String word : words) {
            if (isNumber(word)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNumber(String word) {
        return !Double.isNaN(CNumberFormat.parse(word.replace(",", "")));
    }
}
