package io.filmgate.admin.backup;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Unix permissions as numbers. Java's own type lacks the set-group-ID bit, which shared hot folders need. */
final class FileModes {
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    private FileModes() {}

    static int of(Path path) throws IOException {
        return UNIX ? (int) Files.getAttribute(path, "unix:mode") & 07777 : 0700;
    }

    /** A file never becomes set-user-ID or set-group-ID, and a folder's owner can always use it. */
    static void set(Path path, int mode) throws IOException {
        if (UNIX) {
            Files.setAttribute(path, "unix:mode", Files.isDirectory(path) ? mode & 03777 | 0700 : mode & 0777);
        }
    }

    /** What root restores into the folder of another user must belong to that user. */
    static void giveToOwnerOf(Path folder, Path made) throws IOException {
        if (UNIX && Files.getAttribute(made, "unix:uid").equals(0)) {
            Files.setAttribute(made, "unix:gid", Files.getAttribute(folder, "unix:gid"));
            Files.setAttribute(made, "unix:uid", Files.getAttribute(folder, "unix:uid"));
        }
    }
}
