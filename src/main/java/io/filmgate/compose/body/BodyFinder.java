package io.filmgate.compose.body;

import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.Page;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;

/** Watches the slices of one series, and bounds the body on all of them. Whatever is in doubt counts as body. */
public final class BodyFinder {
    /** Slices are judged in cells of about this size, which evens out their noise. */
    private static final double CELL_MILLIMETRES = 2;

    private static final double MARGIN_MILLIMETRES = 4;

    /** In Hounsfield units: denser than cushions and blankets, and lighter than fat. */
    private static final float TISSUE = -600;

    private static final float AIR = -1000;

    /** Where values have no unit, air is what stays within this share of the way from the darkest cell to the bright ones. */
    private static final double AIR_SHARE = 0.04;

    private final ImagePlane.Grid grid;
    private final boolean hounsfield;
    private final boolean axial;
    private final int cellColumns;
    private final int cellRows;
    private final int across;
    private final int down;

    /** The highest value of each cell on any slice, where values have no unit. */
    private final float[] highest;

    private float darkest = Float.POSITIVE_INFINITY;
    private float bright = Float.NEGATIVE_INFINITY;
    private final Rectangle found = new Rectangle(-1, -1);

    /** The grid has a spacing. Only the table under an {@code axial} slice in Hounsfield units is told from the body. */
    public BodyFinder(ImagePlane.Grid grid, boolean hounsfield, boolean axial) {
        this.grid = grid;
        this.hounsfield = hounsfield;
        this.axial = axial;
        this.cellColumns = (int) Math.max(1, Math.min(grid.columns(), Math.round(CELL_MILLIMETRES / grid.across())));
        this.cellRows = (int) Math.max(1, Math.min(grid.rows(), Math.round(CELL_MILLIMETRES / grid.down())));
        this.across = (grid.columns() + cellColumns - 1) / cellColumns;
        this.down = (grid.rows() + cellRows - 1) / cellRows;
        this.highest = new float[across * down];
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    }

    /** A slice's values row by row, with NaN for padding. */
    public void add(float[] values) {
        float[] cells = cells(values);
        if (hounsfield) {
            boolean[] tissue = new boolean[cells.length];
            for (int at = 0; at < cells.length; at++) {
                tissue[at] = cells[at] > TISSUE;
            }
            found.add(new TissueMap(tissue, across, Math.max(cellColumns * grid.across(), cellRows * grid.down()))
                    .bodyBounds(axial));
            return;
        }
        for (int at = 0; at < cells.length; at++) {
            highest[at] = Math.max(highest[at], cells[at]);
        }
        Arrays.sort(cells);
        darkest = Math.min(darkest, cells[0]);
        bright = Math.max(bright, cells[(int) (0.95 * (cells.length - 1))]);
    }

    /** Takes in what another has seen of the same series. */
    public void add(BodyFinder other) {
        found.add(other.found);
        darkest = Math.min(darkest, other.darkest);
        bright = Math.max(bright, other.bright);
        for (int at = 0; at < highest.length; at++) {
            highest[at] = Math.max(highest[at], other.highest[at]);
        }
    }

    /** In pixels, with a margin. Empty if no slice showed anything. */
    public Optional<Rectangle> bounds() {
        Rectangle cells = new Rectangle(found);
        for (int at = 0; !hounsfield && at < highest.length; at++) {
            if (highest[at] > darkest + AIR_SHARE * (bright - darkest)) {
                cells.add(new Rectangle(at % across, at / across, 1, 1));
            }
        }
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        Rectangle pixels = new Rectangle(
                cells.x * cellColumns, cells.y * cellRows, cells.width * cellColumns, cells.height * cellRows);
        pixels.grow(margin(grid.across()), margin(grid.down()));
        return Optional.of(pixels.intersection(new Rectangle(grid.columns(), grid.rows())));
    }

    private static int margin(double spacing) {
        return (int) Math.min(Page.MAX_SIDE, Math.ceil(MARGIN_MILLIMETRES / spacing));
    }

    private float[] cells(float[] values) {
        float air = hounsfield ? AIR : 0;
        float[] means = new float[across * down];
        for (int row = 0; row < grid.rows(); row++) {
            int height = Math.min(cellRows, grid.rows() - row / cellRows * cellRows);
            for (int cell = 0; cell < across; cell++) {
                int start = row * grid.columns() + cell * cellColumns;
                int width = Math.min(cellColumns, grid.columns() - cell * cellColumns);
                float sum = 0;
                for (int at = start; at < start + width; at++) {
                    sum += values[at] > air ? values[at] : Float.isNaN(values[at]) || hounsfield ? air : values[at];
                }
                means[row / cellRows * across + cell] += sum / (width * height);
            }
        }
        return means;
    }
}
