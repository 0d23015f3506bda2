package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.FolderLock;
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
    private final PrintAttemptRunner runner;
    private final ToolLog log;
    private final DicomFolderIndex database;
    private final SpoolerLivenessLock livenessLock;
    private final StopSignal signal;
    private final CommandQueue commands;
    private final TerminateCommandHandler terminator;
    private final RetryPolicy policy = new RetryPolicy();
    private long lookAt = System.nanoTime();
    private long printAt = lookAt;
    private String lastComplaint = "";

    private Spooler(
            SpoolFolder folder,
            PrintAttemptRunner runner,
            DicomFolderIndex database,
            SpoolerLivenessLock livenessLock,
            StopSignal signal) {
        this.folder = folder;
        this.runner = runner;
        this.log = runner.log();
        this.database = database;
        this.livenessLock = livenessLock;
        this.signal = signal;
        this.commands = new CommandQueue(folder, livenessLock, !runner.dryRun(), log);
        this.terminator = new TerminateCommandHandler(folder, livenessLock);
    }

    /** Runs until {@code terminate}, SIGTERM or a gateway ends it. Throws if the folder is unusable from the start. */
    static void serve(SpoolFolder folder, PrintAttemptRunner runner, DicomFolderIndex database, Duration sleep)
            throws IOException {
        try (StopSignal signal = new StopSignal(runner.log());
                SpoolerLivenessLock livenessLock = new SpoolerLivenessLock(folder.path())) {
            folder.list();
            livenessLock.token();
            new Spooler(folder, runner, database, livenessLock, signal)
                    .run(Math.max(sleep.toNanos(), SHORTEST_SLEEP.toNanos()));
        }
    }

    /** Whether a gateway watches the folder, which is then logged. */
    static boolean gatewayWatches(Path folder, ToolLog log) {
        boolean watched = FolderLock.isWatched(folder);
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
            if (terminator.begun() && commands.jobs().findAny().isEmpty()) {
                terminator.finish(signal);
                return;
            }
            takeNextOrSleep();
        }
        for (PendingCommand job : commands.jobs().toList()) {
            if (job.file().owner().equals(Optional.of(livenessLock.token()))) {
                job.file().release();
            }
        }
        terminator.abandon();
    }

    private void look() {
        try {
            commands.look();
            if (!terminator.begun()) {
                terminator.consider(commands.terminators());
                if (terminator.begun()) {
                    // A listing is no snapshot: it can show the terminate and miss the job written just before.
                    commands.closeAfterNextLook();
                    commands.look();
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
                () -> commands.jobs().filter(job -> job.nanosUntilDue(now) <= 0).iterator();
        Optional<PendingCommand> next = pause > 0 ? Optional.empty() : policy.next(due, PendingCommand::id);
        if (next.isEmpty()) {
            long untilDue = commands.jobs()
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

    private void take(PendingCommand pending) throws IOException {
        SpoolJob job = new SpoolJob(pending.file(), folder, runner);
        if (pending.changed()) {
            commands.readAgain(pending);
        } else if (pending.terminates() || pending.file().mayBePrinted()) {
            pending.file().claim(livenessLock.token());
            if (pending.terminates()) {
                job.retire(); // A dead spooler's, and not meant for us.
                commands.remove(pending);
            } else if (job.unconfirmed(
                    "its spooler ended after N-ACTION was sent, so the film may have been printed")) {
                commands.remove(pending);
            }
        } else {
            Optional<PrintJob> loaded = load(pending, job);
            if (loaded.isPresent() && claim(pending)) {
                carryOut(
                        pending,
                        job,
                        policy.after(
                                pending.id(),
                                runner.attempt(loaded.get(), job, pending.file().name())));
            }
        }
    }

    /** Before the claim, so that a command which is still being written keeps its name. */
    private Optional<PrintJob> load(PendingCommand pending, SpoolJob job) throws IOException {
        try {
            return Optional.of(job.load(database));
        } catch (BadInputException fault) {
            if (pending.mayYetBeWhole(fault, terminator.begun() ? PATIENCE_WHEN_TERMINATING : PATIENCE)) {
                pending.postpone(NEXT_TRY);
            } else if (claim(pending)) {
                job.fail(fault.getMessage());
                commands.remove(pending);
            }
        } catch (IOException outage) {
            if (!pending.changed()) {
                complain("cannot read the files of " + pending.file().name() + ", and will keep trying: "
                        + DcmtkTool.describe(outage));
                pending.postpone(NEXT_TRY);
            }
        }
        return Optional.empty();
    }

    /** False if what we claimed is no longer what we read. */
    private boolean claim(PendingCommand pending) throws IOException {
        pending.file().claim(livenessLock.token());
        return !pending.changed();
    }

    private void carryOut(PendingCommand pending, SpoolJob job, Decision decision) throws IOException {
        boolean ended = decision.action() != Action.WAIT;
        switch (decision.action()) {
            case DONE -> job.retire();
            case FAIL -> job.fail(decision.reason());
            case HOLD -> ended = job.unconfirmed(decision.reason());
            case WAIT -> {
                complain(pending.file().name() + " waits: " + decision.reason());
                printAt = System.nanoTime() + decision.pause().toNanos();
            }
        }
        if (ended) {
            commands.remove(pending);
            lastComplaint = "";
        }
    }

    private void forget(PendingCommand job, IOException problem) {
        commands.remove(job);
        policy.forget(job.id());
        if (!(problem instanceof NoSuchFileException)) {
            commands.leave(job.file().path(), problem);
        }
    }

    private void complain(String complaint) {
        if (!complaint.equals(lastComplaint)) {
            log.warn(complaint);
        }
        lastComplaint = complaint;
    }
}
