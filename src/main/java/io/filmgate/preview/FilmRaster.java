package io.filmgate.preview;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.OutputStream;

/** A whole film as 8-bit P-values, fine enough for its finest image, up to a printer's 300 dpi. It is drawn in bands. */
public final class FilmRaster {
    private static final double LEAST_PER_MILLIMETRE = 100 / 25.4;
    private static final double MOST_PER_MILLIMETRE = 300 / 25.4;
    private static final int LONGEST_SIDE = 16_384;
    private static final int BAND_PIXELS = 4 << 20;

    private final FilmPage page;
    private final double scale;

    public FilmRaster(FilmPage page) {
        this.page = page;
        this.scale = Math.min(
                Math.max(LEAST_PER_MILLIMETRE, page.finestPixelsPerMillimetre()),
                Math.min(
                        MOST_PER_MILLIMETRE,
                        LONGEST_SIDE / Math.max(page.size().width(), page.size().height())));
    }

    /** Always even, as the length of DICOM's pixel data must be. */
    public int columns() {
        return 2 * (int) Math.max(1, Math.round(page.size().width() * scale / 2));
    }

    public int rows() {
        return (int) Math.max(1, Math.round(page.size().height() * scale));
    }

    public int samplesPerPixel() {
        return page.isColour() ? 3 : 1;
    }

    /** Row after row; a colour pixel is red, green and blue. */
    public void write(OutputStream out) throws IOException {
        int bandRows = BAND_PIXELS / columns();
        // The page ends exactly with the last column, which would otherwise be left white.
        double fitted =
                Math.max(columns() / page.size().width(), rows() / page.size().height());
        for (int top = 0; top < rows(); top += bandRows) {
            Rectangle band = new Rectangle(0, top, columns(), Math.min(bandRows, rows() - top));
            byte[] samples = RasterCanvas.samplesOf(RasterCanvas.draw(page, fitted, band));
            for (int at = 0; page.isColour() && at < samples.length; at += 3) {
                byte blue = samples[at];
                samples[at] = samples[at + 2];
                samples[at + 2] = blue;
            }
            out.write(samples);
        }
    }
}
