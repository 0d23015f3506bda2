package io.filmgate.orders;

import io.filmgate.compose.plan.Placer;
import io.filmgate.intake.JobRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.support.Actor;
import java.util.Map;

/**
 * An order as its sender gave it.
 *
 * @param job its options name the study and the patient, and say how to print. Its name is not used
 * @param placer {@link Placer#NONE} if its sender has no number for it
 * @param headers further facts for the site's rules, which stay with the job
 */
public record OrderRequest(JobRequest job, Placer placer, Map<String, String> headers) {
    /** {@code printer} is a printer or preset, or empty for the first. A placer takes the place of the {@code key}. */
    public OrderRequest(
            String printer,
            JobOptions options,
            Placer placer,
            Map<String, String> headers,
            String key,
            Actor submitter) {
        this(new JobRequest(printer, "", options.text(), key, false).by(submitter), placer, headers);
    }

    /** What receipts call an order with these options. */
    public static String nameOf(JobOptions options) {
        return options.get(OptionTable.ACCESSION)
                .or(() -> options.get(OptionTable.STUDY_UID))
                .map(study -> "order " + study)
                .orElse("order");
    }

    JobRequest asJob() {
        return new JobRequest(
                job.printer(),
                job.preset(),
                nameOf(JobOptions.parse(job.options())),
                job.options(),
                job.key(),
                job.redelivered(),
                job.submitter());
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "OrderRequest";
    }
}
