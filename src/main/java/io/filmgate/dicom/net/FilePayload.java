package io.filmgate.dicom.net;

import io.filmgate.dicom.DicomFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A file's bytes from an offset to its end, read as they are sent. */
public final class FilePayload implements Payload, Closeable {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(256 << 10);
    private final long length;

    /** A Part 10 file's whole data set, for a context in the file's own transfer syntax. */
    public FilePayload(DicomFile file) throws IOException {
        this(file, file.dataOffset());
    }

    public FilePayload(DicomFile file, long offset) throws IOException {
        this.channel = FileChannel.open(file.path()).position(offset);
        this.length = channel.size() - offset;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public ByteBuffer next() throws IOException {
        if (channel.read(buffer.clear()) < 0) {
            throw new EOFException("a file was cut short while it was sent");
        }
        return buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
