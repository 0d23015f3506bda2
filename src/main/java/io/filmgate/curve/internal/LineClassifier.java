package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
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

    /** Kept curves were read by the rules of their release. */
    enum Rules {
        /** Only the keywords themselves set anything. */
        RELEASE_1,
        /** Keywords may be spelt out, as in {@link SettingLine}. */
        RELEASE_2,
        /** Tables with headings are left to {@link SheetReader}. */
        CURRENT
    }

    final List<Cell> cells = new ArrayList<>();
    final int[] cellCounts;
    final Map<String, String> notes = new HashMap<>();
    final WarningCollector warnings = new WarningCollector(CurveFile.MOST_WARNINGS);

    final List<Integer> titles = new ArrayList<>();

    private final TextFile file;
    private final Rules rules;
    private @Nullable Columns columns;
    private boolean keywordSeen;
    private boolean rowSeen;

    LineClassifier(TextFile file, Rules rules) throws BadInputException {
        this.file = file;
        this.rules = rules;
        this.cellCounts = new int[file.lines().size()];
        for (int line = 1; line <= cellCounts.length; line++) {
            String text = file.lines().get(line - 1);
            int comment = text.indexOf('#');
            if (comment > 0 && rules == Rules.CURRENT && isErrorValue(text, comment)) {
                comment = -1;
            }
            if (comment >= 0) {
                note(LineTokenizer.bare(text.substring(comment + 1)));
                if (text.indexOf("(fL)", comment) > 0 || text.indexOf("in fL", comment) > 0) {
                    warnings.add("line " + line
                            + ": a comment converts nothing; if the readings are in fL, say so with no #");
                }
            }
            String content = comment < 0 ? text : text.substring(0, comment);
            List<String> pair = columns == null || columns.areUsual() ? LineTokenizer.plainPair(content) : null;
            if (cells.size() + (pair == null ? LineTokenizer.most(content) : 2) > MAX_CELLS) {
                throw file.error(ProblemCode.TOO_LARGE, line, "more than the limit of " + MAX_CELLS / 2 + " rows");
            }
            if (pair != null) {
                rowSeen = true;
                keep(line, pair);
            } else if (!content.isEmpty()) {
                take(line, content);
            }
        }
    }

    /** Whether there are only keywords, numbers and comments. It spares a JVM that has just started the search for a table. */
    static boolean isDcmtkSyntax(TextFile file) {
        List<String> lines = file.lines();
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            String next = at + 1 < lines.size() ? lines.get(at + 1) : "";
            boolean columnIsHeadedHash = line.length() > 1
                    && line.charAt(0) == '#'
                    && ",;\t".indexOf(line.charAt(1)) >= 0
                    && !next.contains("#")
                    && LineTokenizer.most(next) > 2;
            if (columnIsHeadedHash || hasOtherWords(line)) {
                return false;
            }
        }
        return true;
    }

    /** A keyword beside a row counts as another word, and a single letter in a number does not. */
    private static boolean hasOtherWords(String line) {
        for (int start = 0; start < line.length() && line.charAt(start) != '#'; start++) {
            int end = start;
            while (end < line.length() && Character.isLetter(line.charAt(end))) {
                end++;
            }
            boolean isWord = end - start > (start == 0 ? 0 : 1);
            if (isWord && (keyword(line.substring(start, end)) == null || Character.isDigit(line.charAt(0)))) {
                return true;
            }
            start = Math.max(start, end - 1);
        }
        return false;
    }

    /** As in "128,#DIV/0!", where the # starts no comment. */
    private static boolean isErrorValue(String line, int at) {
        return at + 1 < line.length()
                && Character.isUpperCase(line.charAt(at + 1))
                && LineTokenizer.of(line.substring(0, at)).size() == 1
                && line.substring(at + 1).matches(LineTokenizer.ERROR_VALUE + "[\",;\\s]*");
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

    private void take(int line, String content) throws BadInputException {
        List<String> picked = columns == null ? null : columns.pick(content);
        List<String> words = picked == null ? LineTokenizer.of(content) : picked;
        if (words.isEmpty()) {
            return;
        }
        Columns header =
                rules == Rules.CURRENT || picked != null || hasNumber(words) ? null : Columns.ofHeader(content);
        SettingLine setting =
                header == null && rules != Rules.RELEASE_1 && !isPlain(words) ? SettingLine.of(content, words) : null;
        if (header != null) {
            columns = header;
        } else if (setting != null) {
            take(line, content, setting);
        } else if (words.size() == 2 && words.get(0).equalsIgnoreCase("wedge") && !isNumber(words.get(1))) {
            note("wedge:" + words.get(1));
        } else if (!rowSeen && picked == null && isTitle(words)) {
            titles.add(line);
            warnings.add("line " + line + ": " + TextFile.quote(LineTokenizer.bare(content)) + " is taken for a title");
        } else {
            keywordSeen |= keyword(words.get(0)) != null;
            rowSeen |= LineTokenizer.startsLikeNumber(words.get(0)) && words.size() > 1;
            keep(line, words);
        }
    }

    /** A row, or a keyword as DCMTK writes it, whose value may be on the next line. */
    private static boolean isPlain(List<String> words) {
        return LineTokenizer.startsLikeNumber(words.get(0))
                || keyword(words.get(0)) != null && (words.size() == 1 || LineTokenizer.startsLikeNumber(words.get(1)));
    }

    private void take(int line, String content, SettingLine setting) throws BadInputException {
        String keyword = setting.keyword().name().toLowerCase(Locale.ROOT);
        List<String> value = setting.value() == null ? List.of() : setting.value();
        if (value.size() == 1 && LineTokenizer.startsLikeNumber(value.get(0))) {
            keywordSeen = true;
            keep(line, List.of(keyword, value.get(0)));
        } else if (setting.keyword() == Keyword.AMB && String.join(" ", value).equalsIgnoreCase("included")) {
            note("ambient: included");
        } else {
            throw SettingLine.unreadable(file, line, TextFile.quote(LineTokenizer.bare(content)), setting.keyword());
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
        if (rules == Rules.CURRENT
                && (first.equals("0") || isNumber(first) && words.size() == 2 && !first.matches("20\\d\\d"))) {
            return false;
        }
        if (keyword(first) != null || isNumber(first)) {
            boolean prose = words.size() > 1 && !LineTokenizer.startsLikeNumber(words.get(1));
            return prose && !endsInNumber && (isNumber(first) ? !keywordSeen : words.size() > 2);
        }
        if (first.startsWith("amb") || first.startsWith("illum")) {
            return !hasNumber(words) || SettingLine.hasOtherMeaning(words);
        }
        return !(words.size() == 2 && endsInNumber && (keywordSeen || first.length() <= 3));
    }

    private void note(String comment) {
        note(comment, notes);
    }

    /** Of two comments with one key, the first that says something counts. */
    static void note(String comment, Map<String, String> notes) {
        int colon = comment.indexOf(':');
        if (colon > 0 && colon < 30 && notes.size() < MAX_NOTES) {
            String text = comment.substring(colon + 1, Math.min(comment.length(), MAX_NOTE_LENGTH));
            int start = 0;
            while (start < text.length() && ",; \t".indexOf(text.charAt(start)) >= 0) {
                start++;
            }
            String key = comment.substring(0, colon).strip().toLowerCase(Locale.ROOT);
            if (notes.getOrDefault(key, "").isEmpty()) {
                notes.put(key, text.substring(start));
            }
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
