package io.filmgate.listener;

import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.HomeLocks;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the port open. One that is busy is a fault in health, stops nothing else, and is tried again each second. */
public final class ListenerPort<S extends Closeable> implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    /** Takes the port, and serves it until the result is closed. */
    public interface Opener<S> {
        S open() throws IOException;
    }

    private final PortSettings settings;
    private final Opener<S> opener;
    private final HomeLocks locks;
    private final HealthRegistry health;
    private final PollingThread retries = new PollingThread("port check", this::open);
    private volatile @Nullable S server;
    private Optional<HomeLocks.Lease> lease = Optional.empty();

    public ListenerPort(PortSettings settings, Opener<S> opener, HomeLocks locks, HealthRegistry health) {
        this.settings = settings;
        this.opener = opener;
        this.locks = locks;
        this.health = health;
    }

    /** Returns after the first try. */
    public void start() {
        open();
        if (server == null) {
            retries.start();
        }
    }

    /** Empty while the port is busy. */
    public Optional<S> server() {
        return Optional.ofNullable(server);
    }

    @Override
    public synchronized void close() throws IOException {
        retries.stop();
        if (server != null) {
            server.close();
        }
        if (lease.isPresent()) {
            lease.get().close();
        }
    }

    private synchronized Duration open() {
        try {
            if (server == null && !retries.isStopping()) {
                server = opener.open();
                retries.stop();
                health.clear(settings.name());
                takeLock();
            }
        } catch (IOException busy) {
            health.report(settings.name(), settings.cannotListen(busy));
        }
        return PollingThread.SECOND;
    }

    /** The lock only tells {@code filmgate doctor} whose port this is, so the listener works without it. */
    private void takeLock() {
        try {
            lease = locks.tryJob(settings.lockName());
        } catch (IOException problem) {
            LOG.log(
                    Level.WARNING,
                    settings.name() + ": listening, but \"filmgate doctor\" may take the port for another program's: "
                            + ErrorMessages.cause(problem));
        }
    }
}
