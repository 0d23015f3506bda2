package io.filmgate.film.pixels;

import io.filmgate.dicom.DicomFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;

/** Reads the pixels of a deflated file. */
final class DeflatedPixelReader implements PixelReader {
    private final InputStream in;
    private final ReadableByteChannel channel;
    private final String name;
    private long position;

    DeflatedPixelReader(DicomFile file, long start) throws IOException {
        this.in = file.open(start);
        this.channel = Channels.newChannel(in);
        this.name = file.name();
    }

    @Override
    public void read(ByteBuffer into, long offset) throws IOException {
        in.skipNBytes(offset - position);
        position = offset + into.remaining();
        while (into.hasRemaining()) {
            if (channel.read(into) < 0) {
                throw HardcopyImage.changed(name);
            }
        }
    }

    @Override
    public boolean isSequential() {
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
