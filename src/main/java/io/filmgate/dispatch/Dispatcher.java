package io.filmgate.dispatch;

import io.filmgate.config.Home;
import io.filmgate.health.HealthRegistry;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps one lane a printer in step with the queue on disk, which commands in other processes change too. */
public final class Dispatcher implements Closeable {
    private static final Duration SCAN_EVERY = Duration.ofMillis(400);
    private static final Duration UNTIL_PRINTING = Duration.ofMillis(5);
    private static final String SUBJECT = "the queue";

    /** A job has no lane while its printer is missing from the configuration, or while it waits for disk space or a study. */
    private record Assignment(
            Optional<PrinterLane> lane,
            PrinterLane.QueueEntry entry,
            String printer,
            boolean waitsForSpace,
            boolean waitsForStudy,
            List<String> pool) {
        boolean hasFilms() {
            return !waitsForSpace && !waitsForStudy;
        }

        Optional<PooledJob> pooled() {
            return pool.size() > 1 && hasFilms()
                    ? Optional.of(new PooledJob(entry.id(), printer, pool))
                    : Optional.empty();
        }
    }

    private final class LanePools implements PrinterLane.Pools {
        @Override
        public boolean hasMember(String printer) {
            return home.config().isInPool(printer);
        }

        @Override
        public boolean willMove(String job) {
            return Optional.ofNullable(assignments.get(job))
                    .flatMap(Assignment::pooled)
                    .filter(failsOver)
                    .isPresent();
        }
    }

    private final Home home;
    private final HealthRegistry health;
    private final JobEvents events;
    private final JobStore store;
    private final Predicate<String> wanted;
    private final LaneRegistry lanes;
    private final QueueRecovery recovery;
    private final Map<String, Assignment> assignments = new ConcurrentHashMap<>();
    private final PollingThread reader = new PollingThread("queue", this::readQueue);
    private volatile BooleanSupplier mayPrint = () -> false;
    private volatile Predicate<PooledJob> failsOver = job -> false;
    private volatile boolean printing;
    private volatile boolean scanned;

    /** The caller holds the right to print. Only jobs with a {@code wanted} ID are touched. */
    public Dispatcher(
            Home home,
            JobStore store,
            PrinterPauseStore pauses,
            PrinterAvailability availability,
            HealthRegistry health,
            JobEvents events,
            PrintAttempt.Pipeline pipeline,
            Predicate<String> wanted)
            throws IOException {
        this.home = home;
        this.store = store;
        this.health = health;
        this.events = events;
        this.wanted = wanted;
        this.recovery = new QueueRecovery(home, store, events);
        this.lanes = new LaneRegistry(
                home.films(),
                printer -> new PrinterLane(
                        store,
                        pauses,
                        availability,
                        new LanePools(),
                        health,
                        events,
                        home.clock(),
                        printer,
                        pipeline,
                        assignments::remove));
        lanes.apply(home.config());
    }

    public void start() {
        printWhen(() -> true);
        startReading();
    }

    /** Reads the queue and accepts jobs, but prints nothing yet. Every job must be read before the most urgent is known. */
    public void startReading() {
        events.onQueued(this::assign);
        reader.start();
    }

    /** Printing begins once the condition has been true. */
    public void printWhen(BooleanSupplier condition) {
        mayPrint = condition;
    }

    public List<LaneStatus> statuses() {
        return lanes.all().stream().map(PrinterLane::status).toList();
    }

    /** The same, after probing each idle printer that is {@code asked} for and whose status is too old. */
    public List<LaneStatus> statuses(Freshness freshness, Predicate<LaneStatus> asked) {
        List<CompletableFuture<Void>> probes = lanes.all().stream()
                .filter(lane -> asked.and(LaneStatus::isIdle).test(lane.status()))
                .map(lane -> lane.refreshStatus(freshness.oldest()))
                .toList();
        if (freshness.waits()) {
            probes.forEach(CompletableFuture::join);
        }
        return statuses();
    }

    /** The threads that an Error has ended. It holds no patient data. */
    public List<String> problems() {
        Stream<String> deadLanes = lanes.all().stream()
                .filter(lane -> lane.thread().hasDied())
                .map(lane -> "the lane of " + lane.status().profile().name());
        return Stream.concat(reader.hasDied() ? Stream.of(SUBJECT) : Stream.empty(), deadLanes)
                .map(name -> name + ": its thread has died; restart the gateway")
                .toList();
    }

    /** The queued jobs that have no films yet because the disk had no room, oldest first. */
    public List<String> jobsWaitingForSpace() {
        return jobsThat(Assignment::waitsForSpace);
    }

    /** The queued orders that have no images yet, oldest first. */
    public List<String> jobsWaitingForStudy() {
        return jobsThat(Assignment::waitsForStudy);
    }

    public boolean hasReadQueue() {
        return scanned;
    }

    /** The jobs that wait only for their printer or for the disk, by printer and oldest first. */
    public Map<String, List<String>> jobsDueToPrint() {
        return assignments.values().stream()
                .filter(job -> job.hasFilms() || job.waitsForSpace())
                .sorted(Comparator.comparing(job -> job.entry().id()))
                .collect(Collectors.groupingBy(
                        Assignment::printer,
                        Collectors.mapping(job -> job.entry().id(), Collectors.toList())));
    }

