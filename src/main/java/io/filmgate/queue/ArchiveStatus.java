package io.filmgate.queue;

import io.filmgate.film.PrintJob;
import io.filmgate.options.OptionTable;
import java.util.List;

/**
 * How far a job's films have been stored in a PACS.
 *
 * @param state empty if they are not to be; else {@code waiting}, {@code done}, {@code partial} or {@code skipped}
 * @param reason what it waits for, or why some films are left out
 * @param films the numbers of those that the PACS has
 */
public record ArchiveStatus(String pacs, String state, String reason, List<Integer> films) {
    public static final ArchiveStatus NONE = new ArchiveStatus("", "", "", List.of());
    private static final String WAITING = "waiting";

    /** Before any film is stored. */
    static ArchiveStatus of(JobRecord job) {
        return job.spec()
                .options()
                .get(OptionTable.ARCHIVE)
                .filter(pacs -> !pacs.equals(OptionTable.NO_ARCHIVE) && job.purpose() == PrintJob.Purpose.ORDINARY)
                .map(pacs -> new ArchiveStatus(pacs, WAITING, "", List.of()))
                .orElse(NONE);
    }

    public boolean waits() {
        return state.equals(WAITING);
    }

    public ArchiveStatus waiting(String why, List<Integer> stored) {
        return new ArchiveStatus(pacs, WAITING, why, stored);
    }

    /** {@code leftOut} is empty if every film is stored. */
    public ArchiveStatus ended(String leftOut, List<Integer> stored) {
        return new ArchiveStatus(
                pacs, leftOut.isEmpty() ? "done" : stored.isEmpty() ? "skipped" : "partial", leftOut, stored);
    }

    /** For a person. Empty if there is nothing to archive. */
    public String inWords() {
        return state.isEmpty() ? "" : pacs + ": " + state + (reason.isEmpty() ? "" : " (" + reason + ")");
    }
}
