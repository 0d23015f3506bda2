package io.filmgate.jobs.folders;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** An input that has settled: the body that a {@code hot-folder} route hands to the {@code intake} bean. */
public final class Drop {
    final Inbox inbox;
    final Claim claim;
    final Stamp stamp;
    final Finding finding;
    private volatile Path path;
    private volatile boolean ended;
    private volatile Optional<IOException> trouble =
            Optional.of(new IOException("its route did not reach the intake bean"));

    Drop(Inbox inbox, Path path, Claim claim, Stamp stamp, Finding finding) {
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
        return Claim.parse(String.valueOf(path.getFileName())).isPresent();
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
