package io.filmgate.compose.codec;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the worker's output from a temporary file: unsigned 16-bit samples, a pixel's side by side. */
public final class DecodedImage implements Closeable {
    private final InputStream in;
    private final byte[] row;

    public DecodedImage(Path file, Codestream stream) throws IOException {
        this.row = new byte[2 * stream.columns() * stream.components()];
        this.in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    }

    /** Gives the next row. Signed JPEG 2000 samples come raised by half their range. */
    public void read(int[] samples) throws IOException {
        if (in.readNBytes(row, 0, row.length) < row.length) {
            throw new EOFException("a temporary file was cut short");
        }
        for (int at = 0; at < row.length / 2; at++) {
            samples[at] = row[2 * at] & 0xFF | (row[2 * at + 1] & 0xFF) << 8;
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
