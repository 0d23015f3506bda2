package io.filmgate.cli.dcmtk.prscu;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Which {@code terminate} command stops this spooler. As a rule each spooler claims one. But runs of dcmpsprt within
 * one second share a prefix and overwrite each other's commands, so their spoolers all stop for the same one, and the
 * last to leave retires it.
 */
final class TerminateCommandHandler {
    private static final Duration WAIT_FOR_SIBLINGS = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(200);

    private final SpoolFolder folder;
    private final SpoolerLivenessLock livenessLock;
    private final boolean shared;
    private final List<ClaimedCommand> commands = new ArrayList<>();

    TerminateCommandHandler(SpoolFolder folder, SpoolerLivenessLock livenessLock) {
        this.folder = folder;
        this.livenessLock = livenessLock;
        this.shared = folder.prefixIsNow();
    }

    boolean begun() {
        return !commands.isEmpty();
    }

    /** Starts terminating if one of these commands is for this spooler. */
    void consider(List<PendingCommand> found) throws IOException {
        if (found.isEmpty() || shared && SpoolerProcesses.startedByLivingDcmpsprt()) {
            return;
        }
        // With no other spooler to take it, a second command would stop the next spooler too early.
        int wanted = shared || found.size() > 1 && SpoolerProcesses.alive().isEmpty() ? found.size() : 1;
        for (PendingCommand pending : found) {
            if (commands.size() < wanted && (shared || claim(pending.file()))) {
                commands.add(pending.file());
            }
        }
    }

    void finish(StopSignal signal) throws IOException {
        if (shared && !isLastToLeave(signal)) {
            return;
        }
        for (ClaimedCommand command : commands) {
            if (claim(command)) {
                if (PendingCommand.read(command).storedPrint().isEmpty()) {
                    command.retire(folder.deletes(true));
                } else {
                    command.release(); // A job has taken its name.
                }
            }
        }
    }

    /** For a spooler that ends before its batch is done. */
    void abandon() throws IOException {
        for (ClaimedCommand command : shared ? List.<ClaimedCommand>of() : commands) {
            command.release();
        }
    }

    private boolean isLastToLeave(StopSignal signal) {
        long deadline = System.nanoTime() + WAIT_FOR_SIBLINGS.toNanos();
        for (List<Long> others = SpoolerProcesses.alive(); !others.isEmpty(); others = SpoolerProcesses.alive()) {
            if (others.stream().anyMatch(pid -> pid < ProcessHandle.current().pid())) {
                return false;
            }
            if (signal.await(POLL.toNanos()) || System.nanoTime() - deadline > 0) {
                break;
            }
        }
        return true;
    }

    private boolean claim(ClaimedCommand command) throws IOException {
        try {
            command.claim(livenessLock.token());
            return true;
        } catch (NoSuchFileException takenByAnother) {
            return false;
        }
    }
}
