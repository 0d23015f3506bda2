package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.intake.DroppedInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.WaitingInput;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.LongPaths;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/**
 * Claims a settled input by renaming it, and removes the claim only once its job is on disk. A claim carries its job's
 * ID, so after a crash at any point it is either finished under that ID or seen to be spent.
 */
public final class ClaimStrategy {
    private static final long SPARE_BYTES = 256 << 10;

    private final Path data;
    private final JobStore store;
    private final JobSubmitter submitter;
    private final FileOperations disk;

    public ClaimStrategy(Path dataFolder, JobStore store, JobSubmitter submitter) {
        this.data = dataFolder;
        this.store = store;
        this.submitter = submitter;
        this.disk = store.disk();
    }

    /** Empty if the input needs no route, or cannot have one now; it has then been ended. */
    public Optional<IntakeTransaction> begin(SettledInput settled) {
        try {
            Optional<IntakeTransaction> begun = claim(settled);
            if (begun.isEmpty()) {
                settled.end(Optional.empty());
            }
            return begun;
        } catch (IOException problem) {
            leave(settled, problem);
            return Optional.empty();
        }
    }

    /** Removes the claim of a transaction that has ended. */
    public void commit(SettledInput settled, IntakeTransaction transaction) {
        try {
            if (!transaction.hasEnded()) {
                throw new IOException("its route has not finished with it");
            }
            if (transaction.syncFailure().isPresent()) {
                throw transaction.syncFailure().get();
            }
            disk.delete(settled.path());
            settled.end(Optional.empty());
        } catch (IOException problem) {
            rollback(settled, transaction, problem);
        }
    }

    /** Leaves the claim where it is, to be taken again. */
    public void rollback(SettledInput settled, IntakeTransaction transaction, IOException why) {
        transaction.close();
        leave(settled, why);
    }

    static boolean isLinkOrDevice(Path path) throws IOException {
        BasicFileAttributes seen = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        return !seen.isRegularFile() && !seen.isDirectory();
    }

    FileOperations disk() {
        return disk;
    }

    String newId() {
        return store.newId();
    }

    /** Whether the claim with that ID has become a job already. */
    boolean isSpent(String id) throws IOException {
        return store.traceOf(id).isPresent();
    }

    private Optional<IntakeTransaction> claim(SettledInput settled) throws IOException {
        if (settled.isClaimed() && deleteIfSpent(settled)) {
            return Optional.empty();
        }
        DroppedInput input = settled.input();
        // The draft comes first, so that a full disk leaves the input under its own name.
        IntakeTransaction transaction = submitter.begin(input, draftFor(input));
        boolean handedOn = false;
        try {
            if (settled.isClaimed() ? deleteIfSpent(settled) : !rename(settled)) {
                return Optional.empty();
            }
            disk.sync(input.path().resolveSibling("."));
            Optional<BadInputException> refusal = refusal(settled);
            if (refusal.isPresent()) {
                transaction.rejectAsItIs(refusal.get());
                commit(settled, transaction);
                return Optional.empty();
            }
            handedOn = true;
            return Optional.of(transaction);
        } finally {
            if (!handedOn) {
                transaction.close();
            }
        }
    }

    /** No route sees these inputs: a step that read one would follow a link, or fail on its paths. */
    private Optional<BadInputException> refusal(SettledInput settled) throws IOException {
        DroppedInput input = settled.input();
        if (Files.isDirectory(input.path(), NOFOLLOW_LINKS) && LongPaths.occurIn(input.path())) {
            LongPaths.shorten(input.path(), disk);
            return Optional.of(new BadInputException(
                    ProblemCode.TOO_LARGE,
                    input.name() + ": its paths are too near the limit of 4096 bytes",
                    "give its folders shorter names"));
        }
        if (settled.wasRemoved()) {
            return Optional.of(WaitingInput.removed(input.name()));
        }
        input.requireUnchanged();
        return isLinkOrDevice(input.path()) ? Optional.of(notAFile(input)) : Optional.empty();
    }

    private boolean deleteIfSpent(SettledInput settled) throws IOException {
        Optional<Path> job = store.traceOf(settled.input().id());
        if (job.isPresent()) {
            disk.sync(job.get().resolveSibling("."));
            disk.delete(settled.path());
        }
        return job.isPresent();
    }

    private JobDraft draftFor(DroppedInput input) throws OutageException {
        try {
            // An image to be composed needs about its own size; others are linked.
            boolean linked = input.classification().workload() == WorkloadClass.SLIGHT;
            long needed = SPARE_BYTES + (linked ? 0 : input.stamp().size());
            if (disk.freeBytes(data) < needed) {
                throw new IOException("No space left on device");
            }
            return store.draft(input.id());
        } catch (IOException problem) {
            throw new OutageException("the queue's disk takes no writes (" + ErrorMessages.cause(problem)
                    + "); inputs stay where they are");
        }
    }

    /** False if the input has vanished or changed since it settled. */
    private boolean rename(SettledInput settled) throws IOException {
        try {
            if (!settled.wasRemoved()
                    && !FileStamp.ofTree(settled.found()).equals(settled.input().stamp())) {
                return false;
            }
            disk.rename(settled.found(), settled.input().path());
            settled.noteClaimed();
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        }
    }

    private static void leave(SettledInput settled, IOException why) {
        settled.end(why instanceof DroppedInput.StillChangingException ? Optional.empty() : Optional.of(why));
    }

    private static BadInputException notAFile(DroppedInput input) {
        return new BadInputException(
                ProblemCode.NOT_A_FILE,
                input.name() + ": a symbolic link or a device, which could lead outside the folder",
                "drop a copy of the file");
    }
}
