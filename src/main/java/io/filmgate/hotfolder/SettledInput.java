package io.filmgate.hotfolder;

import io.filmgate.film.PrintJob;
import io.filmgate.intake.Classification;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A file or folder that has settled, from when its folder hands it over until {@link #end} hands it back. */
public final class SettledInput {
    /** Somebody is still writing to the input, so it has to settle again under its claim. */
    static final class StillChangingException extends IOException {
        private static final long serialVersionUID = 1;
    }

    /** Where it lay: under its own name, or already under a claim's. */
    final Path found;

    final ClaimName name;
    final FileStamp stamp;
    final WaitingInput listed;

    /** A spool command's films, if the settle check has found them already. */
    final Optional<PrintJob> films;

    /** Present for a loose file that is to be gathered with others of its study. */
    final Optional<String> studyKey;

    /** An operator removed it, so that it need not have settled. */
    final boolean removed;

    private final Path claim;
    private final FolderAddress address;
    private final Classification classification;
    volatile boolean claimed;
    volatile boolean ended;
    volatile Optional<IOException> trouble = Optional.empty();

    SettledInput(
            Path found,
            ClaimName name,
            FolderAddress address,
            Classification classification,
            FileStamp stamp,
            Optional<PrintJob> films,
            Optional<String> studyKey,
            boolean removed,
            WaitingInput listed) {
        this.found = found;
        this.name = name;
        this.claimed = ClaimName.parse(FileOperations.name(found)).isPresent();
        this.claim = claimed ? found : found.resolveSibling(name.fileName());
        this.address = address;
        this.classification = classification;
        this.stamp = stamp;
        this.films = films;
        this.studyKey = studyKey;
        this.removed = removed;
        this.listed = listed;
    }

    /** The name that it was dropped under, which may be a patient's. */
    public String name() {
        return name.name();
    }

    /** Where it is once it has been claimed. */
    public Path claim() {
        return claim;
    }

    public FolderAddress address() {
        return address;
    }

    public Classification classification() {
        return classification;
    }

    public void requireUnchanged() throws IOException {
        if (!FileStamp.ofTree(claim).isSameFileAndContent(stamp)) {
            throw new StillChangingException();
        }
    }

    /** Lets its folder look at it again, if it is still there. {@code why} says what kept it from being taken. */
    public void end(Optional<IOException> why) {
        if (!ended) {
            trouble = why;
            ended = true;
        }
    }

    /** The ID that its job will have. */
    String id() {
        return name.id();
    }

    Path path() {
        return claimed ? claim : found;
    }

    /** Keeps the name out of logs. */
    @Override
    public String toString() {
        return "input of job " + id();
    }
}
