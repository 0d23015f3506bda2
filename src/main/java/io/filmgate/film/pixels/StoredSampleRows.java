package io.filmgate.film.pixels;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads one channel's stored values from a hardcopy image's file. */
final class StoredSampleRows implements SampleRows {
    private final HardcopyImage image;
    private final PixelReader in;
    private final int[] row;
    private final int stride;
    private final int swap;
    private final byte[] buffer;

    /** Where the next sample is in the buffer. */
    private int start;

    private int filled;

    /** Of the next byte to be read into the buffer. */
    private long offset;

    StoredSampleRows(HardcopyImage image, int channel) throws IOException {
        this.image = image;
        this.row = new int[image.columns()];
        this.stride = image.samples() == HardcopyImage.Samples.RGB_BY_PIXEL ? 3 : image.bitsAllocated() / 8;
        this.swap = image.bytesSwapped() ? 1 : 0;
        this.buffer = new byte[Math.max(1 << 16, row.length * stride + 8 & ~1)];
        long first = switch (image.samples()) {
            case GREY -> 0;
            case RGB_BY_PIXEL -> channel;
            case RGB_BY_PLANE -> (long) channel * image.columns() * image.rows();
        };
        // The buffer always begins at an even place, so that swapped pairs stay together.
        this.start = (int) (first % 2);
        this.offset = first - start;
        this.in = image.open();
    }

    @Override
    public int[] next() throws IOException {
        boolean wide = image.bitsAllocated() == 16;
        int length = (row.length - 1) * stride + (wide ? 2 : 1);
        if ((start + length - 1 | swap) >= filled) {
            refill(length);
        }
        int mask = (1 << image.bitsStored()) - 1;
        for (int column = 0, at = start; column < row.length; column++, at += stride) {
            int low = buffer[at ^ swap] & 0xFF;
            row[column] = wide ? (low | buffer[at + 1 ^ swap] << 8) & mask : low;
        }
        start += row.length * stride;
        return row;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void refill(int length) throws IOException {
        int dropped = Math.min(start, filled) & ~1;
        System.arraycopy(buffer, dropped, buffer, 0, filled - dropped);
        start -= dropped;
        filled -= dropped;
        int count = (int) Math.min(buffer.length - filled, image.readableBytes() - offset);
        in.read(ByteBuffer.wrap(buffer, filled, count), offset);
        filled += count;
        offset += count;
        if ((start + length - 1 | swap) >= filled) {
            throw HardcopyImage.changed(image.file().name());
        }
    }
}
