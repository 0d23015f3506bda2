package io.filmgate.preview;

import io.filmgate.film.pixels.HardcopyImage;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;

/** Resamples an image into a picture in one pass, holding a few rows. */
final class Scaler {
    /** Takes the rows of the part that is shown. */
    interface Target {
        void set(int y, byte[] levels);
    }

    private final HardcopyImage image;
    private final Rectangle whole;
    private final Rectangle shown;
    private final String magnification;
    private final ResampleKernel[] columns;
    private final float[][] recentRows;
    private int rowsRead;

    /** {@code whole} is where all of the image would lie in the picture, and {@code shown} the part to paint. */
    Scaler(HardcopyImage image, Rectangle whole, Rectangle shown, String magnification) {
        this.image = image;
        this.whole = whole;
        this.shown = shown;
        this.magnification = magnification;
        this.columns = new ResampleKernel[shown.width];
        this.recentRows = new float[ResampleKernel.OVERLAP][shown.width];
        Arrays.setAll(columns, x -> taps(shown.x + x - whole.x, whole.width, image.columns()));
    }

    void paint(PValueRows source, Target picture) throws IOException {
        float[] sum = new float[shown.width];
        byte[] greys = new byte[shown.width];
        for (int y = shown.y; y < shown.y + shown.height; y++) {
            ResampleKernel rows = taps(y - whole.y, whole.height, image.rows());
            Arrays.fill(sum, 0);
            for (int at = 0; at < rows.weights().length; at++) {
                float[] row = row(rows.first() + at, source);
                float weight = rows.weights()[at];
                for (int x = 0; x < sum.length; x++) {
                    sum[x] += weight * row[x];
                }
            }
            for (int x = 0; x < sum.length; x++) {
                greys[x] = grey(sum[x]);
            }
            picture.set(y, greys);
        }
    }

    /** P-values and a screen's grey levels both rise in steps that look about even, so one stands for the other. */
    static byte grey(double pValue) {
        return (byte) Math.max(0, Math.min(255, Math.round(255 * pValue)));
    }

    private float[] row(int index, PValueRows source) throws IOException {
        for (; rowsRead <= index - ResampleKernel.OVERLAP; rowsRead++) {
            source.skip();
        }
        for (; rowsRead <= index; rowsRead++) {
            float[] tones = source.next();
            float[] scaled = recentRows[rowsRead % ResampleKernel.OVERLAP];
            for (int x = 0; x < scaled.length; x++) {
                scaled[x] = columns[x].apply(tones);
            }
        }
        return recentRows[index % ResampleKernel.OVERLAP];
    }

    private ResampleKernel taps(int offset, int length, int sourceLength) {
        double step = sourceLength / (double) length;
        return ResampleKernel.at((offset + 0.5) * step, step, sourceLength, magnification);
    }
}
