package io.filmgate.options;

/** How the values of a slab's slices become one. */
public enum SlabMethod {
    MEAN,
    MAX,
    MIN
}
