package io.filmgate.access.audit;

import io.filmgate.config.Home;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * Records who did what in {@code data/audit.log}, from any process. Recording never fails, since that would stop a film or
 * have a caller repeat what has happened: a line that cannot be written goes to the process's log, and waits for the disk.
 */
public final class AuditLog {
    private static final System.Logger LOG = System.getLogger(AuditLog.class.getName());
    private static final int MOST_WAITING = 10_000;
    private static final long ROTATE_AT_BYTES = 8 << 20;

    /** Something that may be refused. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private record Unwritten(Instant at, AuditEvent event, AtomicBoolean logged) {}

    private final AuditFiles files;
    private final AuditChain chain;
    private final TimeSource clock;
    private final Queue<Unwritten> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicBoolean unsynced = new AtomicBoolean();
    private volatile List<String> problems = List.of();

    /** No file is touched until the log is used. */
    public AuditLog(Home home) {
        this.files = new AuditFiles(home.data());
        this.chain = new AuditChain(files, new UnsentPatients(home));
        this.clock = home.clock();
    }

    /** Returns once the line is synced. */
    public void record(AuditEvent event) {
        add(event);
        flush();
    }

    /** For the steps of a job, which wait for no sync and no other process. The next {@link #flush} does that. */
    public void recordQuickly(AuditEvent event) {
        add(event);
        try {
            files.lockedIfFree(this::writeWaiting);
        } catch (IOException toldByFlush) {
            // The line waits.
        }
    }

    /** Does the work, and records the event as done or, with the reason's code, as refused. */
    public <T> T attempt(AuditEvent event, Work<T> work) throws IOException {
        return attempt(event, work, result -> event);
    }

    /** The same, where the result says more about what was done. */
    public <T> T attempt(AuditEvent event, Work<T> work, Function<T, AuditEvent> done) throws IOException {
        AuditEvent outcome = event.refused(ProblemCode.INTERNAL);
        try {
            T result = work.run();
            outcome = done.apply(result);
            return result;
        } catch (IOException failed) {
            outcome = event.refused(failed instanceof BadInputException bad ? bad.code() : ProblemCode.UNAVAILABLE);
            throw failed;
        } finally {
            record(outcome);
        }
    }

    /** Writes and syncs all that has been recorded. */
    public void flush() {
        try {
            if (!waiting.isEmpty()) {
                files.locked(this::writeWaiting);
            }
            if (unsynced.getAndSet(false)) {
                AtomicFiles.sync(files.log());
            }
            problems = List.of();
        } catch (IOException failed) {
            String problem = "the audit log cannot be written (" + ErrorMessages.cause(failed) + ")";
            problems = List.of(problem);
            for (Unwritten line : waiting) {
                if (!line.logged().getAndSet(true)) {
                    LOG.log(Level.WARNING, problem + ": " + line.event());
                }
            }
        }
    }

    /** A {@link PollingThread.PollTask}. Only the gateway rotates, so that a new file never belongs to someone's shell. */
    public Duration flushAndRotate() {
        flush();
        try {
            rotateAt(ROTATE_AT_BYTES);
        } catch (IOException failed) {
            problems = List.of("the audit log cannot be rotated (" + ErrorMessages.cause(failed) + ")");
        }
        return PollingThread.SECOND;
    }

    /** For the gateway's health. */
    public List<String> problems() {
        return problems;
    }

    /** The log's file, and the folder with the rest. */
    public List<Path> places() {
        return List.of(files.log(), files.folder());
    }

    /** Does a moment's work while no process adds a line or rotates the log. */
    public <T> T whileStill(Work<T> work) throws IOException {
        return files.locked(work);
    }

    void rotateAt(long bytes) throws IOException {
        if (files.log().toFile().length() >= bytes) {
            files.locked(chain::rotate);
        }
    }

    AuditKey key() throws IOException {
        return files.locked(chain::key);
    }

    private void add(AuditEvent event) {
        if (!waiting.offer(new Unwritten(clock.now(), event, new AtomicBoolean()))) {
            LOG.log(Level.WARNING, "too many lines wait for the audit log, so this one is only here: " + event);
        }
    }

    private boolean writeWaiting() throws IOException {
        for (Unwritten next = waiting.peek(); next != null; next = waiting.peek()) {
            chain.append(next.at(), next.event());
            unsynced.set(true);
            waiting.remove();
        }
        return true;
    }
}
