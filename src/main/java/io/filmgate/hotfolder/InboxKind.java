package io.filmgate.hotfolder;

import java.util.Locale;

/** The parts of the inbox, each watched by one route. */
public enum InboxKind {
    SPOOL,
    PRINT,
    CURVES;

    /** The endpoint that watches it. */
    public String uri() {
        return "hot-folder:" + name().toLowerCase(Locale.ROOT);
    }
}
