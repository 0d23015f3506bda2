package io.filmgate.gather;

import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The jobs that each study has made, one file a study, for telling latecomers and duplicates. A job is remembered until a
 * day after it has ended.
 */
record StudyHistory(Path folder, TimeSource clock, FileOperations disk, Receipts receipts) {
    private static final int FORMAT = 1;
    private static final Duration KEPT = Duration.ofDays(1);
    private static final int MOST_JOBS = 500;
    private static final int MOST_KEPT_A_SWEEP = 2000;

    /** Gives how a job stands, or nothing if it is gone. */
    interface Receipts {
        Optional<Receipt> of(String jobId) throws IOException;
    }

    /** {@code instances} and {@code missing} are digests of UIDs. */
    record Job(String id, long epochMillis, List<Sender> senders, List<String> instances, List<String> missing) {
        /** A null can only come from a damaged file. */
        Job {
            Objects.requireNonNull(id);
            senders = List.copyOf(senders);
            instances = List.copyOf(instances);
            missing = List.copyOf(missing);
        }
    }

    /** The content of a study's file. */
    record Stored(int format, List<Job> jobs) {
        Stored {
            jobs = List.copyOf(jobs);
        }
    }

    /** Oldest first. */
    List<Job> of(String key) throws IOException {
        List<Job> jobs = new ArrayList<>();
        for (Job job : Json.readUnlessDamaged(file(key), Stored.class, FORMAT)
                .map(Stored::jobs)
                .orElse(List.of())) {
            if (isRecent(Instant.ofEpochMilli(job.epochMillis()))
                    || receipts.of(job.id()).filter(this::isRecent).isPresent()) {
                jobs.add(job);
            }
        }
        return jobs;
    }

    /** Does nothing if the job is there already. */
    void add(String key, String id, List<Sender> senders, List<String> instances, List<String> missing)
            throws IOException {
        List<Job> jobs = new ArrayList<>(of(key));
        if (jobs.stream().noneMatch(job -> job.id().equals(id))) {
            jobs.add(new Job(id, clock.now().toEpochMilli(), senders, instances, missing));
            Files.createDirectories(folder);
            disk.replace(
                    file(key),
                    Json.text(new Stored(FORMAT, jobs.subList(Math.max(0, jobs.size() - MOST_JOBS), jobs.size()))));
            disk.sync(folder);
        }
    }

    /** Studies wait meanwhile, and thousands of jobs may await release. So a file that is kept is dated a day ahead, and not read until then. */
    void sweep() throws IOException {
        int kept = 0;
        for (String name : FileOperations.names(folder)) {
            Path file = folder.resolve(name);
            if (kept == MOST_KEPT_A_SWEEP) {
                return;
            }
            if (file.toFile().lastModified() > clock.now().toEpochMilli()) {
                continue;
            }
            try {
                if (!name.endsWith(".json")
                        || of(name.substring(0, name.length() - ".json".length()))
                                .isEmpty()) {
                    disk.delete(file);
                } else {
                    Files.setLastModifiedTime(file, FileTime.from(clock.now().plus(KEPT)));
                    kept++;
                }
            } catch (BadInputException newer) {
                // Only the release that wrote the file can tell its age.
            }
        }
    }

    private boolean isRecent(Receipt job) {
        try {
            return job.is(JobState.QUEUED)
                    || job.is(JobState.HELD)
                    || job.is(JobState.AWAITING_RELEASE)
                    || isRecent(Instant.parse(job.finishedAt()));
        } catch (DateTimeParseException damaged) {
            return false;
        }
    }

    private boolean isRecent(Instant time) {
        return time.plus(KEPT).isAfter(clock.now());
    }

    private Path file(String key) {
        return folder.resolve(key + ".json");
    }
}
