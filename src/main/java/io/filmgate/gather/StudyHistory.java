package io.filmgate.gather;

import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The jobs that each study has made in the last day, one file a study, for telling latecomers and duplicates. */
record StudyHistory(Path folder, TimeSource clock, FileOperations disk) {
    private static final int FORMAT = 1;
    private static final Duration KEPT = Duration.ofDays(1);
    private static final int MOST_JOBS = 50;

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
        return Json.readUnlessDamaged(file(key), Stored.class, FORMAT).stream()
                .flatMap(stored -> stored.jobs().stream())
                .filter(job -> isWithin(KEPT, job))
                .toList();
    }

    boolean isWithin(Duration age, Job job) {
        return Instant.ofEpochMilli(job.epochMillis()).plus(age).isAfter(clock.now());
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

    void sweep() throws IOException {
        for (String name : FileOperations.names(folder)) {
            try {
                if (!name.endsWith(".json")
                        || of(name.substring(0, name.length() - ".json".length()))
                                .isEmpty()) {
                    disk.delete(folder.resolve(name));
                }
            } catch (BadInputException newer) {
                // Only the release that wrote the file can tell its age.
            }
        }
    }

    private Path file(String key) {
        return folder.resolve(key + ".json");
    }
}
