package io.filmgate.camel.hotfolder;

import io.filmgate.support.PollingThread;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.spi.ScheduledPollConsumerScheduler;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** Polls one folder on a thread of its own: at once when woken, and otherwise when its consumer says. */
final class FolderScheduler extends ServiceSupport implements ScheduledPollConsumerScheduler {
    private static final Duration UNTIL_ROUTES_START = Duration.ofMillis(5);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final String name;
    private final Supplier<Duration> rest;
    private CamelContext camel;
    private volatile @Nullable Runnable poll;
    private volatile @Nullable PollingThread thread;

    FolderScheduler(CamelContext camel, String name, Supplier<Duration> rest) {
        this.camel = camel;
        this.name = name;
        this.rest = rest;
    }

    void wake() {
        Optional.ofNullable(thread).ifPresent(PollingThread::wake);
    }

    boolean isAlive() {
        return Optional.ofNullable(thread).filter(PollingThread::isAlive).isPresent();
    }

    @Override
    public void onInit(Consumer consumer) {
        // The poll comes with scheduleTask.
    }

    @Override
    public void scheduleTask(Runnable task) {
        poll = task;
    }

    @Override
    public void unscheduleTask() {
        Optional.ofNullable(thread).ifPresent(PollingThread::stop);
    }

    @Override
    public synchronized void startScheduler() {
        if (!isSchedulerStarted()) {
            PollingThread started = new PollingThread(name, this::pollOnce);
            thread = started;
            started.start();
        }
    }

    @Override
    public boolean isSchedulerStarted() {
        return Optional.ofNullable(thread)
                .filter(running -> !running.isStopping())
                .isPresent();
    }

    @Override
    public CamelContext getCamelContext() {
        return camel;
    }

    @Override
    public void setCamelContext(CamelContext camel) {
        this.camel = camel;
    }

    /** Waits for the poll in progress, but not for one that hangs. */
    void awaitEnd() {
        Optional.ofNullable(thread).ifPresent(ending -> ending.join(PATIENCE));
    }

    private Duration pollOnce() {
        if (!camel.isStarted()) {
            return UNTIL_ROUTES_START; // The routes that an input passes through may not be running yet.
        }
        Objects.requireNonNull(poll).run();
        return rest.get();
    }
}
