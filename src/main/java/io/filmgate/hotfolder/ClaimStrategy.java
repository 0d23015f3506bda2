package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.gather.StudyGatherer;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.WaitingInput;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.Actor;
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
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Claims a settled input by renaming it, and removes the claim only once its job is on disk. A claim carries its job's
 * ID, so after a crash at any point it is either finished under that ID or seen to be spent.
 */
public final class ClaimStrategy {
    private static final long SPARE_BYTES = 256 << 10;

    private static final Duration LATECOMERS_WITHIN = Duration.ofMinutes(30);

    private record TakenFolder(String job, long at) {}

    private final Home home;
    private final PendingImageStore images;
    private final StudyGatherer studies;
    private final Map<String, TakenFolder> takenFolders = new ConcurrentHashMap<>();
    private final JobStore store;
    private final JobSubmitter submitter;
    private final FileOperations disk;
    private volatile Hl7FileHandler hl7 = (file, request) -> {
        throw new OutageException("the gateway takes no orders yet");
    };

    public ClaimStrategy(Home home, JobSubmitter submitter, PendingImageStore images, StudyGatherer studies) {
        this.home = home;
        this.store = submitter.store();
        this.submitter = submitter;
        this.images = images;
        this.studies = studies;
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
            if (settled.classification().kind() == InputKind.FOLDER
                    && transaction
                            .result()
                            .filter(job -> !job.receipt().is(JobState.FAILED))
                            .isPresent()) {
                takenFolders.put(
                        placeOf(settled),
                        new TakenFolder(settled.id(), home.clock().nanoTime()));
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

    void sendHl7FilesTo(Hl7FileHandler handler) {
        hl7 = handler;
    }

    String newId() {
        return store.newId();
    }

    /** Whether the claim with that ID has become a job already. */
    boolean isSpent(String id) throws IOException {
        return store.traceOf(id).isPresent();
    }

    private Optional<IntakeTransaction> claim(SettledInput settled) throws IOException {
        if (settled.claimed && deleteIfSpent(settled)) {
            return Optional.empty();
        }
        // The draft comes first, so that a full disk leaves the input under its own name.
        ClaimedInput input = new ClaimedInput(settled, draftFor(settled), images, home.config(), hl7);
        IntakeTransaction transaction = submitter.begin(specOf(settled).by(folderOf(settled)), input);
        boolean handedOn = false;
        try {
            if (settled.claimed ? deleteIfSpent(settled) : !rename(settled)) {
                return Optional.empty();
            }
            disk.sync(settled.claim().resolveSibling("."));
            Optional<BadInputException> refusal = refusal(settled);
            if (refusal.isPresent()) {
                input.allowChanges();
                transaction.reject(JobOutcome.failed(refusal.get()), JobRequest.named(settled.name()));
                commit(settled, transaction);
            } else if (settled.studyKey.isPresent()
                    && studies.add(
                            settled.address().printer(),
                            settled.studyKey.get(),
                            settled.claim(),
                            settled.name(),
                            settled.id())) {
                disk.delete(settled.claim());
            } else {
                handedOn = true;
            }
            return handedOn ? Optional.of(transaction) : Optional.empty();
        } finally {
            if (!handedOn) {
                transaction.close();
            }
        }
    }

    /** Any other folder's name is its maker's, and may be a patient's. */
    private Actor folderOf(SettledInput input) {
        Path folder = Objects.requireNonNull(input.found.getParent());
        boolean known =
                input.address().fault().isEmpty() || input.address().folder().isEmpty();
        Path named = known ? folder : Objects.requireNonNullElse(folder.getParent(), folder);
        return Actor.folder((named.startsWith(home.root()) ? home.root().relativize(named) : named)
                .toString()
                .replace('\\', '/'));
    }

    /** What the folder asks for, with a warning if the study may be split over two jobs. */
    private JobSpec specOf(SettledInput input) {
        long now = home.clock().nanoTime();
        takenFolders.values().removeIf(taken -> now - taken.at() > LATECOMERS_WITHIN.toNanos());
        TakenFolder earlier = takenFolders.get(placeOf(input));
        JobSpec spec = JobSpec.of(
                JobSpec.Kind.FILE,
                input.name(),
                Destination.unknown(input.address().printer()));
        return earlier == null || earlier.job().equals(input.id())
                ? spec
                : spec.from(
                        "",
                        null,
                        List.of("a folder of this name was taken shortly before, as job " + earlier.job()
                                + "; these may be latecomers, and the study may be split over both jobs"));
    }

    /** No route sees these inputs: a step that read one would follow a link, or fail on its paths. */
    private Optional<BadInputException> refusal(SettledInput input) throws IOException {
        if (Files.isDirectory(input.claim(), NOFOLLOW_LINKS) && LongPaths.occurIn(input.claim())) {
            LongPaths.shorten(input.claim(), disk);
            return Optional.of(new BadInputException(
                    ProblemCode.TOO_LARGE,
                    input.name() + ": its paths are too near the limit of 4096 bytes",
                    "give its folders shorter names"));
        }
        if (input.removed) {
            return Optional.of(WaitingInput.removed(input.name()));
        }
        input.requireUnchanged();
        return isLinkOrDevice(input.claim()) ? Optional.of(notAFile(input)) : Optional.empty();
    }

    private boolean deleteIfSpent(SettledInput settled) throws IOException {
        Optional<Path> job = store.traceOf(settled.id());
        if (job.isPresent()) {
            disk.sync(job.get().resolveSibling("."));
            disk.delete(settled.path());
        }
        return job.isPresent();
    }

    private JobDraft draftFor(SettledInput input) throws OutageException {
        try {
            // An image to be composed needs about its own size; others are linked.
            boolean linked = input.classification().workload() == WorkloadClass.SLIGHT;
            long needed = SPARE_BYTES + (linked ? 0 : input.stamp.size());
            if (disk.freeBytes(home.data()) < needed) {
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
            if (!settled.removed && !FileStamp.ofTree(settled.found).equals(settled.stamp)) {
                return false;
            }
            disk.rename(settled.found, settled.claim());
            settled.claimed = true;
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        }
    }

    private static String placeOf(SettledInput folder) {
        return folder.address().printer() + "/" + folder.name();
    }

    private static void leave(SettledInput settled, IOException why) {
        settled.end(why instanceof SettledInput.StillChangingException ? Optional.empty() : Optional.of(why));
    }

    private static BadInputException notAFile(SettledInput input) {
        return new BadInputException(
                ProblemCode.NOT_A_FILE,
                input.name() + ": a symbolic link or a device, which could lead outside the folder",
                "drop a copy of the file");
    }
}
