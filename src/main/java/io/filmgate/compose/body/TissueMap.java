package io.filmgate.compose.body;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells the body from the table and head holder in one CT slice. Those are thin and long, where a body is thick. */
final class TissueMap {
    /** In millimetres, as all these are. A table's shell is thinner than this, and a finger is not. */
    private static final double SHELL = 8;

    /** What is thin but shorter than this may be an ear, or the tip of something, and is kept. */
    private static final double LONG = 70;

    /** How far what is thin and joined to the body, such as an ear or the nose, may stand out from it. */
    private static final double REACH = 30;

    /** A solid table is at most this thick, and at least {@link #FLATNESS} times as wide. */
    private static final double PLATE = 30;

    private static final int FLATNESS = 8;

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
        List<Part> parts = parts(tissue);
        Rectangle bounds = new Rectangle(-1, -1);
        boolean[] body = new boolean[tissue.length];
        for (Part part : parts) {
            boolean thick = part.thickness * cell >= SHELL;
            boolean small = Math.max(part.bounds.width, part.bounds.height) * cell < LONG;
            if (!mayHaveTable || !thick && (small || isRing(part))) {
                bounds.add(part.bounds);
            } else if (thick && !isPlate(part, parts)) {
                Arrays.stream(part.cells).forEach(at -> body[at] = true);
            }
        }
        bounds.add(withoutShells(body));
        return bounds;
    }

    /** Such as a bare skull, or the wall of a small chest. A hollow table is flatter, and a head holder is open at the top. */
    private boolean isRing(Part part) {
        int middle = (int) part.bounds.getCenterX();
        return 2 * part.bounds.height >= part.bounds.width
                && Arrays.stream(part.cells)
                        .anyMatch(at -> at % columns == middle && at / columns < part.bounds.getCenterY());
    }

    /** A flat hand is no table, since nothing thicker lies on it. */
    private boolean isPlate(Part part, List<Part> all) {
        return part.thickness * cell <= PLATE
                && part.bounds.width * cell >= LONG
                && part.bounds.width >= FLATNESS * part.thickness
                && all.stream()
                        .anyMatch(other -> other.thickness > part.thickness
                                && other.bounds.getMaxY() <= part.bounds.getMaxY()
                                && other.bounds.getCenterY() < part.bounds.getCenterY());
    }

    /** Cuts off a shell that the body touches. What the body encloses counts as thick, so a thin chest wall stays with its lung. */
    private Rectangle withoutShells(boolean[] body) {
        boolean[] air = new boolean[body.length];
        for (int at = 0; at < air.length; at++) {
            air[at] = !body[at];
        }
        Rectangle inner = new Rectangle(1, 1, columns - 2, rows - 2);
        for (Part space : parts(air)) {
            if (inner.contains(space.bounds)) {
                Arrays.stream(space.cells).forEach(at -> body[at] = true);
            }
        }
        int[] squares = squares(body);
        Rectangle thick = new Rectangle(-1, -1);
        for (int at = 0; at < squares.length; at++) {
            if (squares[at] * cell >= SHELL) {
                thick.add(new Rectangle(
                        at % columns + 1 - squares[at], at / columns + 1 - squares[at], squares[at], squares[at]));
            }
        }
        Rectangle kept = new Rectangle(-1, -1);
        if (!thick.isEmpty()) {
            int reach = (int) Math.min(columns + rows, Math.ceil(REACH / cell));
            thick.grow(reach, reach);
            for (int at = 0; at < body.length; at++) {
                if (body[at] && thick.contains(at % columns, at / columns)) {
                    kept.add(new Rectangle(at % columns, at / columns, 1, 1));
                }
            }
        }
        return kept;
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

    private List<Part> parts(boolean[] set) {
        int[] squares = squares(set);
        boolean[] seen = new boolean[set.length];
        int[] queue = new int[set.length];
        List<Part> parts = new ArrayList<>();
        for (int start = 0; start < set.length; start++) {
            if (set[start] && !seen[start]) {
                parts.add(flood(start, squares, seen, queue));
            }
        }
        return parts;
    }

    /** Cells that meet at a corner touch, or a thin slanting shell would fall into pieces. */
    private Part flood(int start, int[] squares, boolean[] seen, int[] queue) {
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
                    if (squares[at] > 0 && !seen[at]) {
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
