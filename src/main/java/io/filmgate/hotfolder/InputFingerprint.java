package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/**
 * How an input looks from outside. Times are only ever compared with each other, never with the clock.
 *
 * @param content changes with any write to the file, or to anything in the folder
 * @param changeTime also catches a copy that holds the modification time still
 */
record InputFingerprint(Type type, long size, long content, long changeTime) {
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final int DEEPEST = 32;

    enum Type {
        FILE,
        FOLDER,
        /** A symbolic link, a pipe or a device. */
        SPECIAL
    }

    static InputFingerprint of(Path path) throws IOException {
        return of(path, 0);
    }

    /** Claiming and linking move the change time themselves. */
    boolean hasSameContent(InputFingerprint other) {
        return type == other.type && size == other.size && content == other.content;
    }

    private static InputFingerprint of(Path path, int depth) throws IOException {
        BasicFileAttributes seen = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (seen.isDirectory()) {
            return depth < DEEPEST ? ofFolder(path, depth) : new InputFingerprint(Type.FOLDER, 0, 0, 0);
        }
        long changed =
                UNIX ? Files.getAttribute(path, "unix:ctime", NOFOLLOW_LINKS).hashCode() : 0;
        long content = (long) Objects.hashCode(seen.fileKey()) << 32
                ^ seen.lastModifiedTime().hashCode();
        return new InputFingerprint(seen.isRegularFile() ? Type.FILE : Type.SPECIAL, seen.size(), content, changed);
    }

    private static InputFingerprint ofFolder(Path folder, int depth) throws IOException {
        long size = 0;
        long content = 0;
        long changed = 0;
        for (Path child : FileOperations.list(folder)) {
            try {
                InputFingerprint stamp = of(child, depth + 1);
                size += stamp.size;
                content += (31 * stamp.content + FileOperations.name(child).hashCode()) * 0x9E3779B97F4A7C15L;
                changed += stamp.changeTime;
            } catch (NoSuchFileException renamedMeanwhile) {
                content += System.nanoTime();
            }
        }
        return new InputFingerprint(Type.FOLDER, size, content, changed);
    }
}
