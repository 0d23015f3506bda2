package io.filmgate.admin;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.compose.WedgeComposer;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.RequestKey;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.util.Map;

/** Plans a wedge, writes its readings file and queues it, for the console and the schedule. */
public record WedgeSubmitter(Home home, JobSubmitter submitter, Actor actor) {
    /** @param repeat its key was known, so these are the earlier wedge and job */
    public record Queued(WedgePlan plan, Receipt job, boolean repeat) {}

    /** The options are those of {@link WedgePlanner#plan}. */
    public Queued submit(PrinterProfile printer, boolean verify, Map<String, String> options) throws IOException {
        return submit(printer, verify, options, "");
    }

    /** The same, at most once for an idempotency key. */
    public Queued submit(PrinterProfile printer, boolean verify, Map<String, String> options, String key)
            throws IOException {
        WedgePlanner wedges = new WedgePlanner(home, printer);
        WedgePlan plan = wedges.plan(verify, options);
        String prefix = plan.kind() + " wedge ";
        Submitted job = submitter.submit(
                printer,
                prefix + plan.id(),
                folder -> {
                    wedges.issue(plan);
                    return WedgeComposer.compose(plan, folder);
                },
                actor,
                RequestKey.of(key, prefix, printer.name(), options));
        String id = job.receipt().source().substring(prefix.length());
        return new Queued(
                job.repeat() ? new WedgeStore(home, printer.name()).plan(id) : plan, job.receipt(), job.repeat());
    }
}
