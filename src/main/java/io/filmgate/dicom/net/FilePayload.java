package io.filmgate.dicom.net;

import io.filmgate.dicom.DicomFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** A part of a file, read as it is sent, and any bytes that follow it. */
public final class FilePayload implements Payload, Closeable {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(256 << 10);
    private final byte[] tail;
    private final long length;
    private long leftInFile;

    /** A Part 10 file's whole data set, for a context in the file's own transfer syntax. */
    public FilePayload(DicomFile file) throws IOException {
        this(file, file.dataOffset(), Files.size(file.path()) - file.dataOffset(), new byte[0]);
    }

    public FilePayload(DicomFile file, long offset, long count, byte[] tail) throws IOException {
        this.channel = FileChannel.open(file.path()).position(offset);
        this.tail = tail;
        this.length = count + tail.length;
        this.leftInFile = count;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public ByteBuffer next() throws IOException {
        if (leftInFile == 0) {
            return ByteBuffer.wrap(tail);
        }
        if (channel.read(buffer.clear().limit((int) Math.min(buffer.capacity(), leftInFile))) < 0) {
            throw new EOFException("a file was cut short while it was sent");
        }
        leftInFile -= buffer.position();
        return buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
