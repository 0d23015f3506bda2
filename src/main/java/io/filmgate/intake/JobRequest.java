package io.filmgate.intake;

import io.filmgate.support.Actor;

/**
 * What a sender or a route asks for an input, as text. Intake makes a {@link JobSpec} of it.
 *
 * @param printer a printer or preset; empty for the input's own: its folder's, its command's, or else the first
 * @param preset the preset that goes with a printer; empty for the one that the input was sent to
 * @param name what receipts call the input
 * @param options ticket lines, which go over the input's own
 * @param key makes a repeat harmless for as long as the job is kept; may be empty
 * @param redelivered it may have been queued elsewhere, so it is held unless its key is known here
 * @param submitter it counts where the request begins an intake; no route changes it
 */
public record JobRequest(
        String printer, String preset, String name, String options, String key, boolean redelivered, Actor submitter) {
    public JobRequest(String printer, String name, String options, String key, boolean redelivered) {
        this(printer, "", name, options, key, redelivered, Actor.UNKNOWN);
    }

    public static JobRequest named(String name) {
        return new JobRequest("", name, "", "", false);
    }

    public JobRequest by(Actor who) {
        return new JobRequest(printer, preset, name, options, key, redelivered, who);
    }

    /** Keeps the name and the options out of logs. */
    @Override
    public String toString() {
        return "JobRequest";
    }
}
