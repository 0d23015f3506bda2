package io.filmgate.curve.internal;

import io.filmgate.text.SafeText;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's lines as rows of cells, without comments. */
final class Grid {
    static final int MOST_COLUMNS = 300;

    private static final int LONGEST_CELL = 300;
    private static final int MOST_LINES_IN_A_CELL = 4;

    /** Not a comment: "#DIV/0!", "Reading #1", or "#" as a heading. */
    private static final Pattern COMMENT = Pattern.compile(
            "(?i)^\\W{0,9}?#(?![,;\\t]|" + LineTokenizer.ERROR_VALUE + ")" + "|(?<!\\p{L})#(?![\\d,;|\\t\"]|$|"
                    + LineTokenizer.ERROR_VALUE + ")(?<!\\p{L} #(?=[ :]{1,3}\\w*\\d))");

    final char separator;
    final List<String> comments = new ArrayList<>();

    private final List<List<SheetCell>> rows = new ArrayList<>();
    private int width;

    Grid(TextFile file, char separator) {
        this.separator = separator;
        List<String> lines = file.lines();
        while (rows.size() < lines.size()) {
            int first = rows.size();
            int last = endOfQuotes(lines, first);
            add(first + 1, String.join(" ", lines.subList(first, last + 1)));
            while (rows.size() <= last) {
                rows.add(List.of());
            }
        }
    }

    private Grid(Grid other) {
        this.separator = other.separator;
        this.width = other.height();
        comments.addAll(other.comments);
        for (int column = 0; column < other.width; column++) {
            List<SheetCell> row = new ArrayList<>();
            for (int line = 0; line < other.height(); line++) {
                row.add(other.at(line, column));
            }
            rows.add(row);
        }
    }

    /** Cells keep their addresses. */
    Grid transposed() {
        return new Grid(this);
    }

    int height() {
        return rows.size();
    }

    int width() {
        return width;
    }

    List<SheetCell> row(int row) {
        return row >= 0 && row < rows.size() ? rows.get(row) : List.of();
    }

    SheetCell at(int row, int column) {
        List<SheetCell> cells = row(row);
        return column >= 0 && column < cells.size() ? cells.get(column) : new SheetCell(row + 1, column, "", "", null);
    }

    int numbersIn(int row) {
        return (int) row(row).stream().filter(SheetCell::isNumber).count();
    }

    boolean isBlank(int row) {
        return row(row).stream().allMatch(SheetCell::isEmpty);
    }

    /** A heading may hold a line break. */
    private int endOfQuotes(List<String> lines, int first) {
        String line = lines.get(first);
        int quote = line.lastIndexOf('"');
        if (quote >= 0 && opensQuote(line) && (quote == 0 || line.charAt(quote - 1) == separator)) {
            for (int last = first + 1; last < Math.min(lines.size(), first + MOST_LINES_IN_A_CELL); last++) {
                if (opensQuote(lines.get(last))) {
                    return last;
                }
            }
        }
        return first;
    }

    private static boolean opensQuote(String line) {
        return line.chars().filter(letter -> letter == '"').count() % 2 == 1;
    }

    private void add(int line, String text) {
        String content = text.replace('\u201C', '"').replace('\u201D', '"');
        Matcher comment = COMMENT.matcher(content);
        if (content.indexOf('#') >= 0 && comment.find()) {
            comments.add(text.substring(comment.end()));
            content = content.substring(0, comment.end() - 1);
        }
        List<SheetCell> cells = new ArrayList<>();
        for (String field :
                separator == ' ' ? words(content) : LineTokenizer.fields(content, separator, MOST_COLUMNS)) {
            cells.add(SheetCell.of(line, cells.size(), SafeText.truncate(field, LONGEST_CELL)));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        width = Math.max(width, cells.size());
        rows.add(cells);
    }

    /** A unit stays with the word before it. Where wide gaps part the headings, single spaces do not. */
    private static List<String> words(String line) {
        String text = line.replace("\"", "").strip();
        boolean ofText = !LineTokenizer.startsLikeNumber(text);
        if (ofText && (text.contains("  ") || text.contains("\t"))) {
            return List.of(text.split("\\s{2,}|\t", MOST_COLUMNS));
        }
        List<String> words = new ArrayList<>();
        for (String word : text.split("\\s+", MOST_COLUMNS)) {
            boolean attached = !words.isEmpty()
                    && (word.startsWith("(")
                            || word.startsWith("[")
                            || (!ofText || words.size() > 1)
                                    && !Character.isDigit(word.charAt(0))
                                    && Unit.of(word) != null);
            words.add(attached ? words.remove(words.size() - 1) + " " + word : word);
        }
        return ofText && !(words.size() > 1 && Heading.namesColumns(words)) ? List.of(text) : words;
    }
}
