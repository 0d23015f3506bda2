package io.filmgate.intake;

import io.filmgate.film.PrintJob;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file or folder in a hot folder that has been claimed for the job {@code id}.
 *
 * @param path its claim
 * @param stamp how it looked when it had settled
 * @param films a spool command's films, if the settle check has found them already
 */
public record DroppedInput(
        String id,
        Path path,
        String name,
        Address address,
        Classification classification,
        FileStamp stamp,
        Optional<PrintJob> films) {
    /**
     * Whom it is for, going by where it was dropped.
     *
     * @param folder the name of its folder; empty for the spool folder, and beside the folders
     * @param printer as the folder or the command names it; may be unknown or empty
     * @param fault why this names no printer or device; empty if it does
     */
    public record Address(String folder, String printer, String fault) {}

    /** Somebody is still writing to the input, so it has to settle again under its claim. */
    public static final class StillChangingException extends IOException {
        private static final long serialVersionUID = 1;
    }

    public void requireUnchanged() throws IOException {
        if (!FileStamp.ofTree(path).isSameFileAndContent(stamp)) {
            throw new StillChangingException();
        }
    }

    /** Keeps the name out of logs. */
    @Override
    public String toString() {
        return "input of job " + id;
    }
}
