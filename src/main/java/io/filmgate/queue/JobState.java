package io.filmgate.queue;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a job's folder is. */
public enum JobState {
    QUEUED,
    DONE,
    FAILED,
    HELD;

    public static Optional<JobState> of(String word) {
        return Stream.of(values()).filter(state -> state.word().equals(word)).findFirst();
    }

    /** As receipts and folders spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
