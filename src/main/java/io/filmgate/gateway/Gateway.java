package io.filmgate.gateway;

import io.filmgate.admin.GatewayStatus;
import io.filmgate.admin.RetentionTask;
import io.filmgate.config.Home;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.ReceiptNotifier;
import io.filmgate.gateway.beans.RouteCalls;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.intake.HomeContext;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;

/** A running gateway: hot folders, routes, lanes and chores on one home. */
public final class Gateway implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.gateway");
    private static final Duration FIRST_LOOK = Duration.ofSeconds(3);

    private final Deque<Closeable> parts;
    private final HomeContext site;
    private final HotFolderRegistry folders;

    private final Dispatcher lanes;
    private final ReceiptNotifier notices;
    private final AtomicInteger unprinted = new AtomicInteger();

    /** Parts close in reverse: first the way in, then the film in hand, and last the lock. */
    private Gateway(Home home, FileOperations disk, Deque<Closeable> parts) throws IOException, InterruptedException {
        this.parts = parts;
        var locks = GatewayLock.take(home);
        parts.push(locks);
        site = own(parts, new HomeContext(home, locks, disk));
        site.onFinished(receipt -> unprinted.addAndGet(receipt.is(JobState.DONE) ? 0 : 1));
        warnOfConfiguration(home);
        folders = own(parts, new HotFolderRegistry(site));
        CamelRuntime routes = own(parts, new CamelRuntime(site, folders));
        RouteCalls calls = new RouteCalls(routes.camel());
        notices = new ReceiptNotifier(site, calls::hasFinishedRoutes, calls::finished);
        startWorker(parts, "notices", notices::turn);
        lanes = own(parts, new Dispatcher(site, calls::print, id -> true));
        parts.push(folders);
        parts.push(lanes::stop);
        long deadline = System.nanoTime() + FIRST_LOOK.toNanos();
        // An urgent command in a backlog goes first only if the backlog is in the queue before printing begins.
        lanes.startWhen(() -> folders.haveCaughtUp() || System.nanoTime() - deadline > 0);
        while (!folders.wereLookedAt() && deadline - System.nanoTime() > 0) {
            Thread.sleep(2);
        }
        startWorker(parts, "housekeeping", new RetentionTask(site, folders::hasClaim)::turn);
        startWorker(parts, "folder chores", folders::chores);
    }

    /** Returns once every folder is watched, or reported. On standby it first waits for the home. */
    public static Gateway start(Home home, FileOperations disk) throws IOException, InterruptedException {
        Deque<Closeable> parts = new ArrayDeque<>();
        try {
            return new Gateway(home, disk, parts);
        } catch (IOException | InterruptedException | RuntimeException failed) {
            closeAll(parts);
            throw failed;
        }
    }

    public GatewayStatus service() {
        return new GatewayStatus(site, lanes, folders::unwatched);
    }

    /** No lane begins another film. */
    public void stopPrinting() {
        lanes.stop();
    }

    /** Handles what is there, waiting out no outage. True if all of it was printed or exported. */
    public boolean drain() throws IOException, InterruptedException {
        // An input is out of its folder a moment before its lane has it, so rest must be seen more than once.
        for (int resting = 0; resting < 3; Thread.sleep(25)) {
            resting = !folders.isBusy() && lanes.isResting() ? resting + 1 : 0;
        }
        notices.turn();
        return unprinted.get() == 0
                && !folders.hasLeftovers()
                && site.store().ids(JobState.QUEUED).isEmpty();
    }

    @Override
    public synchronized void close() {
        closeAll(parts);
    }

    private static void warnOfConfiguration(Home home) {
        home.config().warnings().forEach(warning -> LOG.log(Level.WARNING, warning));
        home.settings().warnings().forEach(warning -> LOG.log(Level.WARNING, warning));
        home.config()
                .printers()
                .forEach(printer -> printer.problems()
                        .forEach(problem -> LOG.log(Level.WARNING, problem + "; this printer's jobs wait")));
        if (home.config().general("PRINT").text("Spooler").isPresent()) {
            LOG.log(
                    Level.WARNING,
                    home.config().general("PRINT").place("Spooler")
                            + " is set, so dcmpsprt starts a spooler, and DCMTK's own would take this gateway's commands; remove the key");
        }
        if (home.config().printers().isEmpty()) {
            LOG.log(
                    Level.WARNING,
                    Home.PRINTERS_FILE + " has no section with Type = PRINTER, so nothing can be printed");
        }
    }

    private static <T extends Closeable> T own(Deque<Closeable> parts, T part) {
        parts.push(part);
        return part;
    }

    private static void startWorker(Deque<Closeable> parts, String name, PollingThread.PollTask turn) {
        PollingThread worker = new PollingThread(name, turn);
        worker.start();
        parts.push(() -> {
            worker.stop();
            worker.join(Duration.ofSeconds(5));
        });
    }

    private static void closeAll(Deque<Closeable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (IOException problem) {
                LOG.log(Level.WARNING, "while stopping: " + ErrorMessages.cause(problem));
            }
        }
    }
}
