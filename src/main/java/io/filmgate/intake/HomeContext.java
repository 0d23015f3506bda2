package io.filmgate.intake;

import io.filmgate.config.Home;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.MountGuard;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A home opened for work: what a gateway and the commands beside it have in common. One a process. */
public final class HomeContext implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final Home home;
    private final JobStore store;
    private final PrinterPauseStore pauses;
    private final HealthRegistry troubles = new HealthRegistry();
    private final MountGuard guard;
    private final TimeLimitedDatabase database;
    private final List<Consumer<Receipt>> finishListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<String, JobRecord>> queueListeners = new CopyOnWriteArrayList<>();

    /** Takes over the locks, and closes them in the end. */
    public HomeContext(Home home, HomeLocks locks, FileOperations disk) throws IOException {
        this.home = home;
        this.store = new JobStore(home, locks, disk);
        this.pauses = new PrinterPauseStore(home.data().resolve("paused"), disk);
        this.guard = new MountGuard(home.root(), home.data().resolve("folders.txt"));
        this.database = new TimeLimitedDatabase(home.database(), guard);
    }

    public static HomeContext open(Home home) throws IOException {
        return new HomeContext(home, new HomeLocks(home.data()), FileOperations.REAL);
    }

    public Home home() {
        return home;
    }

    public JobStore store() {
        return store;
    }

    public PrinterPauseStore pauses() {
        return pauses;
    }

    public HealthRegistry troubles() {
        return troubles;
    }

    public MountGuard guard() {
        return guard;
    }

    public TimeLimitedDatabase database() {
        return database;
    }

    /** Hears of each job that this process finishes. It must be quick. */
    public void onFinished(Consumer<Receipt> listener) {
        finishListeners.add(listener);
    }

    public void finished(Receipt receipt) {
        LOG.log(receipt.is(JobState.DONE) ? Level.INFO : Level.WARNING, receipt.toString());
        finishListeners.forEach(listener -> listener.accept(receipt));
    }

    public void onQueued(BiConsumer<String, JobRecord> listener) {
        queueListeners.add(listener);
    }

    /** Spares the lanes their next look at the disk. */
    public void queued(String id, JobRecord record) {
        queueListeners.forEach(listener -> listener.accept(id, record));
    }

    @Override
    public void close() throws IOException {
        database.close();
        store.locks().close();
    }
}
