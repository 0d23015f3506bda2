package io.filmgate.film.pixels;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads pixels that lie in a file as they are. */
public final class PlainPixelReader implements PixelReader {
    private final FileChannel channel;
    private final long start;
    private final String name;

    /** {@code name} is what messages call the image. */
    public PlainPixelReader(Path file, long start, String name) throws IOException {
        this.channel = FileChannel.open(file);
        this.start = start;
        this.name = name;
    }

    @Override
    public void read(ByteBuffer into, long offset) throws IOException {
        for (long at = start + offset; into.hasRemaining(); ) {
            int count = channel.read(into, at);
            if (count < 0) {
                throw HardcopyImage.changed(name);
            }
            at += count;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
