package io.filmgate.compose.picture;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.compose.page.Bitmap;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Sets a picture upright by its EXIF orientation. The stored rows wait in a file, so memory does not grow with them. */
final class ExifOrientedBitmap implements Bitmap {
    private static final int BAND_PIXELS = 1 << 21;

    private final FileChannel stored;
    private final int columns;
    private final int rows;
    private final boolean onItsSide;
    private final boolean mirrorsColumns;
    private final boolean mirrorsRows;
    private final int bandColumns;
    private final ByteBuffer band;

    private ExifOrientedBitmap(FileChannel stored, PictureHeader shape) {
        int orientation = shape.orientation();
        this.stored = stored;
        this.columns = (int) shape.columns();
        this.rows = (int) shape.rows();
        this.onItsSide = shape.onItsSide();
        this.mirrorsColumns = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
        this.mirrorsRows = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
        this.bandColumns = Math.min(columns, BAND_PIXELS / rows);
        this.band = ByteBuffer.allocate(2 * (onItsSide ? bandColumns * rows : columns));
    }

    /** Reads and closes the picture. */
    static Bitmap of(Bitmap picture, PictureHeader shape, Path file) throws IOException {
        try (picture) {
            FileChannel channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
            try {
                ExifOrientedBitmap turned = new ExifOrientedBitmap(channel, shape);
                turned.store(picture);
                return turned;
            } catch (IOException problem) {
                channel.close();
                throw problem;
            }
        }
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        if (!onItsSide) {
            read(band.clear(), (long) row * columns);
            band.flip().asShortBuffer().get(values);
            return;
        }
        int within = row % bandColumns;
        for (int line = 0; within == 0 && line < rows; line++) {
            read(
                    band.slice(2 * line * bandColumns, 2 * Math.min(bandColumns, columns - row)),
                    (long) line * columns + row);
        }
        for (int line = 0; line < rows; line++) {
            values[line] = band.getShort(2 * (line * bandColumns + within));
        }
    }

    @Override
    public void close() throws IOException {
        stored.close();
    }

    /** Mirrors on the way in, which leaves only the transposition. */
    private void store(Bitmap picture) throws IOException {
        short[] values = new short[columns];
        ByteBuffer bytes = ByteBuffer.allocate(2 * columns);
        for (int row = 0; row < rows; row++) {
            picture.fill(row, values);
            bytes.clear();
            for (int column = 0; column < columns; column++) {
                bytes.putShort(values[mirrorsColumns ? columns - 1 - column : column]);
            }
            stored.position(2L * columns * (mirrorsRows ? rows - 1 - row : row));
            for (bytes.flip(); bytes.hasRemaining(); ) {
                stored.write(bytes);
            }
        }
    }

    private void read(ByteBuffer into, long firstPixel) throws IOException {
        while (into.hasRemaining()) {
            if (stored.read(into, 2 * firstPixel + into.position()) < 0) {
                throw new EOFException("a temporary file was cut short");
            }
        }
    }
}
