package io.filmgate.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells a folder that has lost its mount from one that is merely empty or new. It remembers, across restarts, which
 * folders it has seen and on which mount, and never makes one of them again where it might be the wrong disk.
 */
public final class MountGuard {
    private static final String HEADER = "format 1";

    /** Where the system has no such file, only the rule about missing folders is left. */
    private static final Path MOUNTS = Path.of("/proc/self/mountinfo");

    private final Path home;
    private final Path file;
    private @Nullable Map<String, String> mountOfFolder;

    public MountGuard(Path home, Path file) {
        this.home = home;
        this.file = file;
    }

    /**
     * Throws unless the folder is there, on the mount where it was. One never seen before is made; with
     * {@code mayRemake}, so is one inside the home.
     */
    public void check(Path folder, boolean mayRemake) throws IOException {
        String recorded = recorded(folder);
        Mounts mounts = new Mounts(linesOf(MOUNTS));
        if (recorded != null && !recorded.isEmpty() && !mounts.has(recorded)) {
            throw new OutageException(
                    "its mount " + recorded + " is gone; mount it again or, if the folder has moved for good, "
                            + "remove its line from " + file + " and restart");
        }
        if (Files.notExists(folder)) {
            if (recorded != null && !(mayRemake && isPlainlyInHome(folder))) {
                throw new OutageException("it is gone; mount it, or make it again");
            }
            Files.createDirectories(folder);
        }
        String mount = mounts.pointOf(folder.toRealPath().toString());
        remember(folder, mount.equals(mounts.pointOf(home.toRealPath().toString())) ? "" : mount);
    }

    private boolean isPlainlyInHome(Path folder) {
        for (Path path = folder; path != null && path.startsWith(home); path = path.getParent()) {
            if (path.equals(home)) {
                return true;
            }
            if (Files.exists(path, NOFOLLOW_LINKS) && !Files.isDirectory(path, NOFOLLOW_LINKS)) {
                return false;
            }
        }
        return false;
    }

    private synchronized @Nullable String recorded(Path folder) throws IOException {
        return known().get(folder.toString());
    }

    private synchronized void remember(Path folder, String mount) throws IOException {
        if (!mount.equals(known().put(folder.toString(), mount))) {
            String lines = known().entrySet().stream()
                    .map(entry -> entry.getKey() + "\t" + entry.getValue() + "\n")
                    .collect(Collectors.joining("", HEADER + "\n", ""));
            try {
                AtomicFiles.write(file, lines);
            } catch (IOException diskFull) {
                // It is known in memory, and goes to disk with the next change or start.
            }
        }
    }

    private Map<String, String> known() throws IOException {
        if (mountOfFolder == null) {
            Map<String, String> read = new TreeMap<>();
            List<String> lines = linesOf(file);
            if (!lines.isEmpty()
                    && lines.get(0).matches("format \\d+")
                    && !lines.get(0).equals(HEADER)) {
                // An outage, so that no input fails for it.
                throw new OutageException(
                        Json.newerFormat(file, lines.get(0).split(" ")[1]).getMessage());
            }
            lines.stream()
                    .map(line -> line.split("\t", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> read.put(parts[0], parts[1]));
            mountOfFolder = read;
        }
        return mountOfFolder;
    }

    private static List<String> linesOf(Path text) throws IOException {
        try {
            return new String(Files.readAllBytes(text), UTF_8).lines().toList();
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }
}
