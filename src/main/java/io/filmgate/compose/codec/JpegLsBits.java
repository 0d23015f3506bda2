package io.filmgate.compose.codec;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.stream.ImageInputStream;

/** The bits of one JPEG-LS scan. A byte after FF has only seven, unless it is a marker (ITU-T T.87 §A.1). */
final class JpegLsBits {
    private final ImageInputStream in;
    private final DecoderErrorTranslator guard;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long position;
    private int current;
    private int left;

    /** Several may share a stream. */
    JpegLsBits(ImageInputStream in, long start, DecoderErrorTranslator guard) {
        this.in = in;
        this.position = start;
        this.guard = guard;
    }

    int bit() throws IOException {
        if (left == 0) {
            left = current == 0xFF ? 7 : 8;
            current = nextByte();
            if (current >> left != 0) {
                throw damaged();
            }
        }
        return current >> --left & 1;
    }

    int bits(int count) throws IOException {
        int value = 0;
        for (int at = 0; at < count; at++) {
            value = value << 1 | bit();
        }
        return value;
    }

    /** Only padding may lie between the last sample and the next marker. */
    void requireEnd() throws IOException {
        int next = nextByte();
        while (next == 0) {
            next = nextByte();
        }
        if (next != 0xFF || nextByte() < 0x80) {
            throw damaged();
        }
    }

    BadInputException damaged() {
        return guard.damaged("its codes do not fill the image exactly");
    }

    private int nextByte() throws IOException {
        if (!buffer.hasRemaining()) {
            in.seek(position);
            int count = in.read(buffer.array());
            if (count <= 0) {
                throw damaged();
            }
            buffer.clear().limit(count);
            position += count;
        }
        return buffer.get() & 0xFF;
    }
}
