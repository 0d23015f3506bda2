package io.filmgate.printer;

import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.Payload;
import io.filmgate.film.HardcopyImage;
import io.filmgate.printer.PixelMapper.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** One image on its way from its file through a table, a bufferful at a time. */
final class PixelStream implements Payload, AutoCloseable {
    private final HardcopyImage image;
    private final int[] table;
    private final Layout from;
    private final Layout to;
    private final boolean bigEndian;
    private final boolean changesNothing;
    private final ReadableByteChannel file;
    private final PixelMapper mapper;
    private long left;
    private @Nullable ByteBuffer ready;
    private @Nullable Setback failure;
    private Runnable whenSent = () -> {};

    PixelStream(HardcopyImage image, PixelTable table, int bits, boolean bigEndian) throws IOException {
        this.image = image;
        this.table = table.values();
        this.bigEndian = bigEndian;
        this.from = layoutOf(image);
        this.to = bits == 8 ? Layout.BYTES : bigEndian ? Layout.BIG_WORDS : Layout.LITTLE_WORDS;
        this.changesNothing = from == to && to != Layout.BIG_WORDS && table.isIdentity();
        this.left = (long) image.columns() * image.rows();
        try {
            this.file = image.open();
        } catch (NoSuchFileException gone) {
            throw HardcopyImage.changed(image.file().name());
        }
        this.mapper = PixelMapper.borrow();
    }

    /** Its place in a data set. Every printer takes OW, but in big endian that would swap pairs of 8-bit pixels. */
    Value.Bulk placeholder() {
        return new Value.Bulk(to == Layout.BYTES && bigEndian ? Vr.OB : Vr.OW, 0, length());
    }

    @Override
    public long length() {
        return (long) image.columns() * image.rows() * to.width() + 1 & ~1;
    }

    void whenSent(Runnable work) {
        whenSent = work;
    }

    @Override
    public void sent() {
        whenSent.run();
    }

    /** Does the first {@link #next}'s work early, keeping any failure for then. */
    void readAhead() {
        try {
            ready = read();
        } catch (Setback problem) {
            failure = problem;
        }
    }

    @Override
    public ByteBuffer next() throws Setback {
        if (failure != null) {
            throw failure;
        }
        ByteBuffer bytes = ready == null ? read() : ready;
        ready = null;
        return bytes;
    }

    private ByteBuffer read() throws Setback {
        int count = (int) Math.min(left, PixelMapper.PIXELS);
        left -= count;
        int stored = from == Layout.SWAPPED_BYTES ? count + count % 2 : count;
        fill(mapper.input(stored, from, to));
        // Words may hold anything above their stored bits, which must not reach the printer.
        if (!changesNothing || from == Layout.LITTLE_WORDS && !mapper.fit(count, table.length - 1)) {
            mapper.map(stored, from, table, to);
        }
        int length = count * to.width();
        return length % 2 == 0
                ? mapper.output(length)
                : mapper.output(length + 1).put(length, (byte) 0);
    }

    @Override
    public void close() throws IOException {
        mapper.close();
        file.close();
    }

    private void fill(ByteBuffer buffer) throws Setback {
        try {
            while (buffer.hasRemaining()) {
                if (file.read(buffer) < 0) {
                    throw HardcopyImage.changed(image.file().name());
                }
            }
        } catch (IOException problem) {
            throw Setback.local(problem);
        }
    }

    private static Layout layoutOf(HardcopyImage image) {
        if (image.bitsAllocated() == 8) {
            return image.bytesSwapped() ? Layout.SWAPPED_BYTES : Layout.BYTES;
        }
        return image.bytesSwapped() ? Layout.BIG_WORDS : Layout.LITTLE_WORDS;
    }
}
