package io.filmgate.compose.image;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Value;
import java.io.IOException;
import java.util.List;

/** Uncompressed pixels of 1 or 12 bits, packed from the lowest bit with no gap between rows or frames (PS3.5 §8.1.1). */
final class PackedFrame implements Frame {
    private final PixelModule pixels;
    private final FileSlicesInputStream in;
    private final int flip;
    private final int frame;
    private final byte[] bytes;

    PackedFrame(DicomFile file, Value.Bulk data, PixelModule pixels, int frame) throws IOException {
        this.pixels = pixels;
        this.frame = frame;
        this.flip = NativeFrame.flip(file, data, pixels);
        this.bytes = new byte[(pixels.columns() * pixels.bitsAllocated() / 16 + 3) * 2];
        this.in = new FileSlicesInputStream(file.path(), List.of(data));
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        int bits = pixels.bitsAllocated();
        long first = ((long) frame * pixels.rows() + row) * pixels.columns() * bits;
        long start = first / 16 * 2;
        in.seek(start);
        in.readFully(bytes, 0, (int) Math.min(bytes.length, in.length() - start));
        for (int column = 0, bit = (int) (first % 16); column < cells.length; column++, bit += bits) {
            int pair = bytes[(bit / 8) ^ flip] & 0xFF | (bytes[(bit / 8 + 1) ^ flip] & 0xFF) << 8;
            cells[column] = pair >> (bit % 8) & ((1 << bits) - 1);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
