package io.filmgate.hotfolder;

/** The parts of the inbox, each watched by one route. */
public enum InboxKind {
    SPOOL,
    PRINT,
    CURVES
}
