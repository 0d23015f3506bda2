package io.filmgate.compose;

/** Hears of each image that has been composed. */
public interface Progress {
    Progress NONE = (done, total) -> {};

    void composed(int done, int total);
}
