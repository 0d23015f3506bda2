package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code data/usage.log}: a line of JSON whenever a job with printed films ends or moves, or a job expires. It outlives the jobs. */
public record UsageLog(Path file, FileOperations disk) {
    private static final int FORMAT = 1;
    private static final String LINE_START = "{\"format\"";
    private static final Pattern FORMAT_FIELD = Pattern.compile("\\{\"format\": ?(\\d{1,9})");
    private static final int REPEATS_WITHIN = 10_000;

    /** {@code filmsAccepted} counts from the job's first film, so a line that is written twice can be told. It is 0 only for a job that expired. */
    record Line(
            int format,
            String at,
            String job,
            String printer,
            String filmSize,
            String medium,
            String owner,
            String sender,
            int copies,
            int films,
            int filmsAccepted) {}

    /** Sheets that one printer accepted of one job or, if they were {@code saved}, that it never had to print. */
    public record Entry(
            Instant at,
            String printer,
            String filmSize,
            String medium,
            String owner,
            String sender,
            int sheets,
            boolean saved) {}

    public static UsageLog of(Home home, FileOperations disk) {
        return new UsageLog(home.data().resolve("usage.log"), disk);
    }

    void append(Receipt job, String at) throws IOException {
        if (job.filmsAccepted() > 0) {
            appendLine(job, at);
        }
    }

    /** For a job that expired with nothing printed. */
    void appendSaved(Receipt job) throws IOException {
        appendLine(job, job.finishedAt());
    }

    private void appendLine(Receipt job, String at) throws IOException {
        JobDetails details = job.details();
        disk.append(
                file,
                Json.line(new Line(
                        FORMAT,
                        at,
                        job.id(),
                        job.printer(),
                        details.filmSize(),
                        details.medium(),
                        details.owner(),
                        details.sender(),
                        details.copies(),
                        job.films(),
                        job.filmsAccepted())));
    }

    /** Oldest first, with each sheet once. */
    public void forEach(Consumer<Entry> action) throws IOException {
        tail().forEachNew(action);
    }

    public Tail tail() {
        return new Tail(file);
    }

    /** Reads the log from its start, and then what has been added. */
    public static final class Tail {
        /** A line may have been half written at the last read. Reading one twice counts nothing twice. */
        private static final int BYTES_READ_AGAIN = 8192;

        private final Path file;
        private final Map<String, Integer> counted = new HashMap<>();
        private final Deque<String> finished = new ArrayDeque<>();
        private long offset;

        private Tail(Path file) {
            this.file = file;
        }

        public void forEachNew(Consumer<Entry> action) throws IOException {
            try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                channel.position(Math.max(0, offset - BYTES_READ_AGAIN));
                BufferedReader lines =
                        new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), UTF_8));
                for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                    Matcher format = FORMAT_FIELD.matcher(text);
                    if (format.lookingAt() && Integer.parseInt(format.group(1)) > FORMAT) {
                        throw Json.newerFormat(file, format.group(1));
                    }
                    // A line that a crash cut short has the next one behind it.
                    Json.parseLine(text.substring(Math.max(0, text.lastIndexOf(LINE_START))), Line.class)
                            .ifPresent(line -> count(line, action));
                }
                offset = channel.position();
            } catch (NoSuchFileException nothingPrintedYet) {
                // Then there is nothing to give.
            } catch (DateTimeParseException edited) {
                throw new BadInputException(
                        ProblemCode.DAMAGED, file + ": " + TextFile.quote(edited.getParsedString()) + " is no time");
            }
        }

        private void count(Line line, Consumer<Entry> action) {
            boolean saved = line.filmsAccepted() == 0;
            int total = saved ? line.films() : line.filmsAccepted();
            int films = total - counted.getOrDefault(line.job(), 0);
            if (films > 0) {
                counted.put(line.job(), total);
                if (total >= line.films() && finished.add(line.job()) && finished.size() > REPEATS_WITHIN) {
                    counted.remove(finished.removeFirst());
                }
                action.accept(new Entry(
                        Instant.parse(line.at()),
                        line.printer(),
                        line.filmSize(),
                        line.medium(),
                        line.owner(),
                        line.sender(),
                        films * line.copies(),
                        saved));
            }
        }
    }
}
