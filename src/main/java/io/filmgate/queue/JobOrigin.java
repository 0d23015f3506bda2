package io.filmgate.queue;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Where a job came from.
 *
 * @param printer empty if the input is for none
 * @param source the dropped name
 * @param key the sender's idempotency key, or empty
 * @param options ticket lines that came with the input
 * @param attributes what is known of the job besides, such as its modality; see {@link JobAttributes}
 */
public record JobOrigin(
        Kind kind, String printer, String source, String key, String options, Map<String, String> attributes) {
    /** Says how to read the input again. */
    public enum Kind {
        COMMAND,
        FILE,
        CURVE,
        COMPOSED
    }

    public JobOrigin {
        Objects.requireNonNull(printer);
        attributes = Map.copyOf(attributes);
    }

    public static JobOrigin of(Kind kind, String printer, String source) {
        return new JobOrigin(kind, printer, source, "", "", Map.of());
    }

    public JobOrigin withPrinter(String other) {
        return new JobOrigin(kind, other, source, key, options, attributes);
    }

    /** Empty if it is absent. */
    public String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    /** An empty value removes the attribute. */
    public JobOrigin with(String name, String value) {
        Map<String, String> changed = new HashMap<>(attributes);
        changed.put(name, value);
        changed.remove(name, "");
        return new JobOrigin(kind, printer, source, key, options, changed);
    }

    /** Keeps the dropped name out of logs. */
    @Override
    public String toString() {
        return kind + " for " + printer;
    }
}
