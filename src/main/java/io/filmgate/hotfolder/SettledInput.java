package io.filmgate.hotfolder;

import io.filmgate.intake.DroppedInput;
import io.filmgate.intake.WaitingInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** An input that has settled, from when its folder hands it over until {@link #end} hands it back. */
public final class SettledInput {
    private final Path found;
    private final DroppedInput input;
    private final boolean removed;
    private final WaitingInput listed;
    private volatile boolean claimed;
    private volatile boolean ended;
    private volatile Optional<IOException> trouble = Optional.empty();

    /** {@code found} is where it lies: under its own name, or already under a claim's. */
    SettledInput(Path found, DroppedInput input, boolean removed, WaitingInput listed) {
        this.removed = removed;
        this.listed = listed;
        this.found = found;
        this.input = input;
        this.claimed = found.equals(input.path());
    }

    /** What it is once it has been claimed. */
    public DroppedInput input() {
        return input;
    }

    /** Lets its folder look at it again, if it is still there. {@code why} says what kept it from being taken. */
    public void end(Optional<IOException> why) {
        if (!ended) {
            trouble = why;
            ended = true;
        }
    }

    /** Whether an operator removed it, so that it need not have settled. */
    boolean wasRemoved() {
        return removed;
    }

    WaitingInput listed() {
        return listed;
    }

    Path found() {
        return found;
    }

    Path path() {
        return claimed ? input.path() : found;
    }

    boolean isClaimed() {
        return claimed;
    }

    void noteClaimed() {
        claimed = true;
    }

    boolean hasEnded() {
        return ended;
    }

    Optional<IOException> trouble() {
        return trouble;
    }
}
