package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.Freshness;
import io.filmgate.dispatch.PooledJob;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Moves a pool's jobs away from a printer that has been down, paused or gone for {@code filmgate.failover}. They leave a
 * suspended printer at once, since waiting would not bring that one back.
 */
public final class FailoverTask implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    /** These say nothing of whether the job suits the other printer. */
    private static final Set<ProblemCode> PASSING = Set.of(ProblemCode.WRONG_STATE, ProblemCode.NO_SPACE);

    private static final Duration AFTER_PASSING_REFUSAL = Duration.ofSeconds(5);
    private static final Duration AFTER_OTHER_REFUSAL = Duration.ofMinutes(10);

    private record Move(String job, String printer) {}

    private record Refusal(ProblemCode code, long at) {
        boolean isPassing() {
            return PASSING.contains(code);
        }

        boolean stands(long now) {
            return now - at < (isPassing() ? AFTER_PASSING_REFUSAL : AFTER_OTHER_REFUSAL).toNanos();
        }
    }

    private final Home home;
    private final JobStore store;
    private final Dispatcher dispatcher;
    private final PrinterAvailability availability;
    private final JobAdminService admin;
    private final Map<String, Long> unavailableSince = new HashMap<>();

    /** The lanes read it too. A change of the configuration empties it. */
    private final Map<Move, Refusal> refused = new ConcurrentHashMap<>();

    private PrintersConfig config;

    public FailoverTask(
            Home home, JobStore store, Dispatcher dispatcher, PrinterAvailability availability, JobAdminService admin) {
        this.home = home;
        this.store = store;
        this.dispatcher = dispatcher;
        this.availability = availability;
        this.admin = admin;
        this.config = home.config();
    }

    @Override
    public Duration run() {
        List<PooledJob> jobs = dispatcher.pooledJobs();
        if (jobs.isEmpty() || !config.equals(home.config())) {
            refused.clear();
        }
        config = home.config();
        refreshMembersThatAreDown();
        long now = home.clock().nanoTime();
        Set<String> stuck = jobs.stream()
                .map(PooledJob::printer)
                .distinct()
                .filter(printer -> config.find(printer).isEmpty() || !availability.takesJobs(printer))
                .collect(Collectors.toSet());
        unavailableSince.keySet().retainAll(stuck);
        stuck.forEach(printer -> unavailableSince.putIfAbsent(printer, now));
        long patience = home.settings().duration(Setting.FAILOVER).toNanos();
        for (PooledJob job : jobs) {
            Long since = unavailableSince.get(job.printer());
            if (since != null && now - since >= patience
                    || availability.isSuspended(job.printer()) && leavesSuspendedPrinter(job)) {
                move(job);
            }
        }
        return PollingThread.SECOND;
    }

    /**
     * Any other job is still sent to its suspended printer, which can so show that it works: one that has nowhere to go, and
     * one that an operator sent on after it was held.
     */
    public boolean leavesSuspendedPrinter(PooledJob job) {
        return targets(job).stream().anyMatch(printer -> {
                    Refusal refusal = refused.get(new Move(job.id(), printer));
                    return refusal == null || refusal.isPassing();
                })
                && journalSays(job, journal -> !journal.hasBeenInDoubt());
    }

    private void move(PooledJob job) {
        for (String printer : targets(job)) {
            Move move = new Move(job.id(), printer);
            Refusal earlier = refused.get(move);
            if ((earlier == null || !earlier.stands(home.clock().nanoTime()))
                    && journalSays(job, journal -> journal.unconfirmed() == 0 && !journal.reprinted())) {
                try {
                    admin.moveUnlessInDoubt(job.id(), config.printer(printer));
                    LOG.log(Level.WARNING, "job " + job.id() + " moved from " + job.printer() + " to " + printer);
                    return;
                } catch (BadInputException refusal) {
                    refused.put(move, new Refusal(refusal.code(), home.clock().nanoTime()));
                    if (earlier == null || earlier.code() != refusal.code()) {
                        LOG.log(
                                Level.WARNING,
                                "job " + job.id() + " cannot move to " + printer + " (" + refusal.code() + ")");
                    }
                } catch (IOException diskTrouble) {
                    return; // The lanes report the disk, and the next run tries again.
                }
            }
        }
    }

    /** None for a job that an operator moved out of its pool, who wants it where it is. */
    private List<String> targets(PooledJob job) {
        return job.pool().contains(job.printer())
                ? job.pool().stream()
                        .filter(printer -> !printer.equals(job.printer()) && isAvailable(printer))
                        .toList()
                : List.of();
    }

    private boolean journalSays(PooledJob job, Predicate<JobJournal> condition) {
        try {
            return condition.test(store.job(JobState.QUEUED, job.id()).journal());
        } catch (IOException unreadable) {
            return false; // Its lane reports that.
        }
    }

    private boolean isAvailable(String printer) {
        return home.config().find(printer).isPresent() && availability.isAvailable(printer);
    }

    /** A pool gives no job to a printer that is down, so no attempt would find that it is back. */
    private void refreshMembersThatAreDown() {
        dispatcher.statuses(
                Freshness.FAILOVER,
                lane -> availability.isDown(lane.profile().name())
                        && config.isInPool(lane.profile().name()));
    }
}
