package io.filmgate.listener;

import io.filmgate.gather.ReadyStudy;
import io.filmgate.gather.StudyGatherer;
import io.filmgate.health.HealthRegistry;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Sends each study that has gone quiet to intake, on a thread of its own so that a large one delays no other. */
final class StudySubmitter {
    private static final System.Logger LOG = System.getLogger("io.filmgate.listener");
    private static final String SUBJECT = "received studies";
    private static final int MOST_AT_ONCE = 8;
    private static final Duration WHILE_GATHERING = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration SWEEP = Duration.ofHours(1);
    private static final Duration STOPPING_LIMIT = Duration.ofSeconds(5);

    private record Failure(long at, String cause) {}

    private final StudyGatherer gatherer;
    private final ReceivedJobIntake intake;
    private final ReadyStudy.Cancel cancel;
    private final HealthRegistry health;
    private final TimeSource clock;
    private final PollingThread poller = new PollingThread("received studies", this::poll);
    private final Map<String, Thread> runningByKey = new ConcurrentHashMap<>();
    private final Map<String, Failure> failuresByJob = new ConcurrentHashMap<>();
    private volatile boolean busy = true;
    private long sweptAt;

    StudySubmitter(
            StudyGatherer gatherer,
            ReceivedJobIntake intake,
            ReadyStudy.Cancel cancel,
            HealthRegistry health,
            TimeSource clock) {
        this.gatherer = gatherer;
        this.intake = intake;
        this.cancel = cancel;
        this.health = health;
        this.clock = clock;
        this.sweptAt = clock.nanoTime() - SWEEP.toNanos();
    }

    void start() {
        poller.start();
    }

    void wake() {
        poller.wake();
    }

    /** Whether a study will become a job without anyone's help. */
    boolean isBusy() {
        return busy;
    }

    boolean hasDied() {
        return poller.hasDied();
    }

    /** A study that is cut short stays ready, for the next start. */
    void stop() {
        poller.stop();
        poller.join(STOPPING_LIMIT);
        long deadline = System.nanoTime() + STOPPING_LIMIT.toNanos();
        try {
            for (Thread thread : runningByKey.values()) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private Duration poll() {
        String trouble = "";
        try {
            gatherer.closeQuietStudies();
        } catch (IOException problem) {
            trouble = ErrorMessages.cause(problem);
        }
        try {
            startReadyStudies();
            if (runningByKey.isEmpty() && clock.nanoTime() - sweptAt >= SWEEP.toNanos()) {
                sweptAt = clock.nanoTime();
                gatherer.sweep();
            }
        } catch (IOException problem) {
            trouble = ErrorMessages.cause(problem);
        }
        boolean gathering = trouble.isEmpty() && gatherer.waiting().stream().anyMatch(study -> !study.receiving());
        busy = gathering || !runningByKey.isEmpty();
        trouble = failuresByJob.values().stream()
                .map(Failure::cause)
                .sorted()
                .findFirst()
                .orElse(trouble);
        if (trouble.isEmpty()) {
            health.clear(SUBJECT);
        } else {
            health.report(SUBJECT, "cannot be queued (" + trouble + "); they are kept, and tried again");
        }
        return gathering ? WHILE_GATHERING : PollingThread.SECOND;
    }

    private void startReadyStudies() throws IOException {
        // Taken before the listing, which may show a study that is being removed.
        Set<String> keysTaken = new HashSet<>(runningByKey.keySet());
        failuresByJob.keySet().removeIf(job -> !gatherer.holds(job));
        for (ReadyStudy study : gatherer.ready()) {
            Failure last = failuresByJob.get(study.jobId());
            boolean due = last == null || clock.nanoTime() - last.at() >= RETRY.toNanos();
            if (keysTaken.add(study.key()) && due && runningByKey.size() < MOST_AT_ONCE) {
                Thread thread = PollingThread.daemon("received study", () -> submit(study));
                runningByKey.put(study.key(), thread);
                thread.start();
            }
        }
    }

    private void submit(ReadyStudy study) {
        try {
            boolean printable = study.finish(assessment -> intake.submit(ReceivedJob.of(study, assessment)), cancel);
            if (!printable) {
                LOG.log(
                        Level.WARNING,
                        "DICOM listener: a study from " + study.sender().name()
                                + " has no image or PDF, so it makes no job");
            }
            failuresByJob.remove(study.jobId());
        } catch (IOException problem) {
            failuresByJob.put(study.jobId(), new Failure(clock.nanoTime(), ErrorMessages.cause(problem)));
        } catch (RuntimeException | Error bug) {
            PollingThread.logBug(bug);
            failuresByJob.put(study.jobId(), new Failure(clock.nanoTime(), "internal error"));
        } finally {
            runningByKey.remove(study.key());
            poller.wake();
        }
    }
}
