package io.filmgate.compose.page;

import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.RawPixels;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** A page's rows, asked for once each from the top. It may hold memory that others wait for, so close it promptly. */
public interface Bitmap extends HardcopyWriter.Rows, Closeable {
    /** How the tones were chosen, for a caption; empty if there was no choice. */
    default String window() {
        return "";
    }

    /** Present if its rows are just these pixels, so that they need not be copied. */
    default Optional<RawPixels> raw() {
        return Optional.empty();
    }

    @Override
    void close() throws IOException;

    /** The hardcopy value for a brightness from 0 to 1. */
    static short level(double brightness) {
        return (short) (Math.max(0, Math.min(1, brightness)) * HardcopyWriter.WHITE + 0.5);
    }
}
