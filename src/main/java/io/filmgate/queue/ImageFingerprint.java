package io.filmgate.queue;

import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How a job's image looked when it was taken. It may be a link to a file that other programs can rewrite. */
public record ImageFingerprint(long size, long modified, long inode) {
    static ImageFingerprint of(Path file) throws IOException {
        FileStamp stamp = FileStamp.of(file);
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new ImageFingerprint(
                stamp.size(), stamp.modified(), unix ? (Long) Files.getAttribute(file, "unix:ino") : 0);
    }

    FileStamp stamp() {
        return new FileStamp(size, modified);
    }

    /** A home that was copied or restored has other files, whose times say nothing. */
    boolean isStill(Path file) throws IOException {
        ImageFingerprint now = of(file);
        return size == now.size && (modified == now.modified || inode != now.inode);
    }
}
