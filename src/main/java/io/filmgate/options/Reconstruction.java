package io.filmgate.options;

/** Which of the reconstructions of one CT acquisition is printed. */
public enum Reconstruction {
    THICK,
    THIN,
    /** The thickest of those whose kernel suits the window. */
    AUTO,
    ALL
}
