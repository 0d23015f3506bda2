package io.filmgate.compose.image;

import io.filmgate.compose.image.PixelModule.Photometric;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.FileSlicesInputStream;
import java.io.IOException;
import java.util.List;

/** A frame's rows through its table, with the overlays on top. */
final class FrameBitmap implements Bitmap {
    /** The hardcopy value for each code of a one-sample image, and how it was chosen. */
    record Tones(short[] table, String words) {
        static final Tones OF_COLOUR = new Tones(new short[0], "");
    }

    private final Frame frame;
    private final int index;
    private final PixelModule pixels;
    private final Tones tones;
    private final List<Overlay> overlays;
    private final FileSlicesInputStream file;
    private final int[] cells;

    FrameBitmap(
            Frame frame,
            int index,
            PixelModule pixels,
            Tones tones,
            List<Overlay> overlays,
            FileSlicesInputStream file) {
        this.frame = frame;
        this.index = index;
        this.pixels = pixels;
        this.tones = tones;
        this.overlays = overlays;
        this.file = file;
        this.cells = new int[pixels.columns() * pixels.samples()];
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        frame.read(row, cells);
        short[] table = tones.table();
        for (int column = 0; column < values.length; column++) {
            values[column] =
                    table.length > 0 ? table[pixels.code(cells[column])] : Bitmap.level(brightness(3 * column));
        }
        for (Overlay overlay : overlays) {
            overlay.draw(file, index, row, cells, values);
        }
    }

    @Override
    public String window() {
        return tones.words();
    }

    @Override
    public void close() throws IOException {
        frame.close();
    }

    private double brightness(int at) {
        double white = pixels.levels() - 1;
        double first = pixels.code(cells[at]) / white;
        if (frame.photometric() == Photometric.RGB) {
            return Bitmap.luma(first, pixels.code(cells[at + 1]) / white, pixels.code(cells[at + 2]) / white);
        }
        return frame.photometric() == Photometric.YBR_PARTIAL_422 ? (255 * first - 16) / 219 : first;
    }
}
