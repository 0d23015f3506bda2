package io.filmgate.scp;

import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where data sets are streamed to as they arrive, under random names.
 *
 * @param reserveBytes the space that must stay free on its disk
 * @param maxBytes the largest data set; one past it ends the association, since it may never end itself
 */
public record IncomingFolder(Path path, long reserveBytes, long maxBytes) {
    private static final String PREFIX = ".spool-";
    private static final Duration ABANDONED = Duration.ofHours(1);
    private static final long BYTES_BETWEEN_SPACE_CHECKS = 8 << 20;

    /** With disk trouble the file is cut short or missing, but the whole message has been taken off the link. */
    record Received(long bytes, Optional<String> diskTrouble) {}

    /** Why nothing can be received now; empty if all is well. */
    public Optional<String> trouble() {
        try {
            Files.createDirectories(path);
            requireSpace();
            return Optional.empty();
        } catch (IOException problem) {
            return Optional.of(ErrorMessages.cause(problem));
        }
    }

    /** Deletes what a killed printer left. Younger files may be another printer's. */
    void sweep() throws IOException {
        deleteBefore(Instant.now().minus(ABANDONED));
    }

    /** Deletes what an earlier receiver left in a folder that only one uses at a time. */
    public void clear() throws IOException {
        deleteBefore(Instant.MAX);
    }

    private void deleteBefore(Instant limit) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, PREFIX + "*")) {
            for (Path file : files) {
                if (Instant.ofEpochMilli(file.toFile().lastModified()).isBefore(limit)) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    public Path newFile() {
        return path.resolve(PREFIX + UUID.randomUUID() + ".tmp");
    }

    /** Writes {@code header} and then the message's data set. The file stays whatever happens. */
    Received receive(Association association, DimseMessage message, byte[] header, long limit, Path file)
            throws IOException {
        try (FileSink sink = new FileSink(this, file, header.length)) {
            sink.write(ByteBuffer.wrap(header));
            association.readData(message, sink, Math.min(limit, maxBytes));
            return new Received(sink.written, Optional.ofNullable(sink.trouble).map(ErrorMessages::cause));
        }
    }

    private void requireSpace() throws IOException {
        if (reserveBytes > 0 && path.toFile().getUsableSpace() < reserveBytes) {
            throw new IOException("the disk has less than " + (reserveBytes >> 20) + " MB free");
        }
    }

    /** After a failure it drops what it is given, so that the sender can be answered once it has finished. */
    private static final class FileSink implements WritableByteChannel {
        private final IncomingFolder folder;
        private final Path file;
        private @Nullable FileChannel channel;
        private @Nullable IOException trouble;
        private long written;
        private long nextSpaceCheck;

        /** Space is first checked after a fragment of the data set, which tells what study a refused object is of. */
        FileSink(IncomingFolder folder, Path file, int headerBytes) {
            this.nextSpaceCheck = headerBytes;
            this.folder = folder;
            this.file = file;
        }

        @Override
        public int write(ByteBuffer bytes) {
            int count = bytes.remaining();
            try {
                if (trouble == null) {
                    append(bytes);
                }
            } catch (IOException problem) {
                trouble = problem;
            }
            bytes.position(bytes.limit());
            return count;
        }

        private void append(ByteBuffer bytes) throws IOException {
            if (channel == null) {
                if (!Files.isDirectory(folder.path())) {
                    Files.createDirectories(folder.path());
                }
                channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            }
            while (bytes.hasRemaining()) {
                written += channel.write(bytes);
            }
            if (written > nextSpaceCheck) {
                nextSpaceCheck = written + BYTES_BETWEEN_SPACE_CHECKS;
                folder.requireSpace();
            }
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() throws IOException {
            if (channel != null) {
                channel.close();
            }
        }
    }
}
