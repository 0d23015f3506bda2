package io.filmgate.orders;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Placer;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Sha256;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds orders that ask for the same films under different placer numbers. A RIS may place one for each procedure of an
 * accession, and each of them fetches all its studies.
 */
record RepeatedOrders(JobStore store, TimeSource clock) {
    /** As for a study that is sent again. A later order is taken to be meant. */
    private static final Duration WITHIN = Duration.ofDays(1);

    /** Gives the other job that has these films. If there is none, they are this job's from now on. */
    Optional<String> claim(WaitingJob job, JobSpec spec, StudyListing listing) throws IOException {
        if (job.order().placer().equals(Placer.NONE)) {
            return Optional.empty();
        }
        String key = keyOf(spec, listing);
        IdempotencyKeyStore keys = new IdempotencyKeyStore(store);
        try (HomeLocks.Lease unused = keys.lock(key)) {
            Optional<String> other = keys.find(key).filter(id -> !id.equals(job.id()));
            if (other.isPresent() && stillCounts(other.get(), spec)) {
                return other;
            }
            keys.put(key, job.id(), "");
            return Optional.empty();
        }
    }

    private boolean stillCounts(String id, JobSpec spec) throws IOException {
        Optional<Receipt> job = store.receipt(store.job(JobState.QUEUED, id));
        if (job.isEmpty() || job.get().is(JobState.FAILED)) {
            return false;
        }
        if (job.get().is(JobState.DONE)
                && !Instant.parse(job.get().finishedAt()).plus(WITHIN).isAfter(clock.now())) {
            return false;
        }
        // A change may have given that job another study.
        Optional<JobFolder> folder = store.find(id);
        return folder.isPresent()
                && OrderRequest.nameOf(folder.get().record().spec().options())
                        .equals(OrderRequest.nameOf(spec.options()));
    }

    private static String keyOf(JobSpec spec, StudyListing listing) {
        JobOptions options = spec.options().only(option -> !option.scope().identifies());
        String series = listing.series().stream()
                .map(one -> one.uid() + " " + one.instances())
                .collect(Collectors.joining(" "));
        return "films-"
                + Sha256.hex(
                        List.of(spec.destination().name(), spec.destination().preset(), options.text(), series));
    }
}
