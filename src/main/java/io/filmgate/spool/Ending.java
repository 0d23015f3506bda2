package io.filmgate.spool;

import io.filmgate.text.BadInputException;

/** The state that a job is in, and why. */
public record Ending(JobState state, String code, String reason) {
    public static final Ending PRINTED = new Ending(JobState.DONE, "printed", "");

    public static Ending failed(BadInputException cause) {
        return new Ending(JobState.FAILED, cause.code(), cause.getMessage());
    }
}
