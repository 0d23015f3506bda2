package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What has happened to a job, one line an event. Events count in memory at once, and reach the disk with the next
 * flush that works. A last line without its newline never happened.
 */
public final class JobJournal {
    static final String HEADER = "format 1\n";

    private final Path file;
    private final FileOperations disk;
    private final StringBuilder unwritten = new StringBuilder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long length;
    private boolean damaged;
    private int attempts;
    private int accepted;
    private int unconfirmed;
    private boolean reprinted;
    private String calibration = "";
    private String waiting = "";

    JobJournal(Path file, FileOperations disk) throws IOException {
        this.file = file;
        this.disk = disk;
        try {
            byte[] bytes = Files.readAllBytes(file);
            int end = bytes.length;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            String text = new String(bytes, 0, end, UTF_8);
            length = end;
            damaged = !text.startsWith(HEADER);
            text.lines().skip(1).forEach(this::apply);
        } catch (NoSuchFileException | NumberFormatException unreadable) {
            damaged = true;
        }
    }

    public void requireIntact() throws BadInputException {
        if (damaged) {
            throw new BadInputException(
                    "damaged", "the job's journal is damaged; see whether its film came out before sending it again");
        }
    }

    public int attempts() {
        return attempts;
    }

    public int filmsAccepted() {
        return accepted;
    }

    /** The count of films that an unanswered N-ACTION would have reached; 0 if there is none. */
    public int unconfirmed() {
        return unconfirmed;
    }

    /** Whether an unconfirmed film has had its one automatic reprint. */
    public boolean reprinted() {
        return reprinted;
    }

    public String calibration() {
        return calibration;
    }

    /** Why the last attempt did not finish the job; empty if there was none, or one is under way. */
    public String waitingFor() {
        return waiting;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void noteAttempt() {
        note("attempt");
    }

    public void noteSending(int films) {
        note("sending " + films);
    }

    public void noteAccepted(int films) {
        note("accepted " + films);
    }

    /** No film came of the last N-ACTION. */
    public void noteRefused() {
        note("refused");
    }

    public void noteReprint() {
        note("reprint");
    }

    /** An operator sent the job on. */
    public void noteRetry() {
        note("retry");
    }

    public void noteCalibration(String id) {
        if (!calibration.equals(id)) {
            note("calibration " + id);
        }
    }

    public void noteWaiting(String reason) {
        if (!waiting.equals(oneLine(reason))) {
            note("waiting " + reason);
        }
    }

    public void noteWarning(String warning) {
        if (!warnings.contains(oneLine(warning))) {
            note("warning " + warning);
        }
    }

    /** Writes what is noted; with {@code sync}, so that it survives power loss. */
    public void flush(boolean sync) throws IOException {
        if (!damaged && (sync || !unwritten.isEmpty())) {
            byte[] bytes = unwritten.toString().getBytes(UTF_8);
            disk.writeAt(file, length, bytes, sync);
            length += bytes.length;
            unwritten.setLength(0);
        }
    }

    private void note(String event) {
        apply(oneLine(event));
        unwritten.append(oneLine(event)).append('\n');
    }

    private static String oneLine(String text) {
        return text.replace('\n', ' ').replace('\r', ' ');
    }

    private void apply(String event) {
        int space = event.indexOf(' ');
        String detail = event.substring(space + 1);
        switch (space < 0 ? event : event.substring(0, space)) {
            case "attempt" -> attempts++;
            case "sending" -> unconfirmed = Integer.parseInt(detail);
            case "accepted" -> {
                accepted = Integer.parseInt(detail);
                startAfresh();
            }
            case "refused" -> unconfirmed = 0;
            case "reprint" -> {
                unconfirmed = 0;
                reprinted = true;
            }
            case "retry" -> startAfresh();
            case "calibration" -> calibration = detail;
            case "waiting" -> waiting = detail;
            case "warning" -> warnings.add(detail);
            default -> damaged = true;
        }
    }

    private void startAfresh() {
        unconfirmed = 0;
        reprinted = false;
        waiting = "";
    }
}
