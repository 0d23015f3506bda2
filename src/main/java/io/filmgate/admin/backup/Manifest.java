package io.filmgate.admin.backup;

import java.util.List;
import java.util.Objects;

/**
 * What a backup says of itself.
 *
 * @param madeAt when it was begun
 * @param spool the spool folder within the home; empty if it lay outside
 * @param notes what was left out, or is not as it was, for whoever makes or restores it
 */
public record Manifest(int format, String madeAt, String spool, int jobs, List<String> notes) {
    static final int FORMAT = 1;

    /** A null can only come from a damaged file. */
    public Manifest {
        Objects.requireNonNull(madeAt);
        Objects.requireNonNull(spool);
        notes = List.copyOf(notes);
    }
}
