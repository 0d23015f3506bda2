package io.filmgate.hotfolder;

import io.filmgate.intake.HomeContext;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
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
public final class ClaimStrategy {
    private static final long SPARE_BYTES = 256 << 10;

    private final HomeContext site;
    private final JobStore store;
    private final FileOperations disk;

    public ClaimStrategy(HomeContext site) {
        this.site = site;
        this.store = site.store();
        this.disk = store.disk();
    }

    /** Trouble is left on the drop for its folder to report, since a route would log the input's name with it. */
    public void take(SettledInput drop) {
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
    private boolean commit(SettledInput drop) throws IOException {
        IntakeTransaction taking;
        try (JobDraft draft = draftFor(drop)) {
            if (drop.isClaimed() ? isSpent(drop.claim.id()) : !claim(drop)) {
                return drop.isClaimed();
            }
            disk.sync(drop.path().resolveSibling("."));
            taking = new IntakeTransaction(site, drop, draft);
            taking.requireUnchanged();
            read(drop, taking);
        } catch (IntakeTransaction.StillChanging again) {
            return false;
        }
        taking.tellLanes();
        return true;
    }

    private JobDraft draftFor(SettledInput drop) throws OutageException {
        try {
            long free = site.home().data().toFile().getUsableSpace();
            // An image to be composed needs about its own size; others are linked.
            long needed = SPARE_BYTES + (drop.finding.effort() == WorkloadClass.SLIGHT ? 0 : drop.stamp.size());
            if (free < needed && site.home().data().toFile().getTotalSpace() > 0) {
                throw new IOException("No space left on device");
            }
            return store.draft(drop.claim.id());
        } catch (IOException problem) {
            throw new OutageException("the queue's disk takes no writes (" + ErrorMessages.cause(problem)
                    + "); inputs stay where they are");
        }
    }

    private boolean claim(SettledInput drop) throws IOException {
        Path original = drop.path();
        try {
            if (!InputFingerprint.of(original).equals(drop.stamp)) {
                return false;
            }
            disk.rename(original, drop.claimPath());
            drop.claimed();
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        }
    }

    private void read(SettledInput drop, IntakeTransaction taking) throws IOException {
        try {
            if (drop.stamp.type() == InputFingerprint.Type.SPECIAL) {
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
            PollingThread.logBug(bug);
            taking.fail(new BadInputException(
                    "internal-error",
                    drop.name() + ": could not be read (" + ErrorMessages.cause(bug)
                            + "); export it again, or report this as a fault"));
        }
    }
}
