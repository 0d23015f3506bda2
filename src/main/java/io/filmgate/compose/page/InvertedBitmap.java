package io.filmgate.compose.page;

import io.filmgate.film.pixels.HardcopyWriter;
import java.io.IOException;

/** A bitmap with black and white changed over. It takes over its source. */
public record InvertedBitmap(Bitmap source) implements Bitmap {
    @Override
    public void fill(int row, short[] values) throws IOException {
        source.fill(row, values);
        for (int at = 0; at < values.length; at++) {
            values[at] = (short) (HardcopyWriter.WHITE - values[at]);
        }
    }

    @Override
    public String window() {
        return source.window();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
