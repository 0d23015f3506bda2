package io.filmgate.identify;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;

/**
 * Has the films of jobs with no patient read, on a thread of its own, once they are out of the queue. Each such job has an
 * empty file in {@code data/reading} until there is nothing more to try.
 */
public final class ReadingTask implements PollingThread.PollTask, EventReader.Listener {
    public static final String READER = "identify";

    private static final Duration REST = Duration.ofMillis(250);
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(30);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

    /** How long a study may take to reach the PACS. */
    private static final Duration PATIENCE = Duration.ofDays(1);

    /** How long a job gives way to printing. */
    private static final Duration GIVE_WAY = Duration.ofMinutes(1);

    private final Home home;
    private final JobStore store;
    private final IdentityService service;
    private final BooleanSupplier printersRest;
    private final Tesseract tesseract;
    private final Path folder;
    private final ConcurrentNavigableMap<String, Instant> dueAt = new ConcurrentSkipListMap<>();

    public ReadingTask(IdentityService service, BooleanSupplier printersRest) throws IOException {
        this.home = service.home();
        this.store = service.store();
        this.service = service;
        this.printersRest = printersRest;
        this.tesseract = new Tesseract(home.settings());
        this.folder = home.data().resolve("reading");
        FileOperations.names(folder).stream()
                .filter(JobId::isValid)
                .forEach(id -> dueAt.put(id, home.clock().now()));
    }

    @Override
    public boolean hear(Event event) throws IOException {
        String id = event.subject();
        if (home.settings().flag(Setting.OCR) && event.hasReceipt() && !dueAt.containsKey(id) && isUnread(id)) {
            store.disk().makePrivate(folder);
            store.disk().write(folder.resolve(id), new byte[0]);
            store.disk().sync(folder);
            dueAt.put(id, home.clock().now());
        }
        return true;
    }

    /** Tries the newest job that is due, since its patient is the likeliest to be waiting. */
    @Override
    public Duration run() {
        if (dueAt.isEmpty() || !home.settings().flag(Setting.OCR)) {
            return REST;
        }
        Instant now = home.clock().now();
        Instant latest = printersRest.getAsBoolean() ? now : now.minus(GIVE_WAY);
        for (Map.Entry<String, Instant> job : dueAt.descendingMap().entrySet()) {
            if (!job.getValue().isAfter(latest) && !tesseract.isStopped()) {
                dueAt.put(job.getKey(), now.plus(SHORTEST_WAIT));
                try {
                    attempt(job.getKey(), now);
                } catch (IOException movedOrDiskTrouble) {
                    // The job is due again soon, and the lanes report the disk.
                }
                return PollingThread.AT_ONCE;
            }
        }
        return REST;
    }

    /** Ends the reading that is under way. The next start does it again. */
    public void stop() {
        tesseract.stop();
    }

    private void attempt(String id, Instant now) throws IOException {
        Optional<JobFolder> job = store.find(id);
        if (job.isPresent() && job.get().state() == JobState.QUEUED) {
            return;
        }
        if (job.isPresent()
                && JobReader.wants(job.get().receipt())
                && new JobReader(service, tesseract, job.get()).run()) {
            Duration age = Duration.between(Instant.parse(job.get().receipt().receivedAt()), now);
            if (age.compareTo(PATIENCE) < 0 || tesseract.isStopped()) {
                // The wait is the job's age, so it doubles.
                if (age.compareTo(SHORTEST_WAIT) > 0) {
                    dueAt.put(id, now.plus(age.compareTo(LONGEST_WAIT) < 0 ? age : LONGEST_WAIT));
                }
                return;
            }
        }
        dueAt.remove(id);
        store.disk().delete(folder.resolve(id));
    }

    private boolean isUnread(String id) throws IOException {
        Optional<JobFolder> job = store.find(id);
        Optional<Receipt> receipt = job.isPresent() ? store.receipt(job.get()) : Optional.empty();
        return receipt.filter(JobReader::wants)
                .filter(found -> found.details().identity().at().isEmpty())
                .isPresent();
    }
}
