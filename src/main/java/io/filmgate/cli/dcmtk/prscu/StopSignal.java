package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.ToolLog;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM into a request to stop, and keeps the process alive until the film in hand is finished. */
final class StopSignal implements AutoCloseable {
    private static final int SECONDS_FOR_THE_FILM = 60;

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "stop");
    private final ToolLog log;

    StopSignal(ToolLog log) {
        this.log = log;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isRaised() {
        return requested.getCount() == 0 || Thread.currentThread().isInterrupted();
    }

    /** Sleeps, and gives true if the signal came. */
    boolean await(long nanos) {
        try {
            return requested.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException stopped) {
            requested.countDown();
            return true;
        }
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and ends the process.
        }
    }

    /** If the printer takes too long, the process ends as if killed, which the claims allow for. */
    private void stop() {
        requested.countDown();
        log.warn("stopping after the film in hand, if there is one");
        try {
            if (finished.await(SECONDS_FOR_THE_FILM, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(0);
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }
}
