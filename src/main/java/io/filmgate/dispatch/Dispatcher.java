package io.filmgate.dispatch;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.scp.VirtualPrinters;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Keeps one lane a printer in step with the queue on disk, which commands in other processes change too. */
public final class Dispatcher implements Closeable {
    private static final Duration LOOK_EVERY = Duration.ofMillis(400);
    private static final String SUBJECT = "the queue";

    private record LaneAssignment(PrinterLane lane, PrinterLane.QueueEntry entry) {}

    private final PrintersConfig config;
    private final HealthRegistry health;
    private final JobEvents events;
    private final JobStore store;
    private final Predicate<String> wanted;
    private final VirtualPrinters virtualPrinters;
    private final Map<String, PrinterLane> lanes = new LinkedHashMap<>();
    private final Map<String, LaneAssignment> assignments = new ConcurrentHashMap<>();
    private final PollingThread reader = new PollingThread("queue", this::readQueue);
    private volatile BooleanSupplier mayBegin = () -> true;
    private volatile boolean running;
    private volatile boolean upToDate;

    /** The caller holds the right to print. Only jobs with a {@code wanted} ID are touched. */
    public Dispatcher(
            Home home,
            JobStore store,
            PrinterPauseStore pauses,
            HealthRegistry health,
            JobEvents events,
            PrintAttempt.Pipeline pipeline,
            Predicate<String> wanted)
            throws IOException {
        this.config = home.config();
        this.store = store;
        this.health = health;
        this.events = events;
        this.wanted = wanted;
        this.virtualPrinters = new VirtualPrinters(home.films());
        for (PrinterProfile printer : config.printers()) {
            lanes.put(
                    printer.name(),
                    new PrinterLane(
                            store,
                            pauses,
                            health,
                            events,
                            home.clock(),
                            virtualPrinters.start(printer),
                            pipeline,
                            assignments::remove));
        }
    }

    public void start() {
        startWhen(() -> true);
    }

    /** Jobs are accepted at once, but nothing prints until the condition has been true. */
    public void startWhen(BooleanSupplier condition) {
        mayBegin = condition;
        events.onQueued(this::assign);
        reader.start();
    }

    public List<LaneStatus> statuses() {
        return lanes.values().stream().map(PrinterLane::status).toList();
    }

    /** The threads that must stay alive for jobs to print, by what to call them. */
    public Map<String, PollingThread> threads() {
        Map<String, PollingThread> threads = new LinkedHashMap<>(Map.of(SUBJECT, reader));
        lanes.forEach((printer, lane) -> threads.put("the lane of " + printer, lane.thread()));
        return threads;
    }

    /** Takes up what an operator changed, and ends that printer's pause between attempts. */
    public void tryNow(String printer) {
        reader.wake();
        Optional.ofNullable(lanes.get(printer)).ifPresent(PrinterLane::tryNow);
    }

    /** Whether all that is left waits for a printer or a disk. */
    public boolean isResting() {
        return upToDate && lanes.values().stream().allMatch(PrinterLane::isResting);
    }

    /** No lane begins another film. */
    public void stop() {
        reader.stop();
        lanes.values().forEach(lane -> lane.thread().stop());
    }

    /** Waits for each lane to finish the film in hand. */
    @Override
    public void close() throws IOException {
        stop();
        reader.join(PollingThread.SECOND.multipliedBy(5));
        lanes.values().forEach(PrinterLane::finish);
        virtualPrinters.close();
    }

    private void assign(String id, JobRecord record) {
        PrinterLane lane = lanes.get(record.origin().printer());
        if (lane != null && wanted.test(id)) {
            PrinterLane.QueueEntry entry = new PrinterLane.QueueEntry(record.rank(), id);
            assignments.put(id, new LaneAssignment(lane, entry));
            lane.add(entry);
        }
    }

    private Duration readQueue() {
        if (!running && !mayBegin.getAsBoolean()) {
            return Duration.ofMillis(5);
        }
        long started = System.nanoTime();
        try {
            Set<String> assigned = new HashSet<>(assignments.keySet());
            IOException trouble = null;
            for (String id : store.ids(JobState.QUEUED)) {
                try {
                    if (!assigned.remove(id) && wanted.test(id) && !reader.isStopping()) {
                        adopt(id);
                    }
                } catch (IOException oneJob) {
                    trouble = oneJob;
                }
            }
            for (String id : assigned) {
                unassignIfGone(id);
            }
            if (trouble != null) {
                throw trouble;
            }
            health.clear(SUBJECT);
        } catch (IOException problem) {
            health.report(SUBJECT, "cannot be read or written: " + ErrorMessages.cause(problem));
        }
        if (!running) {
            running = true; // Only now is it known which job comes first.
            lanes.values().forEach(lane -> lane.thread().start());
        }
        upToDate = true;
        // A long queue is listed less often, so that a job costs the same however many wait.
        return LOOK_EVERY.plusNanos(Math.min(4_000_000_000L, 50 * (System.nanoTime() - started)));
    }

    private void unassignIfGone(String id) throws IOException {
        store.locks().ifFree(id, () -> {
            LaneAssignment assignment =
                    Files.notExists(store.job(JobState.QUEUED, id).path()) ? assignments.remove(id) : null;
            if (assignment != null) {
                assignment.lane().remove(assignment.entry());
            }
        });
    }

    /** Ends a job whose outcome was decided before a crash, even if its printer is down. Any other goes to its lane. */
    private void adopt(String id) throws IOException {
        store.locks().ifFree(id, () -> {
            JobFolder job = store.job(JobState.QUEUED, id);
            if (Files.notExists(job.path()) || assignments.containsKey(id)) {
                return;
            }
            var receipt = job.storedReceipt();
            Optional<JobState> retiring = receipt.flatMap(stored -> JobState.of(stored.state()));
            if (retiring.isPresent() && retiring.get() != JobState.QUEUED) {
                store.finishRetiring(job, retiring.get());
                events.finished(receipt.orElseThrow());
                return;
            }
            JobJournal journal = job.journal();
            Optional<JobOutcome> ending = assignOrEnd(job, journal);
            if (ending.isPresent()) {
                events.finished(store.retire(job, ending.get(), journal));
            }
        });
    }

    private Optional<JobOutcome> assignOrEnd(JobFolder job, JobJournal journal) throws IOException {
        try {
            JobRecord record = job.record();
            PrinterProfile printer = config.printer(record.origin().printer());
            journal.requireIntact();
            Optional<JobOutcome> ending = JobRunner.endingOf(journal, record.films(), printer.reprintsUnconfirmed());
            if (ending.isEmpty()) {
                assign(job.id(), record);
            }
            return ending;
        } catch (BadInputException bad) {
            return JobRunner.endingOf(journal, 0, false).or(() -> Optional.of(JobOutcome.failed(bad)));
        }
    }
}
