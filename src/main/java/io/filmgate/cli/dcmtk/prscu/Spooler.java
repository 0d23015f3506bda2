package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolFolderLock;
import io.filmgate.dispatch.RetryPolicy;
import io.filmgate.dispatch.RetryPolicy.Action;
import io.filmgate.dispatch.RetryPolicy.Decision;
import io.filmgate.film.PrintJob;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Spool mode: takes one command at a time, and retires it only when the printer has accepted its film. */
final class Spooler {
    private static final Duration SHORTEST_SLEEP = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration PATIENCE_WHEN_TERMINATING = Duration.ofSeconds(3);
    private static final Duration NEXT_TRY = Duration.ofSeconds(1);

    private final SpoolFolder folder;
    private final PrintAttemptRunner printing;
    private final ToolLog log;
    private final DicomFolderIndex database;
    private final SpoolerLivenessLock claimant;
    private final StopSignal signal;
    private final CommandQueue backlog;
    private final TerminateCommandHandler termination;
    private final RetryPolicy policy = new RetryPolicy();
    private long lookAt = System.nanoTime();
    private long printAt = lookAt;
    private String lastComplaint = "";

    private Spooler(
            SpoolFolder folder,
            PrintAttemptRunner printing,
            DicomFolderIndex database,
            SpoolerLivenessLock claimant,
            StopSignal signal) {
        this.folder = folder;
        this.printing = printing;
        this.log = printing.log();
        this.database = database;
        this.claimant = claimant;
        this.signal = signal;
        this.backlog = new CommandQueue(folder, claimant, !printing.dryRun(), log);
        this.termination = new TerminateCommandHandler(folder, claimant);
    }

    /** Runs until {@code terminate}, SIGTERM or a gateway ends it. Throws if the folder is unusable from the start. */
    static void serve(SpoolFolder folder, PrintAttemptRunner printing, DicomFolderIndex database, Duration sleep)
            throws IOException {
        try (StopSignal signal = new StopSignal(printing.log());
                SpoolerLivenessLock claimant = new SpoolerLivenessLock(folder.path())) {
            folder.list();
            claimant.token();
            new Spooler(folder, printing, database, claimant, signal)
                    .run(Math.max(sleep.toNanos(), SHORTEST_SLEEP.toNanos()));
        }
    }

    /** Says so, if one does. */
    static boolean gatewayWatches(Path folder, ToolLog log) {
        boolean watched = SpoolFolderLock.isWatched(folder);
        if (watched) {
            log.warn("a Filmgate gateway watches " + folder + " and prints its commands, so no spooler is needed");
        }
        return watched;
    }

    private void run(long sleepNanos) throws IOException {
        while (!signal.isRaised()) {
            if (System.nanoTime() - lookAt >= 0) {
                if (gatewayWatches(folder.path(), log)) {
                    break;
                }
                look();
                lookAt = System.nanoTime() + sleepNanos;
            }
            if (termination.begun() && backlog.jobs().findAny().isEmpty()) {
                termination.finish(signal);
                return;
            }
            takeNextOrSleep();
        }
        for (PendingCommand job : backlog.jobs().toList()) {
            if (job.file().owner().equals(Optional.of(claimant.token()))) {
                job.file().release();
            }
        }
        termination.abandon();
    }

    private void look() {
        try {
            backlog.look();
            if (!termination.begun()) {
                termination.consider(backlog.terminators());
                if (termination.begun()) {
                    // A listing is no snapshot: it can show the terminate and miss the job written just before.
                    backlog.closeAfterNextLook();
                    backlog.look();
                }
            }
        } catch (IOException problem) {
            complain("cannot use the spool folder, and will keep trying: " + DcmtkTool.describe(problem));
        }
    }

    private void takeNextOrSleep() {
        long now = System.nanoTime();
        long pause = printAt - now;
        Iterable<PendingCommand> due =
                () -> backlog.jobs().filter(job -> job.nanosUntilDue(now) <= 0).iterator();
        Optional<PendingCommand> next = pause > 0 ? Optional.empty() : policy.next(due, PendingCommand::id);
        if (next.isEmpty()) {
            long untilDue = backlog.jobs()
                    .mapToLong(job -> job.nanosUntilDue(now))
                    .min()
                    .orElse(Long.MAX_VALUE);
            signal.await(Math.min(Math.max(pause, untilDue), lookAt - System.nanoTime()));
            return;
        }
        PendingCommand job = next.get();
        try {
            take(job);
        } catch (FileAlreadyExistsException earlierNamesake) {
            job.postpone(NEXT_TRY);
        } catch (IOException problem) {
            forget(job, problem);
        }
    }

    private void take(PendingCommand waiting) throws IOException {
        SpoolJob job = new SpoolJob(waiting.file(), folder, printing);
        if (waiting.changed()) {
            backlog.readAgain(waiting);
        } else if (waiting.terminates() || waiting.file().mayBePrinted()) {
            waiting.file().claim(claimant.token());
            if (waiting.terminates()) {
                job.retire(); // A dead spooler's, and not meant for us.
                backlog.remove(waiting);
            } else if (job.unconfirmed(
                    "its spooler ended after N-ACTION was sent, so the film may have been printed")) {
                backlog.remove(waiting);
            }
        } else {
            Optional<PrintJob> loaded = load(waiting, job);
            if (loaded.isPresent() && claim(waiting)) {
                carryOut(
                        waiting,
                        job,
                        policy.after(
                                waiting.id(),
                                printing.attempt(
                                        loaded.get(), job, waiting.file().name())));
            }
        }
    }

    /** Before the claim, so that a command which is still being written keeps its name. */
    private Optional<PrintJob> load(PendingCommand waiting, SpoolJob job) throws IOException {
        try {
            return Optional.of(job.load(database));
        } catch (BadInputException fault) {
            if (waiting.mayYetBeWhole(fault, termination.begun() ? PATIENCE_WHEN_TERMINATING : PATIENCE)) {
                waiting.postpone(NEXT_TRY);
            } else if (claim(waiting)) {
                job.fail(fault.getMessage());
                backlog.remove(waiting);
            }
        } catch (IOException outage) {
            if (!waiting.changed()) {
                complain("cannot read the files of " + waiting.file().name() + ", and will keep trying: "
                        + DcmtkTool.describe(outage));
                waiting.postpone(NEXT_TRY);
            }
        }
        return Optional.empty();
    }

    /** False if what we claimed is no longer what we read. */
    private boolean claim(PendingCommand waiting) throws IOException {
        waiting.file().claim(claimant.token());
        return !waiting.changed();
    }

    private void carryOut(PendingCommand waiting, SpoolJob job, Decision decision) throws IOException {
        boolean ended = decision.action() != Action.WAIT;
        switch (decision.action()) {
            case DONE -> job.retire();
            case FAIL -> job.fail(decision.reason());
            case HOLD -> ended = job.unconfirmed(decision.reason());
            case WAIT -> {
                complain(waiting.file().name() + " waits: " + decision.reason());
                printAt = System.nanoTime() + decision.pause().toNanos();
            }
        }
        if (ended) {
            backlog.remove(waiting);
            lastComplaint = "";
        }
    }

    private void forget(PendingCommand job, IOException problem) {
        backlog.remove(job);
        policy.forget(job.id());
        if (!(problem instanceof NoSuchFileException)) {
            backlog.leave(job.file().path(), problem);
        }
    }

    private void complain(String complaint) {
        if (!complaint.equals(lastComplaint)) {
            log.warn(complaint);
        }
        lastComplaint = complaint;
    }
}
