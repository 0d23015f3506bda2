package io.filmgate.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a file looks from outside: enough to notice that it was rewritten. Times are in nanoseconds, and are only ever
 * compared with each other. A job's record stores the first three values.
 *
 * @param inode 0 where the system has none
 * @param changed the status change time, which also moves with a rename or a new link; 0 if unknown
 */
public record FileStamp(
        long size, long modified, long inode, @JsonIgnore long changed) {
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final String ATTRIBUTES =
            UNIX ? "unix:size,lastModifiedTime,isDirectory,ino,ctime" : "size,lastModifiedTime,isDirectory";
    private static final int DEEPEST = 32;

    @JsonCreator
    public static FileStamp stored(
            @JsonProperty("size") long size,
            @JsonProperty("modified") long modified,
            @JsonProperty("inode") long inode) {
        return new FileStamp(size, modified, inode, 0);
    }

    public static FileStamp of(Path file) throws IOException {
        return of(Files.readAttributes(file, ATTRIBUTES));
    }

    /** Follows no link. A folder's stamp sums up all that is in it, so that any write inside changes it. */
    public static FileStamp ofTree(Path path) throws IOException {
        return ofTree(path, 0);
    }

    /** Whether size and modification time agree, as they do for a link to the file. */
    public boolean hasSameContent(FileStamp other) {
        return size == other.size && modified == other.modified;
    }

    /** Whether it is the same file and nothing wrote to it. It may have been renamed or linked. */
    public boolean isSameFileAndContent(FileStamp other) {
        return hasSameContent(other) && inode == other.inode;
    }

    private static FileStamp ofTree(Path path, int depth) throws IOException {
        Map<String, Object> attributes = Files.readAttributes(path, ATTRIBUTES, NOFOLLOW_LINKS);
        if (!Boolean.TRUE.equals(attributes.get("isDirectory"))) {
            return of(attributes);
        }
        long size = 0;
        long modified = 0;
        long changed = 0;
        for (Path child : depth < DEEPEST && !LongPaths.isTooLong(path) ? FileOperations.list(path) : List.<Path>of()) {
            try {
                FileStamp stamp = ofTree(child, depth + 1);
                long name = FileOperations.name(child).hashCode();
                size += stamp.size;
                modified += Long.rotateLeft((31 * (31 * stamp.modified + stamp.inode) + name) * 0x9E3779B97F4A7C15L, 29)
                        * 0x9E3779B97F4A7C15L;
                changed += stamp.changed;
            } catch (NoSuchFileException renamedMeanwhile) {
                modified += ThreadLocalRandom.current().nextLong();
            }
        }
        return new FileStamp(size, modified, 0, changed);
    }

    private static FileStamp of(Map<String, Object> attributes) {
        return new FileStamp(
                number(attributes.get("size")),
                number(attributes.get("lastModifiedTime")),
                number(attributes.get("ino")),
                number(attributes.get("ctime")));
    }

    private static long number(@Nullable Object attribute) {
        if (attribute instanceof FileTime time) {
            return time.to(TimeUnit.NANOSECONDS);
        }
        return attribute instanceof Long number ? number : 0;
    }
}
