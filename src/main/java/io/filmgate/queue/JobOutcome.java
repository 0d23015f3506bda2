package io.filmgate.queue;

import io.filmgate.text.BadInputException;

/** The state that a job is in, and why. */
public record JobOutcome(JobState state, String code, String reason) {
    public static final JobOutcome PRINTED = new JobOutcome(JobState.DONE, "printed", "");

    public static JobOutcome failed(BadInputException cause) {
        return new JobOutcome(JobState.FAILED, cause.code(), cause.getMessage());
    }
}
