package io.filmgate.compose.image;

import io.filmgate.compose.page.PixelLoops;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Value;
import io.filmgate.film.pixels.PixelReader;
import io.filmgate.film.pixels.PlainPixelReader;
import io.filmgate.film.pixels.RawPixels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Optional;

/** Uncompressed pixels of one 16-bit word each, which most grey images have. They are read in strips, with no work per pixel. */
final class WordFrame implements Frame {
    private static final int STRIP_BYTES = 64 << 10;

    private final DicomFile file;
    private final PixelModule pixels;
    private final long start;
    private final int stripRows;
    private final ByteBuffer strip;
    private final ShortBuffer stripAsWords;
    private final short[] words;
    private final PixelReader reader;

    WordFrame(DicomFile file, Value.Bulk data, PixelModule pixels, int frame) throws IOException {
        this.file = file;
        this.pixels = pixels;
        this.start = data.offset() + 2L * frame * pixels.columns() * pixels.rows();
        this.stripRows = STRIP_BYTES / (2 * pixels.columns());
        this.strip = ByteBuffer.allocate(2 * pixels.columns() * stripRows)
                .order(file.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        this.stripAsWords = strip.asShortBuffer();
        this.words = new short[pixels.columns()];
        this.reader = new PlainPixelReader(file.path(), start, file.name());
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        read(row, words);
        PixelLoops.widen(words, cells);
    }

    /** Empty in big endian. */
    Optional<RawPixels> raw(CellTones.Table tones) {
        return file.bigEndian()
                ? Optional.empty()
                : Optional.of(new RawPixels(
                        file.path(), start, pixels.columns(), pixels.rows(), tones.shift(), tones.table()));
    }

    /** Rows are read once each, from the top. */
    void read(int row, short[] into) throws IOException {
        if (row % stripRows == 0) {
            strip.clear().limit(2 * pixels.columns() * Math.min(stripRows, pixels.rows() - row));
            reader.read(strip, 2L * row * pixels.columns());
        }
        stripAsWords.get(row % stripRows * pixels.columns(), into);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
