package io.filmgate.admin;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.config.Home;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Deletes, once after each start, the temporary files of writes that a kill cut short. */
public final class LeftoverFilesTask implements PollingThread.PollTask {
    /** A command in another process may be writing one, so it must still be there this much later. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final int DEEPEST = 5;

    private final Home home;
    private final FileOperations disk;
    private final Map<Path, FileStamp> found = new HashMap<>();
    private int runs;

    public LeftoverFilesTask(Home home, FileOperations disk) {
        this.home = home;
        this.disk = disk;
    }

    @Override
    public Duration run() {
        runs++;
        if (runs == 1) {
            List.of(home.data(), home.outbox()).forEach(folder -> search(folder, 0, home.database()));
            return GRACE;
        }
        found.forEach((file, stamp) -> {
            try {
                if (FileStamp.of(file).equals(stamp)) {
                    disk.delete(file);
                }
            } catch (IOException goneOrLocked) {
                // The next start tries again.
            }
        });
        found.clear();
        return Duration.ofDays(1);
    }

    /** A job's input is the sender's, whatever its names. */
    private void search(Path folder, int depth, Path database) {
        try {
            for (Path entry : FileOperations.list(folder)) {
                String name = FileOperations.name(entry);
                if (AtomicFiles.isDraft(name)) {
                    found.put(entry, FileStamp.of(entry));
                } else if (depth < DEEPEST
                        && !name.equals("input")
                        && !name.endsWith(".dcm")
                        && !name.endsWith(".json")
                        && !entry.equals(database)
                        && Files.isDirectory(entry, NOFOLLOW_LINKS)) {
                    search(entry, depth + 1, database);
                }
            }
        } catch (IOException movedMeanwhile) {
            // The next start finds it in its new place.
        }
    }
}
