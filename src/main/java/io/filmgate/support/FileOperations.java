package io.filmgate.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Every change that a job makes on disk passes here, so that tests can crash, or fill the disk, at each one. */
public final class FileOperations {
    public static final FileOperations REAL = new FileOperations(() -> {});

    /** Something that touches a disk. */
    public interface IoAction {
        void run() throws IOException;
    }

    private final IoAction fault;
    private final ToLongFunction<Path> freeBytes;

    /** The fault runs before each step. */
    public FileOperations(IoAction fault) {
        // A file system that reports no size at all is not full.
        this(
                fault,
                folder -> folder.toFile().getTotalSpace() > 0 ? folder.toFile().getUsableSpace() : Long.MAX_VALUE);
    }

    public FileOperations(IoAction fault, ToLongFunction<Path> freeBytes) {
        this.fault = fault;
        this.freeBytes = freeBytes;
    }

    public static List<Path> list(Path folder) throws IOException {
        List<Path> paths = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            entries.forEach(paths::add);
        } catch (DirectoryIteratorException problem) {
            throw new IOException(problem.getCause());
        }
        return paths;
    }

    /** The names in a folder of our own, which may not have been made yet. */
    public static List<String> names(Path folder) throws IOException {
        try {
            return list(folder).stream().map(FileOperations::name).toList();
        } catch (NoSuchFileException notYet) {
            return List.of();
        }
    }

    /** A file, or a folder with all that is in it. It follows no link. */
    public static List<Path> tree(Path top) throws IOException {
        List<Path> paths = new ArrayList<>();
        if (Files.isDirectory(top, NOFOLLOW_LINKS)) {
            for (Path child : list(top)) {
                paths.addAll(tree(child));
            }
        }
        paths.add(top);
        return paths;
    }

    public static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** Makes a folder, if need be, that only our user and group can enter. */
    public void makePrivate(Path folder) throws IOException {
        Files.createDirectories(folder);
        try {
            Set<PosixFilePermission> allowed = Files.getPosixFilePermissions(folder);
            if (allowed.removeIf(permission -> permission.name().startsWith("OTHERS"))) {
                Files.setPosixFilePermissions(folder, allowed);
            }
        } catch (UnsupportedOperationException | IOException notOursToChange) {
            // Windows, or a folder that the site owns and has set as it wants.
        }
    }

    public long freeBytes(Path folder) {
        return freeBytes.applyAsLong(folder);
    }

    public void makeFolder(Path folder) throws IOException {
        fault.run();
        Files.createDirectory(folder);
    }

    /** Writes a file that nobody can see yet; it still has to be synced. */
    public void write(Path file, byte[] content) throws IOException {
        fault.run();
        Files.write(file, content);
    }

    public void append(Path file, String text) throws IOException {
        fault.run();
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    public void replace(Path file, String content) throws IOException {
        fault.run();
        AtomicFiles.write(file, content);
    }

    /** Writes at an offset, so that repeating a write that failed halfway mends it. */
    public void writeAt(Path file, long offset, byte[] content, boolean sync) throws IOException {
        fault.run();
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            ByteBuffer bytes = ByteBuffer.wrap(content);
            while (bytes.hasRemaining()) {
                channel.write(bytes, offset + bytes.position());
            }
            if (sync) {
                fault.run();
                channel.force(false);
            }
        }
    }

    /** A hard link, or a synced copy where there can be none. */
    public void linkOrCopy(Path source, Path target) throws IOException {
        fault.run();
        try {
            Files.createLink(target, source);
        } catch (IOException | UnsupportedOperationException noLink) {
            Files.copy(source, target, COPY_ATTRIBUTES);
            AtomicFiles.sync(target);
        }
    }

    /** Keeps a file or a folder tree durably. A link that leads out of it, or a device, becomes a note, and is never followed. */
    public void keep(Path source, Path target) throws IOException {
        keep(source, target, true);
    }

    /** The same, but the caller has yet to sync the {@link #tree} of the target. */
    public void keepUnsynced(Path source, Path target) throws IOException {
        keep(source, target, source, true);
    }

    /** The same with no hard link, so that a later change of the source does not reach it. */
    public void keepCopy(Path source, Path target) throws IOException {
        keep(source, target, false);
    }

    private void keep(Path source, Path target, boolean link) throws IOException {
        keep(source, target, source, link);
        syncAll(tree(target));
    }

    private void keep(Path source, Path target, Path top, boolean link) throws IOException {
        if (Files.isDirectory(source, NOFOLLOW_LINKS)) {
            makeFolder(target);
            for (Path child : list(source)) {
                keep(child, target.resolve(source.relativize(child)), top, link);
            }
        } else if (Files.isRegularFile(source, NOFOLLOW_LINKS)) {
            if (link) {
                linkOrCopy(source, target);
            } else {
                fault.run();
                Files.copy(source, target);
            }
        } else if (Files.isSymbolicLink(source)) {
            Path real = source.equals(top) || !Files.exists(source) ? null : source.toRealPath();
            if (real == null || !real.startsWith(top.toRealPath())) {
                replace(target, "This was a symbolic link to " + Files.readSymbolicLink(source) + "\n");
            } else if (!Files.isDirectory(real)) { // A folder's files are kept where they really are.
                keep(real, target, top, link);
            }
        } else if (Files.exists(source, NOFOLLOW_LINKS)) {
            replace(target, "This was a pipe, a socket or a device.\n");
        } else {
            throw new NoSuchFileException(source.toString());
        }
    }

    public void rename(Path source, Path target) throws IOException {
        fault.run();
        Files.move(source, target, ATOMIC_MOVE);
    }

    public void sync(Path path) throws IOException {
        fault.run();
        AtomicFiles.sync(path);
    }

    /** Syncs them in no order. Each sync waits for the disk to empty its cache, and those that wait together share that. */
    public void syncAll(List<Path> paths) throws IOException {
        BackgroundSync others = new BackgroundSync();
        try {
            for (int at = 0; at < paths.size() - 1; at++) {
                fault.run();
                others.add(paths.get(at));
            }
            if (!paths.isEmpty()) {
                sync(paths.get(paths.size() - 1));
            }
        } finally {
            others.await();
        }
    }

    /** Deletes a file or a folder tree, if it is there, following no link. */
    public void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            for (Path child : list(path)) {
                delete(child);
            }
        }
        fault.run();
        Files.deleteIfExists(path);
    }
}
