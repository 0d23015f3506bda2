package io.filmgate.gather;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.health.HealthRegistry;
import io.filmgate.intake.Classification;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.IntakeInput;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobDraft;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * Sends each study that has gone quiet to intake, on a thread of its own. A study waits here only for others of its sender
 * and its size, so nobody's backlog is ahead of another's radiograph.
 */
public final class StudySubmitter {
    private static final System.Logger LOG = System.getLogger("io.filmgate.listener");

    private static final int MOST_OF_A_BACKLOG = 3;
    private static final int MOST_OF_A_WORKLOAD = 16;
    private static final Duration WHILE_GATHERING = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration SWEEP = Duration.ofHours(1);
    private static final Duration STOPPING_LIMIT = Duration.ofSeconds(5);

    private record Failure(long at, String cause) {}

    private record Backlog(Sender sender, String target, WorkloadClass workload) {}

    private record Running(Thread thread, Backlog backlog) {}

    private final StudyGatherer gatherer;
    private final String subject;
    private final BiPredicate<StudyGatherer.Waiting, Duration> expectsMore;
    private final JobSubmitter submitter;
    private final IntakeRoute route;
    private final ReadyStudy.Replace replace;
    private final HealthRegistry health;
    private final TimeSource clock;
    private final PollingThread poller;
    private final Map<String, Running> runningByKey = new ConcurrentHashMap<>();
    private final Map<String, Backlog> backlogsByJob = new HashMap<>();
    private final Map<String, Failure> failuresByJob = new ConcurrentHashMap<>();
    private volatile boolean busy = true;
    private volatile boolean troubled;
    private long sweptAt;

    /**
     * @param subject what health and threads call these studies
     * @param expectsMore keeps a quiet study open; see {@link StudyGatherer#closeQuietStudies}
     */
    public StudySubmitter(
            String subject,
            StudyGatherer gatherer,
            BiPredicate<StudyGatherer.Waiting, Duration> expectsMore,
            JobSubmitter submitter,
            IntakeRoute route,
            ReadyStudy.Replace replace,
            HealthRegistry health) {
        this.subject = subject;
        this.gatherer = gatherer;
        this.expectsMore = expectsMore;
        this.submitter = submitter;
        this.route = route;
        this.replace = replace;
        this.health = health;
        this.clock = submitter.planner().home().clock();
        this.sweptAt = clock.nanoTime() - SWEEP.toNanos();
        this.poller = new PollingThread(subject, this::poll);
    }

    public void start() {
        poller.start();
    }

    public void wake() {
        poller.wake();
    }

    /** Whether a study will become a job without anyone's help. */
    public boolean isBusy() {
        return busy || gatherer.waiting().stream().anyMatch(study -> !study.receiving()) && !troubled;
    }

    public List<String> problems() {
        return poller.hasDied() ? List.of(subject + ": their thread has died; restart the gateway") : List.of();
    }

    /** A study that is cut short stays ready, for the next start. */
    public void stop() {
        poller.stop();
        poller.join(STOPPING_LIMIT);
        long deadline = System.nanoTime() + STOPPING_LIMIT.toNanos();
        try {
            for (Running study : runningByKey.values()) {
                TimeUnit.NANOSECONDS.timedJoin(study.thread(), deadline - System.nanoTime());
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private Duration poll() {
        // A study must not be out of sight between being gathered and being queued.
        busy |= !gatherer.waiting().isEmpty();
        String trouble = "";
        try {
            gatherer.closeQuietStudies(expectsMore);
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
        troubled = !trouble.isEmpty();
        boolean gathering = !troubled && gatherer.waiting().stream().anyMatch(study -> !study.receiving());
        busy = gathering || !runningByKey.isEmpty();
        trouble = failuresByJob.values().stream()
                .map(Failure::cause)
                .sorted()
                .findFirst()
                .orElse(trouble);
        if (trouble.isEmpty()) {
            health.clear(subject);
        } else {
            health.report(subject, "cannot be queued (" + trouble + "); they are kept, and tried again");
        }
        return gathering ? gatherer.untilOneIsQuiet(WHILE_GATHERING) : PollingThread.SECOND;
    }

    private void startReadyStudies() throws IOException {
        // Taken before the listing, which may show a study that is being removed.
        Set<String> keysTaken = new HashSet<>(runningByKey.keySet());
        failuresByJob.keySet().removeIf(job -> !gatherer.holds(job));
        List<ReadyStudy> ready = gatherer.ready();
        backlogsByJob.keySet().retainAll(ready.stream().map(ReadyStudy::jobId).collect(Collectors.toSet()));
        for (ReadyStudy study : ready) {
            Failure last = failuresByJob.get(study.jobId());
            boolean due = last == null || clock.nanoTime() - last.at() >= RETRY.toNanos();
            if (keysTaken.add(study.key()) && due && hasRoomFor(backlogOf(study))) {
                Thread thread = PollingThread.daemon("received study", () -> submit(study));
                runningByKey.put(study.key(), new Running(thread, backlogOf(study)));
                thread.start();
            }
        }
    }

    private Backlog backlogOf(ReadyStudy study) throws IOException {
        Backlog backlog = backlogsByJob.get(study.jobId());
        if (backlog == null) {
            backlog = new Backlog(study.sender(), study.target(), study.workload());
            backlogsByJob.put(study.jobId(), backlog);
        }
        return backlog;
    }

    private boolean hasRoomFor(Backlog backlog) {
        List<Backlog> alike = runningByKey.values().stream()
                .map(Running::backlog)
                .filter(other -> other.workload() == backlog.workload())
                .toList();
        return alike.size() < MOST_OF_A_WORKLOAD && Collections.frequency(alike, backlog) < MOST_OF_A_BACKLOG;
    }

    private void submit(ReadyStudy study) {
        try {
            boolean printable = study.finish(asked -> queue(study, asked), replace);
            if (!printable) {
                LOG.log(
                        Level.WARNING,
                        subject + ": one "
                                + (study.wasReceived()
                                        ? "from " + study.sender().name()
                                        : "for " + study.target()) + " has no image or PDF, so it makes no job");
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

    private void queue(ReadyStudy study, JobSpec asked) throws IOException {
        Classification found = InputClassifier.classify(study.files(), asked.name(), 0);
        found = new Classification(found.kind(), study.workload(), found.subject());
        JobDraft draft = submitter.store().draft(study.jobId());
        IntakeInput input = study.wasReceived()
                ? IntakeInput.owned(draft, study.files(), found)
                : new IntakeInput(draft, study.files(), found);
        try (IntakeTransaction transaction = submitter.begin(asked, input)) {
            study.restoredHold().ifPresent(transaction::holdAs);
            route.run(transaction);
        }
    }
}
