package io.filmgate.options;

/** How images are mirrored, as they are seen on the film. */
public enum Flip {
    HORIZONTAL,
    VERTICAL,
    OFF
}
