package io.filmgate.film;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Image Display Format (PS3.3 §C.13.3).
 *
 * @param text as it is sent
 * @param lines the boxes in each row or, with {@code byColumn}, each column; empty if only the printer knows
 */
public record DisplayFormat(String text, List<Integer> lines, boolean byColumn) {
    private static final int LONGEST_LINE = 32;
    private static final Pattern COUNTS = Pattern.compile("\\d{1,2}(,\\d{1,2}){0," + (LONGEST_LINE - 1) + "}");

    public static DisplayFormat standard(int columns, int rows) {
        return new DisplayFormat("STANDARD\\" + columns + "," + rows, Collections.nCopies(rows, columns), false);
    }

    public static Optional<DisplayFormat> parse(String text) {
        String[] parts = text.replace(" ", "").split("\\\\", 2);
        if (List.of("SLIDE", "SUPERSLIDE", "CUSTOM").contains(parts[0])) {
            return Optional.of(new DisplayFormat(text, List.of(), false));
        }
        if (parts.length < 2 || !COUNTS.matcher(parts[1]).matches()) {
            return Optional.empty();
        }
        List<Integer> counts =
                Stream.of(parts[1].split(",")).map(Integer::valueOf).toList();
        if (counts.stream().anyMatch(count -> count < 1 || count > LONGEST_LINE)) {
            return Optional.empty();
        }
        return switch (parts[0]) {
            case "STANDARD" ->
                counts.size() == 2 ? Optional.of(standard(counts.get(0), counts.get(1))) : Optional.empty();
            case "ROW", "COL" -> Optional.of(new DisplayFormat(text, counts, parts[0].equals("COL")));
            default -> Optional.empty();
        };
    }

    /** Whether it is a grid, with {@link #columns} and {@link #rows}. */
    public boolean isStandard() {
        return text.startsWith("STANDARD\\");
    }

    public int columns() {
        return lines.get(0);
    }

    public int rows() {
        return lines.size();
    }

    /** A grid as a printer's section and the option {@code layout} spell it, such as {@code 3,4}. */
    public String columnsAndRows() {
        return columns() + "," + rows();
    }

    /** The number of image boxes, or the most that we allow if only the printer knows. */
    public int boxes() {
        return lines.isEmpty()
                ? LONGEST_LINE * LONGEST_LINE
                : lines.stream().mapToInt(count -> count).sum();
    }
}
