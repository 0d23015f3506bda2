package io.filmgate.events;

import io.filmgate.queue.JobState;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One file of the event log, named {@code NUMBER.KIND.SUBJECT}. It holds what was true then: for a job that ended, its receipt.
 *
 * @param kind such as {@code job-done}
 * @param subject for a job, its ID. Whoever writes the event holds the lock of that name
 */
public record Event(Path folder, long number, String kind, String subject) {
    /** A job that is out of the queue has a new receipt, with another patient or with the words on its films. */
    public static final String IDENTIFIED = "job-identified";

    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})\\.([a-z-]+)\\.(.+)");

    public interface Parser<T> {
        T parse(Path file) throws IOException;
    }

    public static String kindOf(JobState reached) {
        return "job-" + reached.word();
    }

    static Optional<Event> parse(Path folder, String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches()
                ? Optional.of(new Event(folder, Long.parseLong(parts.group(1)), parts.group(2), parts.group(3)))
                : Optional.empty();
    }

    /** Any other event holds an {@link EventSummary}. */
    public boolean hasReceipt() {
        return endsJob() || kind.equals(kindOf(JobState.AWAITING_RELEASE)) || kind.equals(IDENTIFIED);
    }

    public boolean endsJob() {
        return Stream.of(JobState.DONE, JobState.FAILED, JobState.HELD)
                .anyMatch(state -> kindOf(state).equals(kind));
    }

    /** Empty if the file is damaged or was deleted, since offering it again could not mend that. */
    public <T> Optional<T> read(String reader, Parser<T> parser) throws IOException {
        try {
            return Optional.of(parser.parse(file()));
        } catch (BadInputException | NoSuchFileException unreadable) {
            if (unreadable instanceof BadInputException bad && bad.code() == ProblemCode.NEWER_FORMAT) {
                throw bad;
            }
            LOG.log(
                    Level.WARNING,
                    reader + " is not told of " + kind + " " + subject + ": the event is damaged or gone");
            return Optional.empty();
        }
    }

    public Path file() {
        return folder.resolve(number + "." + kind + "." + subject);
    }
}
