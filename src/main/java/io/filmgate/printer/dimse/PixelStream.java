package io.filmgate.printer.dimse;

import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.PixelReader;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.dimse.PixelMapper.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One image on its way from its file through a table, a bufferful at a time, and a few ahead of the socket. */
final class PixelStream implements ImagePayload {
    private static final int STRIPS_AHEAD = 4;

    private final boolean linked;
    private final int[] table;
    private final Layout from;
    private final Layout to;
    private final boolean bigEndian;
    private final boolean changesNothing;
    private final PixelReader file;
    private final long pixels;
    private final Deque<PixelChunk> ahead = new ArrayDeque<>();
    private long planned;
    private @Nullable PixelChunk sending;
    private Runnable whenSent = () -> {};

    PixelStream(HardcopyImage image, PixelTable table, int bits, boolean bigEndian) throws IOException {
        this.linked = image.source().isPresent();
        this.table = table.values();
        this.bigEndian = bigEndian;
        this.from = layoutOf(image);
        this.to = bits == 8 ? Layout.BYTES : bigEndian ? Layout.BIG_WORDS : Layout.LITTLE_WORDS;
        this.changesNothing = from == to && to != Layout.BIG_WORDS && table.isIdentity();
        this.pixels = (long) image.columns() * image.rows();
        this.file = image.open();
    }

    /** Every printer takes OW, but in big endian that would swap pairs of 8-bit pixels. */
    @Override
    public Value.Bulk placeholder() {
        return new Value.Bulk(to == Layout.BYTES && bigEndian ? Vr.OB : Vr.OW, 0, length());
    }

    @Override
    public long length() {
        return pixels * to.width() + 1 & ~1;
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
        plan();
        ahead.element().run();
    }

    @Override
    public ByteBuffer next() throws PrintFailureException {
        closeSent();
        plan();
        PixelChunk chunk = ahead.remove();
        sending = chunk;
        chunk.run();
        // While a helper finishes this chunk, this thread makes later ones.
        for (Iterator<PixelChunk> later = ahead.iterator(); later.hasNext() && !chunk.isMade(); ) {
            later.next().run();
        }
        return chunk.bytes();
    }

    @Override
    public void close() throws IOException {
        closeSent();
        while (!ahead.isEmpty()) {
            ahead.remove().close();
        }
        file.close();
    }

    private void closeSent() {
        if (sending != null) {
            sending.close();
            sending = null;
        }
    }

    private void plan() {
        // A plain copy is cheaper than handing the chunk to a helper.
        boolean shared = !file.isSequential() && (linked || !changesNothing) && pixels > PixelMapper.PIXELS;
        while (planned < pixels && ahead.size() < (shared ? STRIPS_AHEAD : 1)) {
            long first = planned;
            int count = (int) Math.min(pixels - first, PixelMapper.PIXELS);
            planned += count;
            PixelChunk chunk = new PixelChunk(mapper -> read(first, count, mapper));
            ahead.add(chunk);
            if (shared) {
                chunk.offerToHelpers();
            }
        }
    }

    private ByteBuffer read(long first, int count, PixelMapper mapper) throws IOException {
        int stored = from == Layout.SWAPPED_BYTES ? count + count % 2 : count;
        file.read(mapper.input(stored, from, to), first * from.width());
        // Stored words may hold anything above their bits, which must not reach the printer. Linked ones cannot.
        if (!changesNothing || from == Layout.LITTLE_WORDS && !linked && !mapper.fit(count, table.length - 1)) {
            mapper.map(stored, from, table, to);
        }
        int length = count * to.width();
        return length % 2 == 0
                ? mapper.output(length)
                : mapper.output(length + 1).put(length, (byte) 0);
    }

    private static Layout layoutOf(HardcopyImage image) {
        if (image.bitsAllocated() == 8) {
            return image.bytesSwapped() ? Layout.SWAPPED_BYTES : Layout.BYTES;
        }
        return image.bytesSwapped() ? Layout.BIG_WORDS : Layout.LITTLE_WORDS;
    }
}
