package io.filmgate.orders;

import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.Setting;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.OrderTicket;
import io.filmgate.pacs.PacsClients;
import io.filmgate.queue.JobEvents;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each waiting order is tried, and on which thread. Each PACS has threads of its own, so one that hangs delays no other,
 * and more of them than may fetch, so that large studies do not stop the asking.
 */
public final class OrderFetcher implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final int MOST_FETCHES = 3;
    private static final int THREADS = MOST_FETCHES + 2;
    private static final Duration CHECK_EVERY = Duration.ofMillis(200);

    private record PacsThreads(ExecutorService pool, Semaphore turns) {
        static PacsThreads start(String pacs) {
            ThreadPoolExecutor pool = new ThreadPoolExecutor(
                    THREADS,
                    THREADS,
                    30,
                    TimeUnit.SECONDS,
                    new LinkedBlockingQueue<>(),
                    work -> PollingThread.daemon("orders " + pacs, work));
            pool.allowCoreThreadTimeOut(true);
            return new PacsThreads(pool, new Semaphore(MOST_FETCHES));
        }
    }

    /** While it is {@code busy}, only its attempt's thread changes it. */
    private static final class Entry {
        final String id;
        final StudyWatch watch = new StudyWatch();
        volatile boolean busy;
        volatile long dueAt;
        volatile int rank = 1;
        volatile @Nullable PacsThreads awaitsTurnOf;
        volatile @Nullable OrderAttempt attempt;

        Entry(String id, long dueAt) {
            this.id = id;
            this.dueAt = dueAt;
        }
    }

    private final JobSubmitter submitter;
    private final Home home;
    private final JobEvents events;
    private final PacsClients clients;
    private final Optional<OrderRules> rules;
    private final Supplier<List<String>> waiting;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final Map<String, PacsThreads> threads = new ConcurrentHashMap<>();
    private final PollingThread scheduler = new PollingThread("orders", this::schedule);

    /** The caller holds the right to print. {@code waiting} gives the IDs of the orders that have no images yet. */
    public OrderFetcher(
            JobSubmitter submitter,
            JobEvents events,
            PacsClients clients,
            Optional<OrderRules> rules,
            Supplier<List<String>> waiting) {
        this.submitter = submitter;
        this.home = submitter.planner().home();
        this.events = events;
        this.clients = clients;
        this.rules = rules;
        this.waiting = waiting;
    }

    public void start() {
        events.onQueued((id, record) -> {
            if (record.waitsForStudy()) {
                changed.add(id);
                scheduler.wake();
            }
        });
        scheduler.start();
    }

    public PollingThread thread() {
        return scheduler;
    }

    /** Whether any order is being tried, or is about to be. */
    public boolean isBusy() {
        return waiting.get().stream().map(entries::get).anyMatch(entry -> entry == null || entry.busy || isDue(entry));
    }

    @Override
    public void close() {
        scheduler.stop();
        scheduler.join(Duration.ofSeconds(5));
        entries.values().stream()
                .map(entry -> entry.attempt)
                .filter(Objects::nonNull)
                .forEach(OrderAttempt::cancel);
        threads.values().forEach(own -> own.pool().shutdown());
        try {
            for (PacsThreads own : threads.values()) {
                var unused = own.pool().awaitTermination(10, TimeUnit.SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private Duration schedule() {
        Set<String> ids = Set.copyOf(waiting.get());
        entries.values().removeIf(entry -> !entry.busy && !ids.contains(entry.id));
        ids.forEach(id ->
                entries.computeIfAbsent(id, first -> new Entry(id, home.clock().nanoTime())));
        changed.retainAll(ids);
        // The most urgent gets the next turn. Ranks may change meanwhile, so each is read once.
        Map<Integer, List<Entry>> byRank = entries.values().stream()
                .sorted(Comparator.comparing(entry -> entry.id))
                .collect(Collectors.groupingBy(entry -> entry.rank, TreeMap::new, Collectors.toList()));
        for (Entry entry : byRank.values().stream().flatMap(List::stream).toList()) {
            try {
                if (entry.busy) {
                    cancelIfChanged(entry.attempt);
                } else if (changed.remove(entry.id) || isDue(entry)) {
                    begin(entry);
                }
            } catch (IOException diskTrouble) {
                // The dispatcher reports a queue that cannot be read.
                rest(entry, home.settings().duration(Setting.ORDERS_POLL));
            }
        }
        return CHECK_EVERY;
    }

    private static void cancelIfChanged(@Nullable OrderAttempt attempt) throws IOException {
        if (attempt != null && !attempt.job().isUnchanged()) {
            attempt.cancel();
        }
    }

    private void begin(Entry entry) throws IOException {
        PacsThreads awaited = entry.awaitsTurnOf;
        if (awaited != null && awaited.turns().availablePermits() == 0) {
            return;
        }
        Optional<WaitingJob> job = WaitingJob.read(submitter.store(), events, entry.id);
        if (job.isEmpty()) {
            return; // The dispatcher has yet to see that.
        }
        PacsProfile pacs;
        try {
            pacs = OrderTicket.pacsOf(job.get().spec(), home.config());
            SeriesChoice.printersOf(job.get().spec(), home.config());
        } catch (BadInputException removed) {
            job.get().noteWaiting(removed.problem(), true);
            rest(entry, home.settings().duration(Setting.ORDERS_POLL));
            return;
        }
        PacsThreads own = threads.computeIfAbsent(pacs.name(), PacsThreads::start);
        boolean hasTurn = awaited != null && own.turns().tryAcquire();
        entry.rank = job.get().record().rank();
        entry.awaitsTurnOf = null;
        entry.busy = true;
        own.pool().execute(() -> attempt(entry, job.get(), pacs, own, new AtomicBoolean(hasTurn)));
    }

    private void attempt(Entry entry, WaitingJob job, PacsProfile pacs, PacsThreads own, AtomicBoolean hasTurn) {
        Duration pause = home.settings().duration(Setting.ORDERS_POLL);
        try {
            OrderAttempt attempt =
                    new OrderAttempt(submitter, rules, job, entry.watch, clients.open(pacs), pacs.name());
            entry.attempt = attempt;
            if (!scheduler.isStopping()) {
                OrderAttempt.Next next = attempt.run(() -> {
                    hasTurn.set(hasTurn.get() || own.turns().tryAcquire());
                    return hasTurn.get();
                });
                // Even with no poll time set, a PACS is not asked in a tight loop.
                pause = next instanceof OrderAttempt.AskAgain again
                        ? Collections.max(List.of(again.after(), CHECK_EVERY))
                        : Duration.ZERO;
                entry.awaitsTurnOf = next instanceof OrderAttempt.AwaitTurn ? own : null;
                if (next instanceof OrderAttempt.Finished) {
                    entries.remove(entry.id); // A retry starts with nothing seen.
                }
            }
        } catch (IOException diskTrouble) {
            LOG.log(
                    Level.WARNING,
                    "job " + entry.id + ": its files cannot be written: " + ErrorMessages.withFolder(diskTrouble));
        } catch (RuntimeException | OutOfMemoryError bug) {
            PollingThread.logBug(bug);
        } finally {
            if (hasTurn.get()) {
                own.turns().release();
            }
            rest(entry, pause);
            entry.attempt = null;
            entry.busy = false;
            scheduler.wake();
        }
    }

    private void rest(Entry entry, Duration pause) {
        entry.dueAt = home.clock().nanoTime() + pause.toNanos();
    }

    private boolean isDue(Entry entry) {
        return home.clock().nanoTime() - entry.dueAt >= 0;
    }
}