    private List<String> jobsThat(Predicate<Assignment> condition) {
        return assignments.values().stream()
                .filter(condition)
                .map(job -> job.entry().id())
                .sorted()
                .toList();
    }

    /** The queued jobs that a pool may move, oldest first. */
    public List<PooledJob> pooledJobs() {
        return assignments.values().stream()
                .flatMap(job -> job.pooled().stream())
                .sorted(Comparator.comparing(PooledJob::id))
                .toList();
    }

    /** The lane of a suspended printer leaves these jobs for the caller to move. */
    public void leaveToFailover(Predicate<PooledJob> jobs) {
        failsOver = jobs;
    }

    /** Takes up what an operator changed, and ends that printer's pause between attempts. */
    public void tryNow(String printer) {
        reader.wake();
        lanes.find(printer).ifPresent(PrinterLane::tryNow);
    }

    /** Whether all that is left waits for a printer or a disk. */
    public boolean isResting() {
        return printing && lanes.all().stream().allMatch(PrinterLane::isResting);
    }

    /** No lane begins another film. */
    public void stop() {
        reader.stop();
        lanes.stop();
    }

    /** Waits for each lane to finish the film in hand. */
    @Override
    public void close() throws IOException {
        stop();
        reader.join(PollingThread.SECOND.multipliedBy(5));
        lanes.close();
    }

    private void assign(String id, JobRecord record) {
        String printer = record.printer();
        Optional<PrinterLane> lane =
                lanes.find(printer).filter(found -> !record.waitsForSpace() && !record.waitsForStudy());
        if (wanted.test(id)) {
            unassign(id);
            PrinterLane.QueueEntry entry = new PrinterLane.QueueEntry(record.rank(), id);
            assignments.put(
                    id,
                    new Assignment(
                            lane,
                            entry,
                            printer,
                            record.waitsForSpace(),
                            record.waitsForStudy(),
                            record.spec().destination().printers()));
            lane.ifPresent(found -> found.add(entry));
        }
    }

    private void unassign(String id) {
        Assignment old = assignments.remove(id);
        if (old != null) {
            old.lane().ifPresent(lane -> lane.remove(old.entry()));
        }
    }

    private Duration readQueue() {
        boolean prints = printing || mayPrint.getAsBoolean();
        if (scanned && !prints) {
            return UNTIL_PRINTING;
        }
        long started = System.nanoTime();
        try {
            lanes.apply(home.config());
            releaseMisassigned();
            scan();
            health.clear(SUBJECT);
        } catch (IOException problem) {
            health.report(SUBJECT, "cannot be read or written: " + ErrorMessages.withFolder(problem));
        }
        scanned = true;
        if (!prints) {
            return UNTIL_PRINTING;
        }
        lanes.start(); // Only now is it known which job comes first.
        printing = true;
        // A long queue is listed less often, so that a job costs the same however many wait.
        return SCAN_EVERY.plusNanos(Math.min(3_000_000_000L, 50 * (System.nanoTime() - started)));
    }

    /** Forgets the jobs that were moved, or whose printer has come or gone, so that the scan reads them again. */
    private void releaseMisassigned() throws IOException {
        for (String id : FileOperations.names(store.moves())) {
            if (wanted.test(id)) {
                store.locks().ifFree(id, () -> {
                    unassign(id);
                    store.disk().delete(store.moves().resolve(id));
                });
            }
        }
        for (Assignment job : assignments.values()) {
            if (job.hasFilms() && !job.lane().equals(lanes.find(job.printer()))) {
                store.locks()
                        .ifFree(job.entry().id(), () -> unassign(job.entry().id()));
            }
        }
    }

    private void scan() throws IOException {
        Set<String> assigned = new HashSet<>(assignments.keySet());
        IOException trouble = null;
        // In order of arrival, since a lane that is running starts on the first job that it gets.
        List<String> found = store.ids(JobState.QUEUED).stream()
                .filter(id -> !assigned.remove(id))
                .sorted()
                .toList();
        if (!found.isEmpty()) {
            store.noteId(found.get(found.size() - 1));
        }
        for (String id : found) {
            try {
                if (wanted.test(id) && !reader.isStopping()) {
                    adopt(id);
                }
            } catch (IOException oneJob) {
                trouble = oneJob;
            }
        }
        for (String id : assigned) {
            store.locks().ifFree(id, () -> {
                if (Files.notExists(store.job(JobState.QUEUED, id).path())) {
                    unassign(id);
                }
            });
        }
        if (trouble != null) {
            throw trouble;
        }
    }

    private void adopt(String id) throws IOException {
        store.locks().ifFree(id, () -> {
            JobFolder job = store.job(JobState.QUEUED, id);
            if (!Files.notExists(job.path()) && !assignments.containsKey(id)) {

                recovery.recover(job).ifPresent(record -> assign(id, record));
            }
        });
    }
}
