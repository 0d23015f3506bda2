package io.filmgate.gather;

import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.RestoredJobs;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Marks the studies that came out of a backup. They go through the rules like any other, and their jobs are then held. */
public final class RestoredStudies {
    /** A file in the study's folder, with the time of the backup. */
    private static final String MARK = "restored";

    private RestoredStudies() {}

    /** {@code root} is a {@link StudyGatherer}'s. Gives the number of studies that have yet to become jobs. */
    public static int mark(Path root, String backupTime, JobStore store) throws IOException {
        int studies = 0;
        for (Path parent : List.of(root.resolve("open"), root.resolve("ready"))) {
            for (String name : FileOperations.names(parent)) {
                store.disk().replace(parent.resolve(name).resolve(MARK), backupTime);
                studies += store.traceOf(name).isEmpty() ? 1 : 0;
            }
        }
        return studies;
    }

    /** Present if the study in that folder is marked. */
    static Optional<JobOutcome> hold(Path study) throws IOException {
        Path mark = study.resolve(MARK);
        return Files.notExists(mark) ? Optional.empty() : Optional.of(RestoredJobs.outcome(Files.readString(mark)));
    }
}
