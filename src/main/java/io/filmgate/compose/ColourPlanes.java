package io.filmgate.compose;

import io.filmgate.film.ColourHardcopyWriter;
import io.filmgate.film.HardcopyWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The red, green and blue of one image box, each drawn into a file of its own and then read side by side. */
final class ColourPlanes implements ColourHardcopyWriter.Rows, Closeable {
    private final List<FileChannel> planes = new ArrayList<>();
    private final int columns;
    private final int rows;
    private final ByteBuffer line;

    ColourPlanes(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        this.line = ByteBuffer.allocate(columns);
    }

    /** Takes the next of the three. */
    void add(HardcopyWriter.Rows source, Path file) throws IOException {
        FileChannel plane = FileChannel.open(
                file,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        planes.add(plane);
        short[] values = new short[columns];
        for (int row = 0; row < rows; row++) {
            source.fill(row, values);
            line.clear();
            for (short value : values) {
                line.put((byte) ((value * 255 + HardcopyWriter.WHITE / 2) / HardcopyWriter.WHITE));
            }
            for (line.flip(); line.hasRemaining(); ) {
                plane.write(line);
            }
        }
    }

    @Override
    public void fill(int row, byte[] rgb) throws IOException {
        for (int channel = 0; channel < planes.size(); channel++) {
            for (line.clear(); line.hasRemaining(); ) {
                if (planes.get(channel).read(line, (long) row * columns + line.position()) < 0) {
                    throw new EOFException("a temporary file was cut short");
                }
            }
            for (int column = 0; column < columns; column++) {
                rgb[3 * column + channel] = line.get(column);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel plane : planes) {
            plane.close();
        }
    }
}
