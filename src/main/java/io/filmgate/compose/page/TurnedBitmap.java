package io.filmgate.compose.page;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Rotates and flips a bitmap. The stored rows wait in a file, so memory does not grow with them. */
public final class TurnedBitmap implements Bitmap {
    private static final int BAND_PIXELS = 1 << 21;

    private final FileChannel stored;
    private final int columns;
    private final int rows;
    private final boolean onItsSide;
    private final boolean mirrorsColumns;
    private final boolean mirrorsRows;
    private final int bandColumns;
    private final String window;
    private final ByteBuffer band;

    private TurnedBitmap(FileChannel stored, int columns, int rows, PageTransform transform, String window) {
        this.stored = stored;
        this.columns = columns;
        this.rows = rows;
        this.window = window;
        this.onItsSide = transform.onItsSide();
        this.mirrorsColumns = transform.mirrorsColumns();
        this.mirrorsRows = transform.mirrorsRows();
        this.bandColumns = Math.min(columns, BAND_PIXELS / rows);
        this.band = ByteBuffer.allocate(2 * (onItsSide ? bandColumns * rows : columns));
    }

    /** Takes over the picture, which has this size before it is turned. */
    public static Bitmap of(Bitmap picture, int columns, int rows, PageTransform transform, Supplier<Path> file)
            throws IOException {
        if (transform.equals(PageTransform.NONE)) {
            return picture;
        }
        try (picture) {
            FileChannel channel = FileChannel.open(file.get(), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
            try {
                TurnedBitmap turned = new TurnedBitmap(channel, columns, rows, transform, picture.window());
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
    public String window() {
        return window;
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
