package io.filmgate.preview;

import io.filmgate.film.HardcopyImage;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PresentationLut;
import io.filmgate.film.ViewingConditions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;

/** An image's P-values, a row at a time from the top. */
final class PValueRows implements Closeable {
    private final HardcopyImage image;
    private final float[] tones;
    private final float[] row;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final int swap;
    private int filled;
    private int taken;

    PValueRows(ImageBox box, ViewingConditions lighting) throws IOException {
        this.image = box.image();
        this.tones = tones(box, lighting);
        this.row = new float[image.columns()];
        this.swap = image.bytesSwapped() ? 1 : 0;
        this.in = Channels.newInputStream(image.open());
    }

    /** The array is used again by the next call. */
    float[] next() throws IOException {
        boolean wide = image.bitsAllocated() == 16;
        for (int column = 0; column < row.length; column++) {
            if (taken >= filled) {
                refill();
            }
            int stored = buffer[taken++ ^ swap] & 0xFF;
            if (wide) {
                stored |= (buffer[taken++ ^ swap] & 0xFF) << 8;
            }
            row[column] = tones[stored & tones.length - 1];
        }
        return row;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void refill() throws IOException {
        filled = in.readNBytes(buffer, 0, buffer.length);
        taken = 0;
        if (filled == 0) {
            throw HardcopyImage.changed(image.file().name());
        }
    }

    /** Polarity comes before the LUT (PS3.4 H.2.1.2). */
    private static float[] tones(ImageBox box, ViewingConditions lighting) {
        int bits = box.image().bitsStored();
        PresentationLut lut = box.lut().orElse(PresentationLut.Shape.IDENTITY);
        boolean negative = box.image().inverted() != box.reversed();
        float[] tones = new float[1 << bits];
        for (int stored = 0; stored < tones.length; stored++) {
            double value = stored / (tones.length - 1.0);
            tones[stored] = (float) lut.apply(negative ? 1 - value : value, bits, lighting);
        }
        return tones;
    }
}
