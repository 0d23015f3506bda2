package io.filmgate.queue;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a job's folder is. */
public enum JobState {
    QUEUED,
    DONE,
    FAILED,
    HELD,
    /** Ready to print, and kept until somebody asks for it. Nothing is wrong with it. */
    AWAITING_RELEASE;

    public static Optional<JobState> of(String word) {
        return Stream.of(values()).filter(state -> state.word().equals(word)).findFirst();
    }

    /** Every state, for a message. */
    public static String choices() {
        return Stream.of(values()).map(JobState::word).collect(Collectors.joining(", "));
    }

    /** As receipts and folders spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
