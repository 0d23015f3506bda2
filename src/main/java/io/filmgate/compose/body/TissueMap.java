package io.filmgate.compose.body;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells the body from the table and head holder in one CT slice. Those are thin and long, where a body is thick. */
final class TissueMap {
    /** In millimetres, as all these are. A table's shell is thinner than this, and a finger is not. */
    private static final double SHELL = 8;

    /** What is thin but shorter than this may be an ear, or the tip of something. */
    private static final double LONG = 70;

    /** How far what is thin, such as an ear or the nose, may stand out from the body; less on the side that it lies on. */
    private static final double REACH = 30;

    private static final double REACH_BELOW = 12;

    /** A solid table is at most this thick, and at least {@link #FLATNESS} times as wide. */
    private static final double PLATE = 30;

    private static final int FLATNESS = 8;

    /** A part this wide and high is a trunk or a head, which lies on the table. */
    private static final double TRUNK = 120;

    /** Cells that touch. Its thickness is the side of the largest square within it, in cells. */
    private record Part(int[] cells, Rectangle bounds, int thickness) {}

    private final boolean[] tissue;
    private final int columns;
    private final int rows;
    private final double cell;

    /** The cells lie row by row, and have sides of {@code cell} millimetres. */
    TissueMap(boolean[] tissue, int columns, double cell) {
        this.tissue = tissue;
        this.columns = columns;
        this.rows = tissue.length / columns;
        this.cell = cell;
    }

    /** In cells. Its size is negative if there is no body. */
    Rectangle bodyBounds(boolean mayHaveTable) {
        List<Part> parts = parts(tissue, true);
        Rectangle bounds = new Rectangle(-1, -1);
        if (!mayHaveTable) {
            parts.forEach(part -> bounds.add(part.bounds));
            return bounds;
        }
        List<Part> cores = parts(thickCells(), true);
        double underside = cores.stream()
                .filter(core -> Math.min(core.bounds.width, core.bounds.height) * cell >= TRUNK)
                .mapToDouble(core -> core.bounds.getMaxY())
                .max()
                .orElse(rows);
        cores.stream()
                .filter(core -> !isPlate(core, cores) && !liesUnder(core, underside))
                .forEach(core -> bounds.add(core.bounds));
        addCavities(bounds);
        Rectangle near = bounds.isEmpty()
                ? new Rectangle()
                : new Rectangle(
                        bounds.x - cells(REACH),
                        bounds.y - cells(REACH),
                        bounds.width + 2 * cells(REACH),
                        bounds.height + cells(REACH) + cells(underside < rows ? REACH_BELOW : REACH));
        for (Part part : parts) {
            boolean small = Math.max(part.bounds.width, part.bounds.height) * cell < LONG;
            boolean shell = !small && part.thickness * cell < SHELL;
            if (shell || liesUnder(part, underside) || isPlate(part, cores)) {
                continue;
            }
            // Far from the body, what is one cell thick is a crease of a blanket, or a wire.
            for (int at : part.cells) {
                if (small && part.thickness > 1 || near.contains(at % columns, at / columns)) {
                    bounds.add(new Rectangle(at % columns, at / columns, 1, 1));
                }
            }
        }
        return bounds;
    }

    private boolean liesUnder(Part part, double underside) {
        return part.bounds.y >= underside && part.thickness * cell <= PLATE;
    }

    /** A flat hand is no table, since nothing thicker lies on it. */
    private boolean isPlate(Part part, List<Part> cores) {
        return part.thickness * cell <= PLATE
                && part.bounds.width * cell >= LONG
                && part.bounds.width >= FLATNESS * part.thickness
                && part.bounds.width >= 3 * part.bounds.height
                && cores.stream()
                        .anyMatch(other ->
                                other.thickness > part.thickness && other.bounds.getMaxY() <= part.bounds.getCenterY());
    }

    /** Adds the air that a thin wall encloses, as in a small chest or a bare skull. A table's hollow is flat, or lies lower. */
    private void addCavities(Rectangle bounds) {
        boolean[] air = new boolean[tissue.length];
        for (int at = 0; at < air.length; at++) {
            air[at] = !tissue[at];
        }
        Rectangle inner = new Rectangle(1, 1, columns - 2, rows - 2);
        double lowest = bounds.isEmpty() ? rows : bounds.getMaxY();
        for (Part space : parts(air, false)) {
            Rectangle cavity = space.bounds;
            if (inner.contains(cavity)
                    && space.thickness * cell >= SHELL
                    && 3 * cavity.height >= cavity.width
                    && cavity.y < lowest) {
                cavity.grow(cells(SHELL / 2), cells(SHELL / 2));
                bounds.add(cavity);
            }
        }
    }

    /** Those that lie in a square of tissue too large for a shell. */
    private boolean[] thickCells() {
        int side = cells(SHELL);
        int[] squares = squares(tissue);
        boolean[] thick = new boolean[tissue.length];
        for (int at = 0; at < squares.length; at++) {
            for (int up = 0; squares[at] >= side && up < side; up++) {
                Arrays.fill(thick, at - up * columns - side + 1, at - up * columns + 1, true);
            }
        }
        return thick;
    }

    private int cells(double millimetres) {
        return (int) Math.min(columns + rows, Math.ceil(millimetres / cell));
    }

    /** For each cell, the side of the largest square of set cells that has it as its lower right corner. */
    private int[] squares(boolean[] set) {
        int[] sides = new int[set.length];
        for (int at = 0; at < set.length; at++) {
            if (set[at]) {
                sides[at] = at < columns || at % columns == 0
                        ? 1
                        : 1 + Math.min(sides[at - columns - 1], Math.min(sides[at - 1], sides[at - columns]));
            }
        }
        return sides;
    }

    /** Tissue also touches at {@code corners}, or a thin slanting shell would fall into pieces. Air must not leak there. */
    private List<Part> parts(boolean[] set, boolean corners) {
        int[] squares = squares(set);
        boolean[] seen = new boolean[set.length];
        int[] queue = new int[set.length];
        List<Part> parts = new ArrayList<>();
        for (int start = 0; start < set.length; start++) {
            if (set[start] && !seen[start]) {
                parts.add(flood(start, corners, squares, seen, queue));
            }
        }
        return parts;
    }

    private Part flood(int start, boolean corners, int[] squares, boolean[] seen, int[] queue) {
        Rectangle bounds = new Rectangle(start % columns, start / columns, 0, 0);
        int thickness = 0;
        int count = 0;
        queue[count++] = start;
        seen[start] = true;
        for (int next = 0; next < count; next++) {
            int x = queue[next] % columns;
            int y = queue[next] / columns;
            bounds.add(x, y);
            thickness = Math.max(thickness, squares[queue[next]]);
            for (int row = Math.max(0, y - 1); row <= Math.min(rows - 1, y + 1); row++) {
                for (int at = row * columns + Math.max(0, x - 1);
                        at <= row * columns + Math.min(columns - 1, x + 1);
                        at++) {
                    if (squares[at] > 0 && !seen[at] && (corners || row == y || at == row * columns + x)) {
                        seen[at] = true;
                        queue[count++] = at;
                    }
                }
            }
        }
        bounds.setSize(bounds.width + 1, bounds.height + 1);
        return new Part(Arrays.copyOf(queue, count), bounds, thickness);
    }
}
