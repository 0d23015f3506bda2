package io.filmgate.compose;

import java.io.IOException;

/** Hears of each image that has been composed. It may throw to stop the work. */
public interface Progress {
    Progress NONE = (done, total) -> {};

    void composed(int done, int total) throws IOException;
}
