package io.filmgate.hotfolder;

import io.filmgate.config.Home;
import io.filmgate.gather.GatheringStudies;
import io.filmgate.gather.StudyGatherer;
import io.filmgate.gather.StudySubmitter;
import io.filmgate.health.HealthRegistry;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.MountGuard;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Opens hot folders for their consumers, and answers questions about all that are open. */
public final class HotFolderRegistry implements WaitingInput.Source, Closeable {
    private static final String WAITING_IMAGES = "the waiting images";

    private final Home home;
    private final JobSubmitter submitter;
    private final StudyGatherer studies;
    private final GatheringStudies gathering;
    private final InboxFolders layout;
    private final ClaimStrategy claims;
    private final MountGuard mounts;
    private final PendingImageStore images;
    private final HealthRegistry health;
    private final FolderWatchService events = new FolderWatchService();
    private final List<WatchedFolder> folders = new CopyOnWriteArrayList<>();
    private volatile boolean anyHung;

    public HotFolderRegistry(JobSubmitter submitter, PendingImageStore images, MountGuard mounts, HealthRegistry health)
            throws IOException {
        this.home = submitter.planner().home();
        this.submitter = submitter;
        Duration quiet = Inspection.of(Inspection.Completeness.MAY_ONLY_LOOK_WHOLE)
                .settleTime(home.settings(), Inspection.Arrival.UNKNOWN);
        this.studies = new StudyGatherer(
                home.data().resolve("gathered"),
                quiet,
                home.clock(),
                submitter.store(),
                submitter.planner().rejections());
        this.gathering = new GatheringStudies(studies::waiting, home.clock());
        this.layout = new InboxFolders(
                home, submitter.reader(), images, submitter.planner().limits());
        this.claims = new ClaimStrategy(home, submitter, images, studies);
        this.mounts = mounts;
        this.images = images;
        this.health = health;
    }

    /** Call it before any folder is watched. */
    public void sendHl7FilesTo(Hl7FileHandler handler) {
        claims.sendHl7FilesTo(handler);
    }

    /** What sends the studies that were gathered from loose files through that route. The caller starts and stops it. */
    public StudySubmitter newStudySubmitter(IntakeRoute route) {
        // Nothing tells a folder that a study broke off, so no part of one is ever held and then replaced.
        return new StudySubmitter(
                "gathered studies", studies, this::expectsMoreOf, submitter, route, (held, later) -> {}, health);
    }

    /** The gathered studies that need a person. */
    public List<String> problems() {
        return studies.problems();
    }

    public InboxFolders layout() {
        return layout;
    }

    public ClaimStrategy claims() {
        return claims;
    }

    /** Touches no disk. {@code onChange} runs when the system reports a new entry in the folder. */
    public WatchedFolder open(FolderSpec spec, Runnable onChange) {
        // A command needs no evidence of a rename: it is whole once its last line has ended.
        RenameDetector renames =
                new RenameDetector(spec.folder(), !spec.handler().holdsCommands());
        SettleTracker tracker = new SettleTracker(spec, renames, home.settings(), home.clock(), claims);
        WatchedFolder folder =
                new WatchedFolder(spec, tracker, renames, home.clock(), mounts, events, health, onChange);
        folders.add(folder);
        return folder;
    }

    /** {@code stuck}: its thread has not returned from the folder, so touching that would hang the caller too. */
    public void close(WatchedFolder folder, boolean stuck) throws IOException {
        folders.remove(folder);
        health.clear(folder.spec().label());
        anyHung |= stuck;
        if (!stuck) {
            folder.close();
        }
    }

    /** Whether each folder has been polled, and is either watched or reported. */
    public boolean wereAllPolled() {
        return folders.stream().allMatch(WatchedFolder::wasPolled);
    }

    /** Whether the commands that were waiting at the start have been taken. */
    public boolean haveCaughtUp() {
        return folders.stream().allMatch(WatchedFolder::hasCaughtUp);
    }

    /** Whether any input is settling or being taken. */
    public boolean isBusy() {
        return folders.stream().anyMatch(WatchedFolder::isBusy);
    }

    /** Whether anything that was dropped has become neither a job nor an export. */
    public boolean hasLeftovers() throws IOException {
        return folders.stream().anyMatch(WatchedFolder::hasInputs)
                || images.hasOrphans()
                || !studies.ready().isEmpty();
    }

    @Override
    public List<WaitingInput> waiting() {
        return Stream.concat(
                        folders.stream().flatMap(folder -> folder.waiting().stream()), gathering.waiting().stream())
                .toList();
    }

    @Override
    public void remove(String id) {
        folders.stream()
                .filter(folder ->
                        folder.waiting().stream().anyMatch(input -> input.id().equals(id)))
                .forEach(folder -> folder.requestRemoval(id));
    }

    /** Whether the folder that a study is being gathered from has more files of it, or may have. */
    private boolean expectsMoreOf(StudyGatherer.Waiting study, Duration overdue) {
        return folders.stream()
                .filter(folder -> FileOperations.name(folder.spec().folder()).equalsIgnoreCase(study.target()))
                .anyMatch(folder -> folder.expectsMoreOf(study.key(), overdue));
    }

    public boolean hasClaim(String id) {
        return folders.stream().anyMatch(folder -> folder.hasClaim(id)) || studies.holds(id);
    }

    /** A {@link PollingThread.PollTask}: gives up on images that wait too long, and reports folders that hang. */
    public Duration checkTimeLimits() {
        folders.stream()
                .filter(WatchedFolder::isHung)
                .forEach(folder -> health.report(folder.spec().label(), "it does not answer"));
        try {
            images.expire();
            health.clear(WAITING_IMAGES);
        } catch (IOException problem) {
            health.report(WAITING_IMAGES, ErrorMessages.cause(problem));
        }
        return PollingThread.SECOND;
    }

    @Override
    public void close() throws IOException {
        if (!anyHung) {
            events.close();
        }
    }
}
