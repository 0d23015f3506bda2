package io.filmgate.access.audit;

import io.filmgate.config.Home;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Records who did what in {@code data/audit.log}, from any process. Recording never fails, since that would stop a film or
 * have a caller repeat what has happened: a line that cannot be written goes to the process's log, and waits for the disk.
 */
public final class AuditLog {
    private static final System.Logger LOG = System.getLogger(AuditLog.class.getName());
    private static final int MOST_WAITING = 10_000;

    /** Something that may be refused. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private record Unwritten(Instant at, AuditEvent event) {}

    private final AuditFiles files;
    private final AuditChain chain;
    private final TimeSource clock;
    private final Queue<Unwritten> waiting = new LinkedBlockingQueue<>(MOST_WAITING);

    /** It touches no file until it is used. */
    public AuditLog(Home home) {
        this.files = new AuditFiles(home.data());
        this.chain = new AuditChain(files);
        this.clock = home.clock();
    }

    /** Returns once the line is synced. */
    public void record(AuditEvent event) {
        waiting.offer(new Unwritten(clock.now(), event));
        try {
            files.locked(this::writeWaiting);
            AtomicFiles.sync(files.log());
        } catch (IOException problem) {
            LOG.log(Level.WARNING, "the audit log cannot be written (" + ErrorMessages.cause(problem) + "): " + event);
        }
    }

    /** Does the work, and records the event as done or, with the reason's code, as refused. */
    public <T> T attempt(AuditEvent event, Work<T> work) throws IOException {
        AuditEvent outcome = event.refused(ProblemCode.INTERNAL);
        try {
            T result = work.run();
            outcome = event;
            return result;
        } catch (IOException failed) {
            outcome = event.refused(failed instanceof BadInputException bad ? bad.code() : ProblemCode.UNAVAILABLE);
            throw failed;
        } finally {
            record(outcome);
        }
    }

    private boolean writeWaiting() throws IOException {
        for (Unwritten next = waiting.peek(); next != null; next = waiting.peek()) {
            chain.append(next.at(), next.event());
            waiting.remove();
        }
        return true;
    }
}
