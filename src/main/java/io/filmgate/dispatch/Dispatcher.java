package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.intake.HomeContext;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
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

    private record LaneAssignment(PrinterLane lane, PrinterLane.QueueEntry place) {}

    private final HomeContext site;
    private final JobStore store;
    private final Predicate<String> wanted;
    private final VirtualPrinters virtualPrinters;
    private final Map<String, PrinterLane> lanes = new LinkedHashMap<>();
    private final Map<String, LaneAssignment> seats = new ConcurrentHashMap<>();
    private final PollingThread reader = new PollingThread("queue", this::readQueue);
    private volatile BooleanSupplier mayBegin = () -> true;
    private volatile boolean running;
    private volatile boolean upToDate;

    /** The caller holds the right to print. Only jobs with a {@code wanted} ID are touched. */
    public Dispatcher(HomeContext site, PrintAttempt.Pipeline route, Predicate<String> wanted) throws IOException {
        this.site = site;
        this.store = site.store();
        this.wanted = wanted;
        this.virtualPrinters = new VirtualPrinters(site.home().films());
        for (PrinterProfile printer : site.home().config().printers()) {
            lanes.put(printer.name(), new PrinterLane(site, virtualPrinters.start(printer), route, seats::remove));
        }
    }

    public void start() {
        startWhen(() -> true);
    }

    /** Jobs take their places at once, but nothing prints until the condition has held. */
    public void startWhen(BooleanSupplier condition) {
        mayBegin = condition;
        site.onQueued(this::seat);
        reader.start();
    }

    public List<LaneStatus> standings() {
        return lanes.values().stream().map(PrinterLane::standing).toList();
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
        lanes.values().forEach(lane -> lane.worker().stop());
    }

    /** Waits for each lane to finish the film in hand. */
    @Override
    public void close() throws IOException {
        stop();
        reader.join(PollingThread.SECOND.multipliedBy(5));
        lanes.values().forEach(PrinterLane::finish);
        virtualPrinters.close();
    }

    private void seat(String id, JobRecord record) {
        PrinterLane lane = lanes.get(record.origin().printer());
        if (lane != null && wanted.test(id)) {
            PrinterLane.QueueEntry place = new PrinterLane.QueueEntry(record.rank(), id);
            seats.put(id, new LaneAssignment(lane, place));
            lane.add(place);
        }
    }

    private Duration readQueue() {
        if (!running && !mayBegin.getAsBoolean()) {
            return Duration.ofMillis(5);
        }
        long started = System.nanoTime();
        try {
            Set<String> seated = new HashSet<>(seats.keySet());
            IOException trouble = null;
            for (String id : store.ids(JobState.QUEUED)) {
                try {
                    if (!seated.remove(id) && wanted.test(id) && !reader.isStopping()) {
                        adopt(id);
                    }
                } catch (IOException oneJob) {
                    trouble = oneJob;
                }
            }
            for (String id : seated) {
                unseatIfGone(id);
            }
            if (trouble != null) {
                throw trouble;
            }
            site.troubles().clear(SUBJECT);
        } catch (IOException problem) {
            site.troubles().report(SUBJECT, "cannot be read or written: " + ErrorMessages.cause(problem));
        }
        if (!running) {
            running = true; // Only now is it known which job comes first.
            lanes.values().forEach(lane -> lane.worker().start());
        }
        upToDate = true;
        // A long queue is listed less often, so that a job costs the same however many wait.
        return LOOK_EVERY.plusNanos(Math.min(4_000_000_000L, 50 * (System.nanoTime() - started)));
    }

    private void unseatIfGone(String id) throws IOException {
        store.locks().ifFree(id, () -> {
            LaneAssignment seat = Files.notExists(store.job(JobState.QUEUED, id).path()) ? seats.remove(id) : null;
            if (seat != null) {
                seat.lane().remove(seat.place());
            }
        });
    }

    /** Ends at once what a crash left decided, even if its printer is down; anything else takes its place. */
    private void adopt(String id) throws IOException {
        store.locks().ifFree(id, () -> {
            JobFolder job = store.job(JobState.QUEUED, id);
            if (Files.notExists(job.path()) || seats.containsKey(id)) {
                return;
            }
            var receipt = job.storedReceipt();
            Optional<JobState> retiring = receipt.flatMap(stored -> JobState.of(stored.state()));
            if (retiring.isPresent() && retiring.get() != JobState.QUEUED) {
                store.finishRetiring(job, retiring.get());
                site.finished(receipt.orElseThrow());
                return;
            }
            JobJournal journal = job.journal();
            Optional<JobOutcome> ending = seatOrEnd(job, journal);
            if (ending.isPresent()) {
                site.finished(store.retire(job, ending.get(), journal));
            }
        });
    }

    private Optional<JobOutcome> seatOrEnd(JobFolder job, JobJournal journal) throws IOException {
        try {
            JobRecord record = job.record();
            PrinterProfile printer =
                    site.home().config().printer(record.origin().printer());
            journal.requireIntact();
            Optional<JobOutcome> ending = JobRunner.endingOf(journal, record.films(), printer.reprintsUnconfirmed());
            if (ending.isEmpty()) {
                seat(job.id(), record);
            }
            return ending;
        } catch (BadInputException bad) {
            return JobRunner.endingOf(journal, 0, false).or(() -> Optional.of(JobOutcome.failed(bad)));
        }
    }
}
