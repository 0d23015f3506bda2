package io.filmgate.compose.page;

import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.imageio.stream.ImageInputStreamImpl;

/** Parts of a file, read as one buffered and seekable stream. */
public final class FileSlicesInputStream extends ImageInputStreamImpl {

    /** A slice of the file or, if there are any {@code bytes}, of those. */
    private record Part(long offset, long length, byte[] bytes) {}

    private final NavigableMap<Long, Part> byStart = new TreeMap<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private final FileChannel channel;
    private long length;
    private long bufferStart;

    public FileSlicesInputStream(Path file, List<Value.Bulk> slices) throws IOException {
        arrange(slices.stream()
                .map(slice -> new Part(slice.offset(), slice.length(), new byte[0]))
                .toList());
        this.channel = FileChannel.open(file);
    }

    public static FileSlicesInputStream whole(Path file) throws IOException {
        return new FileSlicesInputStream(file, List.of(new Value.Bulk(Vr.OB, 0, Files.size(file))));
    }

    /** Puts bytes into the stream, before the byte at {@code position}. */
    public void insert(long position, byte[] bytes) {
        List<Part> slices = new ArrayList<>();
        byStart.forEach((start, slice) -> {
            long before = position - start;
            if (before >= 0 && before < slice.length()) {
                slices.add(new Part(slice.offset(), before, slice.bytes()));
                slices.add(new Part(0, bytes.length, bytes));
                slices.add(new Part(slice.offset() + before, slice.length() - before, slice.bytes()));
            } else {
                slices.add(slice);
            }
        });
        arrange(slices);
    }

    @Override
    public int read() throws IOException {
        bitOffset = 0;
        return buffered() ? buffer.get((int) (streamPos++ - bufferStart)) & 0xFF : -1;
    }

    /** Short only at the end: ImageIO's own readInt and readShort count on that. */
    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
        bitOffset = 0;
        int done = 0;
        while (done < wanted && buffered()) {
            int at = (int) (streamPos - bufferStart);
            int count = Math.min(wanted - done, buffer.limit() - at);
            buffer.get(at, bytes, offset + done, count);
            streamPos += count;
            done += count;
        }
        return done == 0 && wanted > 0 ? -1 : done;
    }

    @Override
    public long length() {
        return length;
    }

    /** Nothing is cached, so nothing is given up, and a reader may always go back. */
    @Override
    public void flushBefore(long position) {}

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void arrange(List<Part> slices) {
        byStart.clear();
        buffer.limit(0);
        length = 0;
        for (Part slice : slices) {
            byStart.put(length, slice);
            length += slice.length();
        }
    }

    private boolean buffered() throws IOException {
        if (streamPos >= bufferStart && streamPos < bufferStart + buffer.limit()) {
            return true;
        }
        Map.Entry<Long, Part> entry = byStart.floorEntry(streamPos);
        if (entry == null || streamPos >= length) {
            return false;
        }
        long within = streamPos - entry.getKey();
        buffer.clear().limit((int) Math.min(buffer.capacity(), entry.getValue().length() - within));
        try {
            if (entry.getValue().bytes().length > 0) {
                buffer.put(entry.getValue().bytes(), (int) (entry.getValue().offset() + within), buffer.remaining());
            } else {
                channel.read(buffer, entry.getValue().offset() + within);
            }
        } finally {
            buffer.flip();
            bufferStart = streamPos;
        }
        return buffer.hasRemaining();
    }
}
