package io.filmgate.film.pixels;

import java.io.Closeable;
import java.io.IOException;

/** One channel of a hardcopy image, a row at a time from the top, however its file is laid out. */
public interface SampleRows extends Closeable {
    /** The depth of the grey that a colour image becomes. */
    int LUMA_BITS = 12;

    /** The array is used again by the next call. */
    int[] next() throws IOException;

    /** Red, green or blue, from 0. Each channel of a grey image is its stored values. */
    static SampleRows ofChannel(HardcopyImage image, int channel) throws IOException {
        return new StoredSampleRows(image, channel);
    }

    /** The stored values of a grey image, or the luma of a colour one. */
    static SampleRows ofGrey(HardcopyImage image) throws IOException {
        return image.isColour() ? new LumaRows(image) : ofChannel(image, 0);
    }

    /** The depth of {@link #ofGrey}. */
    static int greyBits(HardcopyImage image) {
        return image.isColour() ? LUMA_BITS : image.bitsStored();
    }
}
