package io.filmgate.jobs.folders;

import io.filmgate.jobs.Effort;
import io.filmgate.jobs.OutageException;
import io.filmgate.jobs.Site;
import io.filmgate.jobs.Worker;
import io.filmgate.spool.Disk;
import io.filmgate.spool.Draft;
import io.filmgate.spool.JobStore;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Claims a settled input by renaming it, commits what it becomes, and only then removes the claim. A claim carries its
 * job's ID, so after a crash at any point it is either finished under that ID or seen to be spent.
 */
public final class Intake {
    private static final long SPARE_BYTES = 256 << 10;

    private final Site site;
    private final JobStore store;
    private final Disk disk;

    public Intake(Site site) {
        this.site = site;
        this.store = site.store();
        this.disk = store.disk();
    }

    /** Trouble is left on the drop for its folder to report, since a route would log the input's name with it. */
    public void take(Drop drop) {
        try {
            if (drop.isClaimed() && isSpent(drop.claim.id()) || commit(drop)) {
                disk.delete(drop.path());
            }
            drop.trouble(Optional.empty());
        } catch (IOException problem) {
            drop.trouble(Optional.of(problem));
        }
    }

    boolean isSpent(String id) throws IOException {
        return store.find(id).isPresent() || Files.exists(store.images().resolve(id));
    }

    /** False if the input vanished or is changing again. */
    private boolean commit(Drop drop) throws IOException {
        Taking taking;
        try (Draft draft = draftFor(drop)) {
            if (drop.isClaimed() ? isSpent(drop.claim.id()) : !claim(drop)) {
                return drop.isClaimed();
            }
            disk.sync(drop.path().resolveSibling("."));
            taking = new Taking(site, drop, draft);
            taking.requireUnchanged();
            read(drop, taking);
        } catch (Taking.StillChanging again) {
            return false;
        }
        taking.tellLanes();
        return true;
    }

    private Draft draftFor(Drop drop) throws OutageException {
        try {
            long free = site.home().data().toFile().getUsableSpace();
            // An image to be composed needs about its own size; others are linked.
            long needed = SPARE_BYTES + (drop.finding.effort() == Effort.SLIGHT ? 0 : drop.stamp.size());
            if (free < needed && site.home().data().toFile().getTotalSpace() > 0) {
                throw new IOException("No space left on device");
            }
            return store.draft(drop.claim.id());
        } catch (IOException problem) {
            throw new OutageException(
                    "the queue's disk takes no writes (" + Trouble.cause(problem) + "); inputs stay where they are");
        }
    }

    private boolean claim(Drop drop) throws IOException {
        Path original = drop.path();
        try {
            if (!Stamp.of(original).equals(drop.stamp)) {
                return false;
            }
            disk.rename(original, drop.claimPath());
            drop.claimed();
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        }
    }

    private void read(Drop drop, Taking taking) throws IOException {
        try {
            if (drop.stamp.type() == Stamp.Type.SPECIAL) {
                throw new BadInputException(
                        "not-a-file",
                        drop.name()
                                + ": a symbolic link or a device, which could lead outside the folder; drop a copy of the file");
            }
            drop.inbox.take(taking);
        } catch (BadInputException bad) {
            taking.fail(bad);
        } catch (UncheckedIOException problem) {
            throw new IOException(problem.getCause());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError bug) {
            Worker.logBug(bug);
            taking.fail(new BadInputException(
                    "internal-error",
                    drop.name() + ": could not be read (" + Trouble.cause(bug)
                            + "); export it again, or report this as a fault"));
        }
    }
}
