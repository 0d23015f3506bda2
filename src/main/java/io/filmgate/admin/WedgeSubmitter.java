package io.filmgate.admin;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.compose.WedgeComposer;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.Receipt;
import java.io.IOException;
import java.util.Map;

/** Plans a wedge, writes its readings file and queues it, for the console and the schedule. */
public record WedgeSubmitter(Home home, JobSubmitter submitter) {
    public record Queued(WedgePlan plan, Receipt job) {}

    /** The options are those of {@link WedgePlanner#plan}. */
    public Queued submit(PrinterProfile printer, boolean verify, Map<String, String> options) throws IOException {
        WedgePlanner wedges = new WedgePlanner(home, printer);
        WedgePlan plan = wedges.plan(verify, options);
        wedges.issue(plan);
        return new Queued(
                plan,
                submitter.submit(
                        printer, plan.kind() + " wedge " + plan.id(), folder -> WedgeComposer.compose(plan, folder)));
    }
}
