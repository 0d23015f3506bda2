package io.filmgate.compose.codec;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.support.OutageException;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One worker process, which starts on first need and stops when idle. Jobs take turns an image at a time. A
 * crash, a hang or a lack of memory there fails only the image in hand.
 */
final class WorkerSlot {

    /** What the worker takes before it decodes. */
    private static final int BASE_MB = 100;

    /** After a failure to load, so that a study of many files does not try for each. */
    private static final Duration RETRY_AFTER = Duration.ofSeconds(30);

    private final NativeDecoders.Limits limits;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> PollingThread.daemon("decoder timer", task));
    private @Nullable WorkerProcess worker;
    private @Nullable Future<?> idleStop;
    private volatile boolean hasStarted;
    private String problem = "";
    private String remedy = "";
    private long problemTime;

    WorkerSlot(NativeDecoders.Limits limits) {
        this.limits = limits;
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.MINUTES);
        timer.allowCoreThreadTimeOut(true);
    }

    /** Why the decoders cannot be used and what to do about it; empty if they can. Starts the worker to find out. */
    Optional<String> problem() throws IOException {
        if (hasStarted) {
            return Optional.empty(); // Without waiting for the image in hand.
        }
        turn.lock();
        try {
            return running().isPresent() ? Optional.empty() : Optional.of(Problem.message(problem, remedy));
        } finally {
            release();
        }
    }

    /** Whether an image would have to wait. */
    boolean isBusy() {
        return turn.isLocked();
    }

    /** Writes the samples into {@code target}. */
    void decode(Codestream stream, ImageInputStream coded, Path target, DecoderErrorTranslator guard)
            throws IOException {
        if (BASE_MB + (stream.decoderBytes() >> 20) > limits.megabytes()) {
            throw tooLarge(guard, limits.megabytes() + " MB");
        }
        turn.lock();
        try {
            try {
                attempt(stream, coded, target, guard);
            } catch (WorkerProcess.DiedException first) {
                // An earlier image or an operator may be to blame, so a new worker tries once more.
                try {
                    attempt(stream, coded, target, guard);
                } catch (WorkerProcess.DiedException second) {
                    throw wasStopped(second.exitCode)
                            ? new OutageException("the decoder process was stopped")
                            : guard.damaged("the decoder crashed on it");
                }
            }
        } finally {
            release();
        }
    }

    /** By SIGHUP, SIGINT or SIGTERM, which no image causes. */
    static boolean wasStopped(int exitCode) {
        return exitCode == 129 || exitCode == 130 || exitCode == 143;
    }

    private void attempt(Codestream stream, ImageInputStream coded, Path target, DecoderErrorTranslator guard)
            throws IOException, WorkerProcess.DiedException {
        WorkerProcess process = running()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.UNSUPPORTED_SYNTAX,
                        guard.name() + ": its " + stream.format().words() + " data needs the native decoders, but "
                                + problem,
                        remedy + ". Or export it uncompressed"));
        Duration allowed =
                limits.time().plus(limits.time().multipliedBy(stream.samples()).dividedBy(10_000_000));
        Future<?> deadline = timer.schedule(process::timeOut, allowed.toMillis(), TimeUnit.MILLISECONDS);
        String complaint;
        try {
            complaint = process.decode(stream, coded, target);
        } catch (WorkerProcess.DiedException died) {
            stop();
            if (died.timedOut || died.exitCode == CodecWorker.EXIT_OUT_OF_MEMORY) {
                throw tooLarge(guard, died.timedOut ? allowed.toSeconds() + " s" : limits.megabytes() + " MB");
            }
            throw died;
        } catch (IOException | RuntimeException | Error midway) {
            stop(); // Its pipes hold half an image.
            throw midway;
        } finally {
            deadline.cancel(false);
        }
        if (complaint.startsWith("Bad HT cleanup segment")) {
            throw Codestream.unsupported(
                    guard.name(),
                    "HTJ2K whose code-blocks are damaged or overflow their stated range, as some lossy ones do");
        }
        if (!complaint.isEmpty()) {
            throw guard.damaged(SafeText.mask(complaint, ' '));
        }
    }

    private Optional<WorkerProcess> running() throws IOException {
        if (worker != null && !worker.isAlive()) {
            stop();
        }
        if (worker == null && (problem.isEmpty() || System.nanoTime() - problemTime > RETRY_AFTER.toNanos())) {
            try {
                worker = new WorkerStarter(timer, (long) limits.megabytes() << 20).start();
                problem = "";
            } catch (WorkerStarter.UnavailableException unavailable) {
                problem = String.valueOf(unavailable.getMessage());
                remedy = unavailable.remedy;
                problemTime = System.nanoTime();
            }
            hasStarted = worker != null;
        }
        return Optional.ofNullable(worker);
    }

    private void release() {
        try {
            if (idleStop != null) {
                idleStop.cancel(false);
            }
            idleStop = timer.schedule(this::stopIfIdle, limits.idle().toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            turn.unlock();
        }
    }

    /** Never waits, since the timer's thread also keeps the deadlines. Whoever has the turn schedules it again. */
    private void stopIfIdle() {
        if (turn.tryLock()) {
            try {
                stop();
            } finally {
                turn.unlock();
            }
        }
    }

    private void stop() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }

    private static BadInputException tooLarge(DecoderErrorTranslator guard, String limit) {
        return new BadInputException(
                ProblemCode.TOO_LARGE,
                guard.name() + ": decoding it goes past the decoder's limit of " + limit,
                "export it uncompressed, or smaller");
    }
}
