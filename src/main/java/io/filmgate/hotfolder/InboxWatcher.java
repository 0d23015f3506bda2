package io.filmgate.hotfolder;

import io.filmgate.intake.HomeContext;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The folders of one area at work, with the threads that take their slow inputs. */
final class InboxWatcher implements Closeable {
    private static final int MOST_STRAY_FOLDERS = 100;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final HomeContext site;
    private final InboxFolders layout;
    private final Consumer<SettledInput> handler;
    private final FolderWatchService events = new FolderWatchService();
    private final List<HotFolder> folders = new CopyOnWriteArrayList<>();
    private final Map<InputHandler, ExecutorService> singles = new ConcurrentHashMap<>();
    private final Map<WorkloadClass, ExecutorService> shared = new ConcurrentHashMap<>();
    private int strays;
    private volatile boolean closed;

    InboxWatcher(HomeContext site, InboxFolders layout, Consumer<SettledInput> handler) {
        this.site = site;
        this.layout = layout;
        this.handler = handler;
        layout.expected(this::adopt).forEach(spec -> folders.add(new HotFolder(site, spec, events, this::dispatch)));
    }

    void start() {
        folders.forEach(folder -> folder.worker().start());
    }

    List<HotFolder> folders() {
        return folders;
    }

    /** Whatever is cut short here stays claimed, and the next start finishes it. */
    @Override
    public void close() throws IOException {
        closed = true;
        folders.forEach(folder -> folder.worker().stop());
        folders.forEach(folder -> folder.worker().join(PATIENCE));
        List<ExecutorService> executors = new ArrayList<>(singles.values());
        executors.addAll(shared.values());
        executors.forEach(ExecutorService::shutdown);
        try {
            for (ExecutorService executor : executors) {
                executor.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        if (folders.stream().noneMatch(folder -> folder.worker().isAlive())) { // A hung folder would hang these too.
            events.close();
            for (HotFolder folder : folders) {
                folder.releaseSpool();
            }
        }
    }

    private boolean adopt(Path found) {
        folders.removeIf(folder -> !folder.spec().expected() && folder.worker().isStopping());
        if (closed || folders.stream().anyMatch(folder -> folder.spec().folder().equals(found))) {
            return true;
        }
        if (folders.stream().filter(folder -> !folder.spec().expected()).count() >= MOST_STRAY_FOLDERS) {
            return false;
        }
        if (folders.stream().noneMatch(folder -> isAlias(folder.spec().folder(), found))) {
            HotFolder folder = new HotFolder(site, layout.found(found, ++strays), events, this::dispatch);
            folders.add(folder);
            folder.worker().start();
        }
        return true;
    }

    /** On a file system that ignores case, {@code lab} is {@code LAB}. */
    private static boolean isAlias(Path watched, Path found) {
        try {
            return watched.toString().equalsIgnoreCase(found.toString()) && Files.isSameFile(watched, found);
        } catch (IOException notThere) {
            return false;
        }
    }

    private void dispatch(SettledInput drop) {
        Runnable work = () -> {
            try {
                if (!closed) {
                    handler.accept(drop);
                }
            } finally {
                drop.end();
            }
        };
        WorkloadClass effort = drop.finding.effort();
        if (effort == WorkloadClass.SLIGHT || closed) {
            work.run();
        } else if (effort == WorkloadClass.SINGLE) {
            singles.computeIfAbsent(drop.inbox, any -> threads(1)).execute(work);
        } else {
            shared.computeIfAbsent(effort, any -> threads(effort.atOnce())).execute(work);
        }
    }

    private static ExecutorService threads(int count) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                count,
                count,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                work -> PollingThread.daemon("intake", work));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
