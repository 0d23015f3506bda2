package io.filmgate.film.pixels;

import java.nio.file.Path;

/**
 * Pixels that a table alone turns into hardcopy values: little endian words that lie in a file, row after row.
 *
 * @param shift how many bits up in its word a pixel's index into the table is
 * @param table its length is a power of two, and bits above it are ignored
 */
@SuppressWarnings("ArrayRecordComponent")
public record RawPixels(Path file, long offset, int columns, int rows, int shift, short[] table) {
    public long bytes() {
        return 2L * columns * rows;
    }
}
