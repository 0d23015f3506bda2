package io.filmgate.queue;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Tells listeners in this process of jobs that were queued or have ended. Listeners must be quick. */
public final class JobEvents {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final List<Consumer<Receipt>> finishListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<String, JobRecord>> queueListeners = new CopyOnWriteArrayList<>();

    public void onFinished(Consumer<Receipt> listener) {
        finishListeners.add(listener);
    }

    public void onQueued(BiConsumer<String, JobRecord> listener) {
        queueListeners.add(listener);
    }

    public void finished(Receipt receipt) {
        LOG.log(receipt.wentAsAsked() ? Level.INFO : Level.WARNING, receipt.toString());
        finishListeners.forEach(listener -> listener.accept(receipt));
    }

    /** Tells the dispatcher of a new job, so that it need not rescan the queue folder. */
    public void queued(String id, JobRecord record) {
        queueListeners.forEach(listener -> listener.accept(id, record));
    }
}
