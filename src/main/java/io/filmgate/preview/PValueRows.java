package io.filmgate.preview;

import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.ViewingConditions;
import java.io.Closeable;
import java.io.IOException;

/** One channel of an image as P-values, a row at a time from the top. */
final class PValueRows implements Closeable {
    /** In place of a channel's number: the image as grey. */
    static final int GREY = -1;

    private final float[] tones;
    private final float[] row;
    private final SampleRows stored;

    PValueRows(ImageBox box, ViewingConditions lighting, int channel) throws IOException {
        HardcopyImage image = box.image();
        this.tones = tones(box, channel == GREY ? SampleRows.greyBits(image) : image.bitsStored(), lighting);
        this.row = new float[image.columns()];
        this.stored = channel == GREY ? SampleRows.ofGrey(image) : SampleRows.ofChannel(image, channel);
    }

    /** The array is used again by the next call. */
    float[] next() throws IOException {
        int[] values = stored.next();
        for (int column = 0; column < row.length; column++) {
            row[column] = tones[values[column]];
        }
        return row;
    }

    void skip() throws IOException {
        stored.next();
    }

    @Override
    public void close() throws IOException {
        stored.close();
    }

    /** Polarity comes before the LUT (PS3.4 H.2.1.2). */
    private static float[] tones(ImageBox box, int bits, ViewingConditions lighting) {
        PresentationLut lut = box.lut().orElse(PresentationLut.Shape.IDENTITY);
        boolean negative = box.image().inverted() != box.reversed();
        ViewingConditions own = lighting.within(box);
        // A box with densities of its own uses a part of the film's range.
        double black = own.equals(lighting) ? 0 : lighting.pValue(own.maxDensity());
        double white = own.equals(lighting) ? 1 : lighting.pValue(own.minDensity());
        float[] tones = new float[1 << bits];
        for (int stored = 0; stored < tones.length; stored++) {
            double value = stored / (tones.length - 1.0);
            tones[stored] = (float) (black + (white - black) * lut.apply(negative ? 1 - value : value, bits, own));
        }
        return tones;
    }
}
