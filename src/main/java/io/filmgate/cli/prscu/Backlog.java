package io.filmgate.cli.prscu;

import io.filmgate.cli.tool.Tool;
import io.filmgate.cli.tool.ToolLog;
import io.filmgate.film.SpoolName;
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
final class Backlog {
    private final SpoolFolder folder;
    private final Claimant claimant;
    private final boolean adoptsOtherRuns;
    private final ToolLog log;
    private final SortedSet<Waiting> jobs = new TreeSet<>(Waiting.ORDER);
    private final List<Waiting> terminators = new ArrayList<>();
    private final Set<Path> reported = new HashSet<>();
    private long looks;
    private long lastAdmitted = Long.MAX_VALUE;

    Backlog(SpoolFolder folder, Claimant claimant, boolean adoptsOtherRuns, ToolLog log) {
        this.folder = folder;
        this.claimant = claimant;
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
                admit(CommandFile.of(path), now);
            } catch (NoSuchFileException takenMeanwhile) {
                // Another spooler has it.
            } catch (IOException problem) {
                leave(path, problem);
            }
        }
    }

    /** Commands that come after the next look are left for another spooler. */
    void closeAfterNextLook() {
        lastAdmitted = looks + 1;
    }

    /** In order. */
    Stream<Waiting> jobs() {
        return jobs.stream();
    }

    /** The {@code terminate} commands that the last look found. */
    List<Waiting> terminators() {
        return terminators;
    }

    void remove(Waiting job) {
        jobs.remove(job);
    }

    /** For one that was written to. It keeps its turn. */
    void readAgain(Waiting job) throws IOException {
        jobs.remove(job);
        add(job.file(), job.arrival(), System.nanoTime());
    }

    /** Says once that a file cannot be handled. Each later look tries it again. */
    void leave(Path path, IOException problem) {
        if (reported.add(path)) {
            log.error("cannot take " + path.getFileName() + ", which stays where it is: " + Tool.describe(problem));
        }
    }

    private void admit(CommandFile file, long now) throws IOException {
        if (file.name().startsWith(Claimant.PREFIX) && file.name().endsWith(".lock")) {
            claimant.isDead(
                    file.name().substring(Claimant.PREFIX.length(), file.name().length() - ".lock".length()));
        } else if (looks <= lastAdmitted
                && nameIfOurs(file).isPresent()
                && file.owner().map(claimant::isDead).orElse(true)) {
            add(file, file.owner().isPresent() ? 0 : looks, now);
        }
    }

    private void add(CommandFile file, long arrival, long now) throws IOException {
        Waiting waiting = new Waiting(file, nameIfOurs(file).orElseThrow(), arrival, now);
        boolean stopsUs = waiting.terminates() && folder.own(file.name()).isPresent();
        (stopsUs ? terminators : jobs).add(waiting);
    }

    private Optional<SpoolName> nameIfOurs(CommandFile file) {
        Optional<SpoolName> own = folder.own(file.name());
        return own.isEmpty() && adoptsOtherRuns && file.owner().isPresent() ? folder.ofAnyRun(file.name()) : own;
    }
}
