package io.filmgate.spool;

import io.filmgate.film.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How a job's image looked when it was taken. It may be a link to a file that other programs can rewrite. */
public record TakenImage(long size, long modified, long inode) {
    static TakenImage of(Path file) throws IOException {
        FileStamp stamp = FileStamp.of(file);
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new TakenImage(stamp.size(), stamp.modified(), unix ? (Long) Files.getAttribute(file, "unix:ino") : 0);
    }

    FileStamp stamp() {
        return new FileStamp(size, modified);
    }

    /** A home that was copied or restored has other files, whose times say nothing. */
    boolean isStill(Path file) throws IOException {
        TakenImage now = of(file);
        return size == now.size && (modified == now.modified || inode != now.inode);
    }
}
