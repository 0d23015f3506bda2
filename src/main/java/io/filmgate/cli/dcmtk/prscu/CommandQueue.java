package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.dcmtk.SpoolName;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The commands that are this spooler's to take, in order: its own, and those that dead spoolers had claimed. */
final class CommandQueue {
    private final SpoolFolder folder;
    private final SpoolerLivenessLock livenessLock;
    private final boolean adoptsOtherRuns;
    private final ToolLog log;
    private final SortedSet<PendingCommand> jobs = new TreeSet<>(PendingCommand.ORDER);
    private final List<PendingCommand> terminators = new ArrayList<>();
    private final Set<Path> reported = new HashSet<>();
    private long looks;
    private long lastAdmitted = Long.MAX_VALUE;

    CommandQueue(SpoolFolder folder, SpoolerLivenessLock livenessLock, boolean adoptsOtherRuns, ToolLog log) {
        this.folder = folder;
        this.livenessLock = livenessLock;
        this.adoptsOtherRuns = adoptsOtherRuns;
        this.log = log;
    }

    /** Lists the folder, and reads the commands that are new. */
    void look() throws IOException {
        Set<Path> unknown = new HashSet<>(folder.list());
        reported.retainAll(unknown);
        jobs.removeIf(known -> !unknown.remove(known.file().path()));
        terminators.clear();
        looks++;
        long now = System.nanoTime();
        for (Path path : unknown) {
            try {
                admit(ClaimedCommand.of(path), now);
            } catch (NoSuchFileException takenMeanwhile) {
                // Another spooler has it.
            } catch (IOException problem) {
                leave(path, problem);
            }
        }
    }

    /** Commands that come after the next scan are left for another spooler. */
    void closeAfterNextLook() {
        lastAdmitted = looks + 1;
    }

    /** In order. */
    Stream<PendingCommand> jobs() {
        return jobs.stream();
    }

    /** The {@code terminate} commands that the last scan found. */
    List<PendingCommand> terminators() {
        return terminators;
    }

    void remove(PendingCommand job) {
        jobs.remove(job);
    }

    /** Reads a command again after it was written to. It keeps its place in the order. */
    void readAgain(PendingCommand job) throws IOException {
        jobs.remove(job);
        add(job.file(), job.arrival(), System.nanoTime());
    }

    /** Says once that a file cannot be handled. Each later scan tries it again. */
    void leave(Path path, IOException problem) {
        if (reported.add(path)) {
            log.error(
                    "cannot take " + path.getFileName() + ", which stays where it is: " + DcmtkTool.describe(problem));
        }
    }

    private void admit(ClaimedCommand file, long now) throws IOException {
        if (file.name().startsWith(SpoolerLivenessLock.PREFIX) && file.name().endsWith(".lock")) {
            livenessLock.isDead(file.name()
                    .substring(SpoolerLivenessLock.PREFIX.length(), file.name().length() - ".lock".length()));
        } else if (looks <= lastAdmitted
                && nameIfOurs(file).isPresent()
                && file.owner().map(livenessLock::isDead).orElse(true)) {
            add(file, file.owner().isPresent() ? 0 : looks, now);
        }
    }

    private void add(ClaimedCommand file, long arrival, long now) throws IOException {
        PendingCommand pending = new PendingCommand(file, nameIfOurs(file).orElseThrow(), arrival, now);
        boolean stopsUs = pending.terminates() && folder.own(file.name()).isPresent();
        (stopsUs ? terminators : jobs).add(pending);
    }

    private Optional<SpoolName> nameIfOurs(ClaimedCommand file) {
        Optional<SpoolName> own = folder.own(file.name());
        return own.isEmpty() && adoptsOtherRuns && file.owner().isPresent() ? folder.ofAnyRun(file.name()) : own;
    }
}
