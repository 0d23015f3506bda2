package io.filmgate.jobs;

import io.filmgate.config.Home;
import io.filmgate.spool.Disk;
import io.filmgate.spool.JobLocks;
import io.filmgate.spool.JobRecord;
import io.filmgate.spool.JobState;
import io.filmgate.spool.JobStore;
import io.filmgate.spool.Receipt;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A home opened for work: what a gateway and the commands beside it have in common. One a process. */
public final class Site implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final Home home;
    private final JobStore store;
    private final Pauses pauses;
    private final Troubles troubles = new Troubles();
    private final FolderGuard guard;
    private final GuardedDatabase database;
    private final List<Consumer<Receipt>> finishListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<String, JobRecord>> queueListeners = new CopyOnWriteArrayList<>();

    /** Takes over the locks, and closes them in the end. */
    public Site(Home home, JobLocks locks, Disk disk) throws IOException {
        this.home = home;
        this.store = new JobStore(home, locks, disk);
        this.pauses = new Pauses(home.data().resolve("paused"), disk);
        this.guard = new FolderGuard(home);
        this.database = new GuardedDatabase(home.database(), guard);
    }

    public static Site open(Home home) throws IOException {
        return new Site(home, new JobLocks(home.data()), Disk.REAL);
    }

    public Home home() {
        return home;
    }

    public JobStore store() {
        return store;
    }

    public Pauses pauses() {
        return pauses;
    }

    public Troubles troubles() {
        return troubles;
    }

    public FolderGuard guard() {
        return guard;
    }

    public GuardedDatabase database() {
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

    void onQueued(BiConsumer<String, JobRecord> listener) {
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
