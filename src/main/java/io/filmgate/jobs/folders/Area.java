package io.filmgate.jobs.folders;

/** The parts of the inbox, each watched by one route. */
public enum Area {
    SPOOL,
    PRINT,
    CURVES
}
