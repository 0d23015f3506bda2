package io.filmgate.events;

import io.filmgate.queue.JobState;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file of the event log, named {@code NUMBER.KIND.SUBJECT}. It holds what was true then: for a job, its receipt.
 *
 * @param kind such as {@code job-done}
 * @param subject for a job, its ID. Whoever writes the event holds the lock of that name
 */
public record Event(Path folder, long number, String kind, String subject) {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})\\.([a-z-]+)\\.(.+)");

    public static String kindOf(JobState reached) {
        return "job-" + reached.word();
    }

    static Optional<Event> parse(Path folder, String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches()
                ? Optional.of(new Event(folder, Long.parseLong(parts.group(1)), parts.group(2), parts.group(3)))
                : Optional.empty();
    }

    public Path file() {
        return folder.resolve(number + "." + kind + "." + subject);
    }
}
