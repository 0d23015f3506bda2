package io.filmgate.compose;

import java.io.IOException;

/** Hears of each image that has been composed. It may throw to stop the work. */
public interface Progress {
    Progress NONE = (done, total) -> {};

    /** Comes before the first image, with about how much disk all of them will take. */
    default void planned(long bytes) throws IOException {}

    void composed(int done, int total) throws IOException;
}
