package io.filmgate.hotfolder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** An input that has settled: the body that a {@code hot-folder} route hands to the {@code intake} bean. */
public final class SettledInput {
    final InputHandler inbox;
    final ClaimName claim;
    final InputFingerprint stamp;
    final Inspection finding;
    private volatile Path path;
    private volatile boolean ended;
    private volatile Optional<IOException> trouble =
            Optional.of(new IOException("its route did not reach the intake bean"));

    SettledInput(InputHandler inbox, Path path, ClaimName claim, InputFingerprint stamp, Inspection finding) {
        this.inbox = inbox;
        this.path = path;
        this.claim = claim;
        this.stamp = stamp;
        this.finding = finding;
    }

    /** The dropped name, for routes that choose by it. It may be a patient's. */
    public String name() {
        return claim.name();
    }

    /** Where the input is now: under its own name, or its claim's. */
    Path path() {
        return path;
    }

    Path claimPath() {
        return path.resolveSibling(claim.fileName());
    }

    boolean isClaimed() {
        return ClaimName.parse(String.valueOf(path.getFileName())).isPresent();
    }

    void claimed() {
        path = claimPath();
    }

    /** Why the input is still in its folder. */
    Optional<IOException> trouble() {
        return trouble;
    }

    void trouble(Optional<IOException> outcome) {
        trouble = outcome;
    }

    void end() {
        ended = true;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Keeps the name out of Camel's logs. */
    @Override
    public String toString() {
        return "input of job " + claim.id();
    }
}
