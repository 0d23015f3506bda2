package io.filmgate.listener;

import io.filmgate.dicom.net.Caller;
import java.lang.System.Logger.Level;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the listener has taken and refused since it started. Each refusal is logged as it is counted. */
public final class ListenerCounters {
    /** What was taken. */
    public enum Taken {
        ASSOCIATION,
        FILM,
        INSTANCE,
        /** A report or the like. */
        SKIPPED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Why something was refused. Callers choose their own AE titles, so metrics have only this. */
    public enum Refused {
        CALLER,
        CALLED_AE,
        LOOP,
        BUSY,
        TLS,
        /** Nonsense, or a PDU or an object past its limit. */
        PROTOCOL,
        IDLE,
        /** None of the proposed classes and syntaxes, or a class in none of its syntaxes. */
        CONTEXT,
        /** A request was answered with a failure status. */
        REQUEST;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private static final System.Logger LOG = System.getLogger("io.filmgate.listener");

    private final Map<Taken, Long> taken = new ConcurrentHashMap<>();
    private final Map<Refused, Long> refused = new ConcurrentHashMap<>();

    public long count(Taken what) {
        return taken.getOrDefault(what, 0L);
    }

    public long count(Refused why) {
        return refused.getOrDefault(why, 0L);
    }

    void take(Taken what, int count) {
        taken.merge(what, (long) count, Long::sum);
    }

    /** The cause must hold no patient data. */
    void refuse(Caller caller, Refused why, String cause) {
        refused.merge(why, 1L, Long::sum);
        LOG.log(Level.WARNING, "DICOM listener: refused " + caller + " (" + why.word() + "): " + cause);
    }
}
