package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.PixelLoops;
import io.filmgate.film.pixels.RawPixels;
import java.io.IOException;
import java.util.Optional;

/** A frame's rows in their tones, with shutter and overlays on top. */
final class FrameBitmap implements Bitmap {
    /** The hardcopy value for each cell of a one-sample image, and how it was chosen. */
    record Tones(CellTones ofCells, String words) {}

    private final Frame frame;
    private final PixelModule pixels;
    private final Tones tones;
    private final FrameMarks marks;
    private final ColourChannel channel;
    /** One row ahead, since the outline of a region depends on the row below. */
    private final int[] cells;

    FrameBitmap(Frame frame, PixelModule pixels, Tones tones, FrameMarks marks, ColourChannel channel) {
        this.channel = channel;
        this.frame = frame;
        this.pixels = pixels;
        this.tones = tones;
        this.marks = marks;
        this.cells = new int[pixels.columns() * pixels.samples()];
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        if (frame instanceof WordFrame words
                && tones.ofCells() instanceof CellTones.Table table
                && !marks.hasOverlays()) {
            words.read(row, values);
            PixelLoops.lookUp(values, table.shift(), table.table());
        } else {
            fillFromCells(row, values);
        }
        marks.draw(row, values);
    }

    private void fillFromCells(int row, short[] values) throws IOException {
        if (row == 0) {
            advance(0);
        }
        if (pixels.samples() == 1) {
            tones.ofCells().apply(cells, values);
        } else {
            fillFromColour(values);
        }
        advance(row + 1);
    }

    @Override
    public Optional<RawPixels> raw() {
        return frame instanceof WordFrame words && tones.ofCells() instanceof CellTones.Table table && marks.isEmpty()
                ? words.raw(table)
                : Optional.empty();
    }

    @Override
    public String window() {
        return tones.words();
    }

    @Override
    public void close() throws IOException {
        frame.close();
    }

    private void advance(int row) throws IOException {
        if (row < pixels.rows()) {
            frame.read(row, cells);
        }
        marks.load(row, cells);
    }

    private void fillFromColour(short[] values) {
        double white = pixels.most() - pixels.least();
        PixelModule.Photometric photometric = frame.photometric(pixels.photometric());
        for (int column = 0; column < values.length; column++) {
            double first = sample(3 * column) / white;
            double second = sample(3 * column + 1);
            double third = sample(3 * column + 2);
            double neutral = (white + 1) / 2;
            values[column] = Bitmap.level(
                    switch (photometric) {
                        case RGB -> channel.of(first, second / white, third / white);
                        case YBR_PARTIAL_422 ->
                            channel.ofYcc(
                                    (255 * first - 16) / 219,
                                    (second - neutral) / white * 255 / 224,
                                    (third - neutral) / white * 255 / 224);
                        default -> channel.ofYcc(first, (second - neutral) / white, (third - neutral) / white);
                    });
        }
    }

    private double sample(int at) {
        return pixels.isWide() ? pixels.stored(cells[at]) : pixels.code(cells[at]);
    }
}
