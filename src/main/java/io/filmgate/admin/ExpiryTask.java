package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;

/** Ends the jobs that have awaited release for {@code filmgate.release.keep}. It takes one a turn, so that a backlog delays no stop. */
public final class ExpiryTask implements PollingThread.PollTask {
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);
    private static final Set<ProblemCode> SOMEBODY_CAME_FIRST =
            Set.of(ProblemCode.WRONG_STATE, ProblemCode.JOB_CHANGED, ProblemCode.UNKNOWN_JOB);
    private static final String SUBJECT = "expiring uncollected jobs";

    private final Home home;
    private final JobStore store;
    private final JobAdminService admin;
    private final HealthRegistry health;
    private final Duration keep;
    private final Deque<String> candidates = new ArrayDeque<>();
    private long nextListing;
    private boolean troubled;

    public ExpiryTask(Home home, JobStore store, JobAdminService admin, HealthRegistry health) {
        this.home = home;
        this.store = store;
        this.admin = admin;
        this.health = health;
        this.keep = home.settings().duration(Setting.RELEASE_KEEP);
        this.nextListing = home.clock().nanoTime();
    }

    @Override
    public Duration run() {
        Instant oldest = home.clock().now().minus(keep);
        long now = home.clock().nanoTime();
        try {
            if (!candidates.isEmpty()) {
                expireIfDue(store.job(JobState.AWAITING_RELEASE, candidates.remove()), oldest);
            } else if (now - nextListing >= 0) {
                nextListing = now
                        + Duration.ofMillis(Math.min(LONGEST_GAP.toMillis(), keep.toMillis() / 4))
                                .toNanos();
                troubled = false;
                // An ID tells when its job came, so younger jobs need not be read.
                store.ids(JobState.AWAITING_RELEASE).stream()
                        .filter(id -> JobId.isBefore(id, oldest))
                        .sorted()
                        .forEach(candidates::add);
            }
        } catch (IOException problem) {
            troubled = true;
            health.report(SUBJECT, ErrorMessages.withFolder(problem));
        }
        if (candidates.isEmpty() && !troubled) {
            health.clear(SUBJECT);
        }
        return candidates.isEmpty() ? PollingThread.SECOND : PollingThread.AT_ONCE;
    }

    private void expireIfDue(JobFolder job, Instant oldest) throws IOException {
        try {
            Optional<Receipt> stored = job.storedReceipt();
            if (stored.isPresent() ? hasWaitedSince(stored.get(), oldest) : Files.exists(job.path())) {
                // It may be cancelled and retried meanwhile, which begins a new wait.
                String version = stored.map(Receipt::finishedAt).orElse("");
                admin.ifUnchanged(new JobAdminService.Seen("", version)).expire(job.id());
            }
        } catch (BadInputException refused) {
            if (!SOMEBODY_CAME_FIRST.contains(refused.code())) {
                throw refused;
            }
        }
    }

    private static boolean hasWaitedSince(Receipt job, Instant time) {
        try {
            return Instant.parse(job.finishedAt()).isBefore(time);
        } catch (DateTimeParseException damaged) {
            return true; // Its ID says that it is old enough.
        }
    }
}
