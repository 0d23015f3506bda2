package io.filmgate.camel.hotfolder;

import io.filmgate.hotfolder.FolderSpec;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.hotfolder.WatchedFolder;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;

/**
 * Camel's file consumer for one folder. Each poll gives it at most one input that has settled; the file component then
 * makes the exchange and calls {@link ClaimProcessStrategy} around the route. Each folder has its own consumer and
 * thread, so that one which hangs or goes away stops no other.
 */
class HotFolderConsumer extends FileConsumer {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration WHILE_SUSPENDED = Duration.ofMillis(250);

    private final HotFolderRegistry folders;
    private final Supplier<FolderSpec> spec;
    private final FolderScheduler scheduler;
    private final Map<WorkloadClass, ExecutorService> pools = new ConcurrentHashMap<>();
    private volatile @Nullable WatchedFolder folder;
    private volatile boolean stopping;
    private @Nullable SettledInput polled;

    HotFolderConsumer(
            HotFolderEndpoint endpoint,
            Processor processor,
            HotFolderRegistry folders,
            String name,
            Function<HotFolderConsumer, FolderSpec> spec) {
        super(endpoint, processor, new org.apache.camel.component.file.FileOperations(endpoint), null);
        this.folders = folders;
        this.spec = () -> spec.apply(this);
        this.processStrategy = new ClaimProcessStrategy(folders.claims(), () -> stopping);
        this.scheduler = new FolderScheduler(endpoint.getCamelContext(), "folder " + name, this::rest);
        setScheduler(scheduler);
    }

    /** Empty while it is stopped. */
    Optional<WatchedFolder> folder() {
        return Optional.ofNullable(folder);
    }

    /** What keeps an expected folder from being polled, and cannot be reported by the poll itself. */
    Optional<String> problem() {
        return folder().filter(watched -> watched.spec().expected()).flatMap(watched -> {
            String label = watched.spec().label();
            if (!scheduler.isAlive() && !stopping) {
                return Optional.of(label + ": its thread has died; restart the gateway");
            }
            return watched.isHung() || !watched.wasPolled()
                    ? Optional.of(label + ": it does not answer")
                    : Optional.empty();
        });
    }

    /** Begins no more inputs. Unlike stopping, it does not wait. */
    void stopPolling() {
        stopping = true;
        scheduler.unscheduleTask();
    }

    /** Camel's shutdown need not wait for a poll, which may hang: an input that is cut short stays claimed. */
    @Override
    public int getPendingExchangesSize() {
        return 0;
    }

    @Override
    protected void doStart() throws Exception {
        stopping = false;
        folder = folders.open(spec.get(), scheduler::wake);
        super.doStart();
    }

    @Override
    protected void doStop() throws Exception {
        stopPolling();
        scheduler.awaitEnd();
        pools.values().forEach(ExecutorService::shutdown);
        for (ExecutorService pool : pools.values()) {
            pool.awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        }
        pools.clear();
        WatchedFolder watched = folder;
        folder = null;
        if (watched != null) {
            folders.close(watched, scheduler.isAlive());
        }
        super.doStop();
    }

    @Override
    protected boolean pollDirectory(Exchange dynamic, String directory, List<GenericFile<File>> files, int depth) {
        polled = folder().flatMap(watched -> watched.next(this::isSelected)).orElse(null);
        if (polled != null) {
            files.add(new DroppedFile(polled));
        }
        return true;
    }

    /** Slow inputs get threads of their own, where they wait for the workload limits without holding up the folder. */
    @Override
    protected boolean processExchange(Exchange exchange) {
        SettledInput input = Objects.requireNonNull(polled);
        polled = null;
        WorkloadClass workload = input.classification().workload();
        if (workload == WorkloadClass.SLIGHT || stopping) {
            return super.processExchange(exchange);
        }
        pools.computeIfAbsent(workload, HotFolderConsumer::newPool).execute(() -> {
            super.processExchange(exchange);
            scheduler.wake();
        });
        return true;
    }

    /** Camel processes nothing of a poll once the route is being stopped or suspended. */
    @Override
    protected void postPollCheck(int polledMessages) {
        if (polled != null) {
            polled.end(Optional.empty());
            polled = null;
        }
    }

    /** Asks the file component's own selection options, which treat a dropped folder like a file. */
    private boolean isSelected(Path entry) {
        String name = FileOperations.name(entry);
        Supplier<GenericFile<File>> file = () -> {
            DroppedFile described = new DroppedFile(entry);
            described.setDirectory(Files.isDirectory(entry));
            described.setFileLength(entry.toFile().length());
            described.setLastModified(entry.toFile().lastModified());
            return described;
        };
        try {
            return isMatched(null, file, name, entry.toString(), () -> name, false, new File[0]);
        } catch (RuntimeException wrong) {
            throw new UncheckedIOException(
                    new IOException("a selection option of its route failed (" + ErrorMessages.cause(wrong) + ")"));
        }
    }

    private Duration rest() {
        if (folder().filter(WatchedFolder::wasRemoved).isPresent()) {
            stopPolling();
        }
        return isPollAllowed() ? folder().map(WatchedFolder::rest).orElse(WHILE_SUSPENDED) : WHILE_SUSPENDED;
    }

    /** Single images keep the order in which they were dropped. */
    private static ExecutorService newPool(WorkloadClass workload) {
        int threads = workload == WorkloadClass.SINGLE ? 1 : workload.atOnce();
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                work -> PollingThread.daemon("intake", work));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
