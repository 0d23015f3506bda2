package io.filmgate.access;

import java.io.IOException;

/** A proof that was accepted, which a session keeps so as to end once it no longer holds. It has no password or token. */
public record Credential(Identity identity, Check check) {
    /** Asks the source again. */
    public interface Check {
        boolean stillHolds() throws IOException;
    }
}
