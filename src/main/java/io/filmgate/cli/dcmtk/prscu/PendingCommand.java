package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.dicom.Tag;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;

/** A command that the spooler knows of, with how long it has been unchanged by our own clock. */
final class PendingCommand {
    /** The gateway's order: priority, then arrival, then prefix and number. */
    static final Comparator<PendingCommand> ORDER = Comparator.<PendingCommand>comparingInt(pending -> pending.urgency)
            .thenComparingLong(pending -> pending.arrival)
            .thenComparing(pending -> pending.name)
            .thenComparing(PendingCommand::id);

    private static final Duration SETTLE = Duration.ofMillis(200);
    private static final Duration SETTLE_IF_MAY_BE_CUT = Duration.ofSeconds(1);

    private final ClaimedCommand file;
    private final SpoolName name;
    private final long arrival;
    private final String id;
    private final FileStamp stamp;
    private final long since;
    private final Optional<SpoolCommand> command;
    private final int urgency;
    private long dueAt;

    /** Reads the command. {@code arrival} counts scans of the folder; commands of one scan share {@code since}. */
    PendingCommand(ClaimedCommand file, SpoolName name, long arrival, long since) throws IOException {
        this.file = file;
        this.name = name;
        this.arrival = arrival;
        this.since = since;
        this.id = arrival + " " + file.path().getFileName();
        this.stamp = FileStamp.of(file.path());
        this.command = peek(file);
        this.urgency = switch (command.flatMap(read -> read.session().get(Tag.PRINT_PRIORITY))
                .orElse("")) {
            case "HIGH" -> 0;
            case "LOW" -> 2;
            default -> 1;
        };
        boolean whole = command.isPresent() && command.get().lastLineEnded();
        this.dueAt = since + (whole ? SETTLE : SETTLE_IF_MAY_BE_CUT).toNanos();
    }

    static SpoolCommand read(ClaimedCommand file) throws IOException {
        if (Files.exists(file.path()) && !Files.isRegularFile(file.path())) {
            throw new BadInputException(ProblemCode.BAD_COMMAND, file.name() + ": not a plain file");
        }
        return SpoolCommand.read(file.path(), file.name());
    }

    ClaimedCommand file() {
        return file;
    }

    String id() {
        return id;
    }

    long arrival() {
        return arrival;
    }

    boolean terminates() {
        return command.isPresent() && command.get().storedPrint().isEmpty();
    }

    boolean changed() throws IOException {
        return !FileStamp.of(file.path()).hasSameContent(stamp);
    }

    /** Whether waiting could still cure what is wrong with it. */
    boolean mayYetBeWhole(BadInputException fault, Duration patience) {
        boolean curable = fault instanceof IncompleteInputException || fault instanceof MissingObjectException;
        return curable && System.nanoTime() - since < patience.toNanos();
    }

    void postpone(Duration pause) {
        dueAt = System.nanoTime() + pause.toNanos();
    }

    /** Negative once it is due. */
    long nanosUntilDue(long now) {
        return dueAt - now;
    }

    private static Optional<SpoolCommand> peek(ClaimedCommand file) throws IOException {
        try {
            return Optional.of(read(file));
        } catch (BadInputException reportedInItsTurn) {
            return Optional.empty();
        }
    }
}
