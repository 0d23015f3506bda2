package io.filmgate.printer;

/**
 * A printer's own job, which holds the films after the accepted ones.
 *
 * @param id a Print Job's instance UID, or IPP's job-id
 * @param films the count that its completion brings the whole job to
 */
public record PrinterJob(String printer, String id, int films) {
    /** A job-id is a whole number, where a UID has dots. */
    boolean isIppJob() {
        return !id.contains(".");
    }
}
