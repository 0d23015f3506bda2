package io.filmgate.compose.image;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** RLE Lossless (PS3.5 Annex G): one segment for each byte of a pixel, unpacked side by side. */
final class RleFrame implements Frame {
    private static final int HEADER_BYTES = 64;

    private final FileSlicesInputStream in;
    private final PixelModule pixels;
    private final DecoderErrorTranslator guard;
    private final List<Segment> segments = new ArrayList<>();

    RleFrame(FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard) {
        this.in = in;
        this.pixels = pixels;
        this.guard = guard;
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        if (segments.isEmpty()) {
            readHeader();
        }
        Arrays.fill(cells, 0);
        for (int index = 0; index < segments.size(); index++) {
            Segment segment = segments.get(index);
            for (int at = index / pixels.cellBytes(); at < cells.length; at += pixels.samples()) {
                cells[at] = cells[at] << 8 | segment.next();
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void readHeader() throws IOException {
        int count = pixels.samples() * pixels.cellBytes();
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        if (in.length() < HEADER_BYTES || in.readInt() != count) {
            throw guard.damaged("the header does not list " + count + " segments");
        }
        long start = in.readUnsignedInt();
        for (int index = 1; index <= count; index++) {
            long end = index < count ? in.readUnsignedInt() : in.length();
            if (start < HEADER_BYTES || end < start || end > in.length()) {
                throw guard.damaged("segment " + index + " lies outside its frame");
            }
            segments.add(new Segment(start, end));
            start = end;
        }
    }

    private final class Segment {
        private final byte[] buffer = new byte[1 << 14];
        private final long end;
        private long position;
        private int held;
        private int used;
        private int left;
        private int repeated;

        Segment(long start, long end) {
            this.position = start;
            this.end = end;
        }

        int next() throws IOException {
            while (left == 0) {
                int header = (byte) coded();
                left = header == -128 ? 0 : Math.abs(header) + 1;
                repeated = header < 0 && left > 0 ? coded() : -1;
            }
            left--;
            return repeated >= 0 ? repeated : coded();
        }

        private int coded() throws IOException {
            if (used == held) {
                if (position == end) {
                    throw guard.damaged("a segment ends before the image does");
                }
                held = (int) Math.min(buffer.length, end - position);
                in.seek(position);
                in.readFully(buffer, 0, held);
                position += held;
                used = 0;
            }
            return buffer[used++] & 0xFF;
        }
    }
}
