package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.Freshness;
import io.filmgate.dispatch.PooledJob;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Moves a pool's jobs away from a printer that has been down, paused or gone for {@code filmgate.failover}. */
public final class FailoverTask implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private record Move(String job, String printer) {}

    private final Home home;
    private final Dispatcher dispatcher;
    private final PrinterAvailability availability;
    private final JobAdminService admin;
    private final Map<String, Long> unavailableSince = new HashMap<>();

    /** Each is tried again only after a change of the configuration. */
    private final Set<Move> refused = new HashSet<>();

    private PrintersConfig config;

    public FailoverTask(Home home, Dispatcher dispatcher, PrinterAvailability availability, JobAdminService admin) {
        this.home = home;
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
                .filter(printer -> !isAvailable(printer))
                .collect(Collectors.toSet());
        unavailableSince.keySet().retainAll(stuck);
        stuck.forEach(printer -> unavailableSince.putIfAbsent(printer, now));
        long patience = home.settings().duration(Setting.FAILOVER).toNanos();
        for (PooledJob job : jobs) {
            // An operator who moved it out of its pool wants it where it is.
            if (stuck.contains(job.printer())
                    && job.pool().contains(job.printer())
                    && now - unavailableSince.getOrDefault(job.printer(), now) >= patience) {
                move(job);
            }
        }
        return PollingThread.SECOND;
    }

    private void move(PooledJob job) {
        for (String printer : job.pool()) {
            Move move = new Move(job.id(), printer);
            if (!printer.equals(job.printer()) && isAvailable(printer) && !refused.contains(move)) {
                try {
                    admin.moveUnlessInDoubt(job.id(), config.printer(printer));
                    LOG.log(Level.WARNING, "job " + job.id() + " moved from " + job.printer() + " to " + printer);
                    return;
                } catch (BadInputException unfit) {
                    refused.add(move);
                    LOG.log(
                            Level.WARNING,
                            "job " + job.id() + " cannot move to " + printer + " (" + unfit.code() + ")");
                } catch (IOException diskTrouble) {
                    return; // The lanes report the disk, and the next run tries again.
                }
            }
        }
    }

    private boolean isAvailable(String printer) {
        return config.find(printer).isPresent() && availability.isAvailable(printer);
    }

    /** A pool gives no job to a printer that is down, so no attempt would find that it is back. */
    private void refreshMembersThatAreDown() {
        Set<String> members = config.presets().values().stream()
                .filter(preset -> preset.printers().size() > 1)
                .flatMap(preset -> preset.printers().stream())
                .filter(availability::isDown)
                .collect(Collectors.toSet());
        if (!members.isEmpty()) {
            dispatcher.statuses(
                    Freshness.FAILOVER, lane -> members.contains(lane.profile().name()));
        }
    }
}
