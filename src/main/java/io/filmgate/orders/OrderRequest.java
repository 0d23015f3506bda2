package io.filmgate.orders;

import io.filmgate.compose.plan.Placer;
import io.filmgate.intake.JobRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import java.util.Map;

/**
 * An order as its sender gave it.
 *
 * @param job its options name the study and the patient, and say how to print. Its name is not used
 * @param placer {@link Placer#NONE} if its sender has no number for it. Any other takes the place of the job's key
 * @param headers further facts for the site's rules, which stay with the job
 */
public record OrderRequest(JobRequest job, Placer placer, Map<String, String> headers) {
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
