package io.filmgate.pacs;

import io.filmgate.dicom.DicomFile;
import io.filmgate.scp.HeaderReadLimit;
import io.filmgate.support.FileOperations.IoAction;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;

/** Streams each part of a WADO-RS answer into a file. Jetty's parser drops what a listener throws, so faults are kept here. */
final class MultipartReceiver implements MultiPart.Parser.Listener {
    private static final int LONGEST_HEADERS = 64 << 10;

    private final RetrievedFiles files;
    private final Path part;
    private @Nullable FileChannel channel;
    private @Nullable IOException diskTrouble;
    private int refused;
    private boolean complete;
    private boolean broken;

    MultipartReceiver(RetrievedFiles files) {
        this.files = files;
        this.part = files.incoming().newFile();
    }

    /** Reads to the end of the body, or to where it breaks off. It throws only for silence. */
    void read(InputStream body, String boundary) throws IOException {
        MultiPart.Parser parser = new MultiPart.Parser(boundary, this);
        parser.setMaxParts(RetrievedFiles.MAX_OBJECTS);
        parser.setPartHeadersMaxLength(LONGEST_HEADERS);
        byte[] buffer = new byte[128 << 10];
        try {
            for (int count = 0; count >= 0 && !broken; ) {
                count = body.read(buffer);
                parser.parse(
                        count < 0 ? Content.Chunk.EOF : Content.Chunk.from(ByteBuffer.wrap(buffer, 0, count), false));
            }
        } catch (SocketTimeoutException silent) {
            throw silent;
        } catch (IOException cutOff) {
            broken = true; // A server has no other way to say that it cannot send the next object.
        } finally {
            onDisk(this::discard);
        }
    }

    /** How many objects were of no use, and one more if the body did not end as it should. Throws for our own disk. */
    int failures() throws IOException {
        if (diskTrouble != null) {
            throw diskTrouble;
        }
        return refused + (complete ? 0 : 1);
    }

    @Override
    public void onPartHeaders() {
        onDisk(() -> {
            files.requireDisk();
            channel = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        });
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        FileChannel open = channel;
        if (open != null) {
            onDisk(() -> {
                for (ByteBuffer bytes = chunk.getByteBuffer(); bytes.hasRemaining(); ) {
                    open.write(bytes);
                }
                broken |= open.position() > DicomFile.MAX_BYTES;
            });
        }
    }

    @Override
    public void onPartEnd() {
        onDisk(() -> {
            try {
                if (channel != null && !broken) {
                    channel.close();
                    files.store(HeaderReadLimit.run(() -> DicomFile.read(part, "the object")), "");
                }
            } catch (BadInputException unusable) {
                refused++;
            } finally {
                discard();
            }
        });
    }

    @Override
    public void onComplete() {
        complete = !broken;
    }

    @Override
    public void onFailure(Throwable malformed) {
        broken = true;
    }

    private void discard() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
        Files.deleteIfExists(part);
    }

    private void onDisk(IoAction action) {
        try {
            action.run();
        } catch (IOException problem) {
            diskTrouble = problem;
            broken = true;
        }
    }
}
