package io.filmgate.compose.label;

import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.MarginRows;
import java.awt.Rectangle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** The margins of an image, with their marks. A mark's stencil is held only while rows pass through it. */
final class MarkedRows implements MarginRows {
    /**
     * @param reach how many rows above its anchor it may have ink
     * @param dark its ink is dark on a light ground, on film too
     */
    record Mark(int column, int row, Supplier<Stencil> stencil, int reach, boolean dark) {}

    private record Drawn(Mark mark, Stencil stencil) {}

    private final Deque<Mark> coming;
    private final List<Drawn> current = new ArrayList<>();

    private final Rectangle place;
    private final boolean onPaper;
    private final short[] blank;

    /** {@code place} is the image's, in a bitmap of that many columns. */
    MarkedRows(List<Mark> marks, Rectangle place, int columns, boolean onPaper) {
        this.coming = new ArrayDeque<>(marks.stream()
                .sorted(Comparator.comparingInt(mark -> mark.row() - mark.reach()))
                .toList());

        this.place = place;
        this.onPaper = onPaper;

        this.blank = new short[columns];
        if (onPaper) {
            Arrays.fill(blank, (short) HardcopyWriter.WHITE);
        }
    }

    @Override
    public Rectangle place() {
        return place;
    }

    @Override
    public short blank() {
        return blank[0];
    }

    @Override
    public boolean fillMargins(int row, short[] values) {
        while (!coming.isEmpty() && coming.element().row() - coming.element().reach() <= row) {
            Mark mark = coming.remove();
            Stencil stencil = mark.stencil().get();
            current.add(new Drawn(mark, mark.dark() && !onPaper ? stencil.negative() : stencil));
        }
        if (current.isEmpty()) {
            return false;
        }
        System.arraycopy(blank, 0, values, 0, blank.length);
        for (int at = current.size() - 1; at >= 0; at--) {
            Drawn drawn = current.get(at);
            int y = row - drawn.mark().row() - drawn.stencil().top();
            drawn.stencil().drawRow(y, values, drawn.mark().column(), onPaper);
            if (y >= drawn.stencil().rows()) {
                current.remove(at);
            }
        }
        return true;
    }

    /** The whole image. */
    HardcopyWriter.Rows around(HardcopyWriter.Rows picture) {
        short[] line = new short[place.width];
        return (row, values) -> {
            if (!fillMargins(row, values)) {
                System.arraycopy(blank, 0, values, 0, blank.length);
            }
            if (row >= place.y && row < place.y + place.height) {
                picture.fill(row - place.y, line);
                System.arraycopy(line, 0, values, place.x, line.length);
            }
        };
    }
}
