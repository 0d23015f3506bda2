package io.filmgate.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files so that a reader, or a restart after power loss, sees the old content or the new and nothing else. */
public final class AtomicFiles {
    private static final boolean WINDOWS = java.io.File.separatorChar == '\\';

    /** Produces a file's bytes. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFiles() {}

    public static void write(Path target, String text) throws IOException {
        write(target, text.getBytes(UTF_8));
    }

    public static void write(Path target, byte[] bytes) throws IOException {
        write(target, out -> out.write(bytes));
    }

    public static void write(Path target, Content content) throws IOException {
        writeAll(Map.of(target, content), () -> {});
    }

    /** No file appears before all are on disk and {@code beforeFirstAppears} has run. */
    public static void writeAll(Map<Path, Content> files, FileOperations.IoAction beforeFirstAppears)
            throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                Path draft = draftFor(file.getKey());
                drafts.put(draft, file.getKey());
                try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                    file.getValue().writeTo(out);
                    out.flush();
                    channel.force(false);
                }
            }
            beforeFirstAppears.run();
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getKey(), draft.getValue(), ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** Makes a file's content, or the names in a folder, survive power loss. */
    public static void sync(Path path) throws IOException {
        if (WINDOWS && Files.isDirectory(path)) {
            return; // Windows cannot open a folder, and journals its names by itself.
        }
        try (FileChannel channel = FileChannel.open(path, WINDOWS ? WRITE : READ)) {
            channel.force(true);
        }
    }

    /** Whether a file of that name is one that {@link #write} was still writing. */
    public static boolean isDraft(String name) {
        return name.endsWith(".tmp") && name.matches("\\.[0-9a-f]{1,16}\\.tmp");
    }

    private static Path draftFor(Path target) {
        return target.resolveSibling(
                "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }
}
