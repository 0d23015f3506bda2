package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What has happened to a job, one line an event. Events count in memory at once, and reach the disk with the next
 * flush that works. The start of one line at the end of the file is a torn write, and is discarded. Anything else that
 * we would not have written is damage, since it may hide a film that was sent.
 *
 * <p>Format 2 added the events of a printer's own job, and format 3 the sheets of an approval, {@code marked}, {@code redelivered}, {@code released}, {@code unreleased}, and
 * the {@code remedy} that may follow {@code waiting} or {@code halted}. An older journal becomes format 3 when it is added to.
 */
public final class JobJournal {
    private static final int FORMAT = 3;
    static final String HEADER = "format " + FORMAT + "\n";
    private static final Pattern ANY_HEADER = Pattern.compile("format ([1-9]\\d{0,8})\n");
    private static final Pattern EVENT = Pattern.compile(
            "attempt|refused|reprint|retry|approve|change|redelivered|unreleased|marked [\\d,]+|(sending|accepted|confirmed|approve) \\d{1,9}|(calibration|waiting|warning|submitted|halted|remedy|released) [^\\x00\\r\\n]*");

    private final Path file;
    private final FileOperations disk;
    private final StringBuilder unwritten = new StringBuilder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Integer> confirmed = new ArrayList<>();
    private final SortedSet<Integer> marked = new TreeSet<>();
    private int format;
    private String printerJob = "";
    private Optional<JobOutcome> halt = Optional.empty();
    private long length;
    private boolean damaged;
    private boolean torn;
    private int attempts;
    private int accepted;
    private int unconfirmed;
    private int reprintedUpTo;
    private boolean redelivered;
    private boolean wasInDoubt;
    private int approvedSheets;
    private long sizeOnDisk;
    private String calibration = "";
    private String releasedAt = "";
    private String releasedBy = "";
    private String waiting = "";
    private String waitingRemedy = "";
    private String lastEvent = "";

    JobJournal(Path file, FileOperations disk) throws IOException {
        this.file = file;
        this.disk = disk;
        try {
            damaged = !replay(Files.readAllBytes(file));
        } catch (NoSuchFileException lost) {
            damaged = true;
        }
        // What follows the damage is unknown, so no one film is the one in doubt.
        unconfirmed = damaged ? 0 : unconfirmed;
    }

    public void requireIntact() throws BadInputException {
        if (format > FORMAT) {
            throw new BadInputException(
                    ProblemCode.NEWER_FORMAT, "the job's journal: format " + format + " needs a later Filmgate");
        }
        if (damaged) {
            throw new BadInputException(
                    ProblemCode.DAMAGED,
                    "the job's journal is damaged, so any of its films may exist",
                    "look at the printer before sending" + " the job again");
        }
    }

    public int attempts() {
        return attempts;
    }

    /** How many films, from the first on, are never sent again. */
    public int filmsAccepted() {
        return accepted;
    }

    /** The count of films that an unanswered N-ACTION would have reached; 0 if there is none. */
    public int unconfirmed() {
        return unconfirmed;
    }

    /** The unconfirmed films in words: "film 2", or "films 1 to 3" for one paper job. */
    public String filmsInDoubt() {
        return unconfirmed > accepted + 1 ? "films " + (accepted + 1) + " to " + unconfirmed : "film " + unconfirmed;
    }

    /** The numbers of the films that may or may not exist, in a job of that many. */
    public List<Integer> doubtfulFilms(int films) {
        return unprintedUpTo(damaged || redelivered ? films : Math.max(unconfirmed, reprintedUpTo));
    }

    List<Integer> unprintedUpTo(int last) {
        return IntStream.rangeClosed(accepted + 1, last)
                .filter(film -> !marked.contains(film))
                .boxed()
                .toList();
    }

    /** The numbers of the films that an operator said had come out. Some may lie beyond {@link #filmsAccepted}. */
    public List<Integer> filmsMarked() {
        return List.copyOf(marked);
    }

    public boolean isMarked(int film) {
        return marked.contains(film);
    }

    /** Whether a film has been sent that fixes the job's layout. */
    public boolean hasBegun() {
        return accepted > 0 || unconfirmed > 0 || !marked.isEmpty();
    }

    /** Whether a film is in doubt, or was until the job was sent on. */
    public boolean hasBeenInDoubt() {
        return wasInDoubt || unconfirmed > 0 || redelivered;
    }

    /** What the printer calls its job with the unconfirmed films; empty if it has named none. */
    public String printerJob() {
        return printerJob;
    }

    /** Present once that job is known to have failed, or can be followed no further. */
    public Optional<JobOutcome> halt() {
        return halt;
    }

    /** The numbers of the films that the printer said had come out. */
    public List<Integer> filmsConfirmed() {
        return List.copyOf(confirmed);
    }

    /** Whether an unconfirmed film has had its one automatic reprint. */
    public boolean reprinted() {
        return reprintedUpTo > 0;
    }

    /** 0 if nobody has approved the job. An approval in an older format is for any number. */
    public int approvedSheets() {
        return approvedSheets;
    }

    public boolean isReleased() {
        return !releasedAt.isEmpty();
    }

    String releasedAt() {
        return releasedAt;
    }

    String releasedBy() {
        return releasedBy;
    }

    /** Whether nothing has happened to the job since it was queued. */
    public boolean isBlank() {
        return sizeOnDisk == HEADER.length();
    }

    /** Whether somebody else has written to it since it was read. */
    public boolean isStale() throws IOException {
        return Files.size(file) != sizeOnDisk;
    }

    public String calibration() {
        return calibration;
    }

    /** How the job stands while it is queued: it waits if the last attempt did not finish it. */
    JobOutcome standing() {
        return waiting.isEmpty()
                ? JobOutcome.QUEUED
                : JobOutcome.of(JobState.QUEUED, new Problem(ProblemCode.WAITING, waiting, waitingRemedy));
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

    /** The printer has taken what was being sent, under that name. */
    public void noteSubmitted(String name) {
        note("submitted " + name);
    }

    /** As {@link #noteAccepted}, and the printer says that the films came out. */
    public void noteConfirmed(int films) {
        note("confirmed " + films);
    }

    /** The printer's job will not be followed further, so ours must be held. */
    public void noteHalted(Problem problem) {
        note("halted " + problem.code() + " " + problem.cause());
        noteRemedy(problem.remedy());
    }

    public void noteAccepted(int films) {
        note("accepted " + films);
    }

    /** An operator saw these films. Any others that were in doubt are to be sent again. */
    public void noteMarked(List<Integer> films) {
        note("marked " + films.stream().map(String::valueOf).collect(Collectors.joining(",")));
    }

    /** Another gateway, or the one that this home is a backup of, may have printed any of the films. */
    public void noteRedelivered() {
        note("redelivered");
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

    /** Somebody is about to change the job, which an attempt in progress must notice. */
    public void noteChange() {
        note("change");
    }

    public void noteApproval(int sheets) {
        note("approve " + sheets);
    }

    public void noteRelease(String time, String user) {
        note("released " + time + " " + user);
    }

    /** The job is to get other films than those that were released. */
    void withdrawRelease() {
        if (isReleased()) {
            note("unreleased");
        }
    }

    public void noteCalibration(String id) {
        if (!calibration.equals(id)) {
            note("calibration " + id);
        }
    }

    public void noteWaiting(String cause, String remedy) {
        if (!waiting.equals(oneLine(cause)) || !waitingRemedy.equals(oneLine(remedy))) {
            note("waiting " + cause);
            noteRemedy(remedy);
        }
    }

    private void noteRemedy(String remedy) {
        if (!remedy.isEmpty()) {
            note("remedy " + remedy);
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
            if (torn) {
                // A shorter line would leave the end of the torn one behind it.
                disk.replace(file, new String(Files.readAllBytes(file), 0, (int) length, UTF_8));
                torn = false;
            }
            if (format < FORMAT && bytes.length > 0) {
                // One byte changes. It is synced first, since an older format takes the new events for damage.
                disk.writeAt(file, 0, HEADER.getBytes(UTF_8), true);
                format = FORMAT;
            }
            disk.writeAt(file, length, bytes, sync);
            length += bytes.length;
            sizeOnDisk = length;
            unwritten.setLength(0);
        }
    }

    /** Applies the stored events, and gives false at the first sign of damage. */
    private boolean replay(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        length = end;
        sizeOnDisk = bytes.length;
        torn = end < bytes.length;
        CharBuffer lines = CharBuffer.allocate(end);
        boolean decoded = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes, 0, end), lines, true)
                .isError();
        String text = lines.flip().toString();
        Matcher header = ANY_HEADER.matcher(text);
        format = header.lookingAt() ? Integer.parseInt(header.group(1)) : 0;
        if (format == 0 || format > FORMAT) {
            return false;
        }
        for (int start = HEADER.length(), stop; (stop = text.indexOf('\n', start)) >= 0; start = stop + 1) {
            String event = text.substring(start, stop);
            if (!EVENT.matcher(event).matches() || !canFollow(event)) {
                return false;
            }
            apply(event);
        }
        return decoded && (!torn || isTornLine(Arrays.copyOfRange(bytes, end, bytes.length)));
    }

    /** Films are sent and accepted in order, so a count that skips or goes back shows lost or altered lines. */
    private boolean canFollow(String event) {
        if (event.startsWith("remedy ")) {
            return format >= 3 && (lastEvent.startsWith("waiting ") || lastEvent.startsWith("halted "));
        }
        if (event.startsWith("marked ")) {
            return format >= 3
                    && Stream.of(event.substring("marked ".length()).split(",", -1))
                            .allMatch(film -> film.matches("[1-9]\\d{0,8}"));
        }
        if (event.startsWith("sending ")) {
            int films = Integer.parseInt(event.substring("sending ".length()));
            return films == accepted + 1 || format >= 2 && films > accepted;
        }
        if (event.matches("(submitted|halted|confirmed) .*")) {
            return format >= 2
                    && unconfirmed > 0
                    && (!event.startsWith("confirmed ") || event.equals("confirmed " + unconfirmed));
        }
        if (event.startsWith("accepted ")) {
            int films = Integer.parseInt(event.substring("accepted ".length()));
            return unconfirmed > 0 ? films == unconfirmed : films >= accepted;
        }
        return true;
    }

    private boolean isTornLine(byte[] tail) {
        // Power loss can leave zeros in place of the unsynced answer. So few cannot hide another film, and it is held.
        if (unconfirmed > 0 && tail.length <= ("accepted " + unconfirmed + "\n").length()) {
            return true;
        }
        CharBuffer text = CharBuffer.allocate(tail.length);
        if (UTF_8.newDecoder().decode(ByteBuffer.wrap(tail), text, false).isError()) {
            return false;
        }
        Matcher line = EVENT.matcher(text.flip());
        return line.matches() || line.hitEnd() && text.chars().noneMatch(c -> c == 0 || c == '\r');
    }

    private void note(String event) {
        apply(oneLine(event));
        unwritten.append(oneLine(event)).append('\n');
    }

    private static String oneLine(String text) {
        return text.replace('\n', ' ').replace('\r', ' ').replace('\0', ' ');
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
            case "confirmed" -> {
                while (accepted < Integer.parseInt(detail)) {
                    confirmed.add(++accepted);
                }
                startAfresh();
            }
            case "submitted" -> {
                printerJob = detail;
                waiting = "";
            }
            case "halted" -> {
                int end = detail.indexOf(' ');
                halt = Optional.of(new JobOutcome(
                        JobState.HELD, detail.substring(0, Math.max(0, end)), detail.substring(end + 1), ""));
            }
            case "refused" -> unconfirmed = 0;
            case "reprint" -> {
                wasInDoubt = true;
                reprintedUpTo = Math.max(unconfirmed, accepted + 1);
                unconfirmed = 0;
            }
            case "retry" -> {
                wasInDoubt = hasBeenInDoubt();
                startAfresh();
            }
            case "marked" -> {
                Stream.of(detail.split(",", -1)).map(Integer::valueOf).forEach(marked::add);
                wasInDoubt = true;
                startAfresh();
            }
            case "redelivered" -> redelivered = true;
            case "change" -> {}
            case "approve" -> approvedSheets = space < 0 ? Integer.MAX_VALUE : Integer.parseInt(detail);
            case "released" -> {
                int end = detail.indexOf(' ');
                releasedAt = detail.substring(0, Math.max(0, end));
                releasedBy = detail.substring(end + 1);
            }
            case "unreleased" -> {
                releasedAt = "";
                releasedBy = "";
            }
            case "calibration" -> calibration = detail;
            case "waiting" -> {
                waiting = detail;
                waitingRemedy = "";
            }
            case "remedy" -> {
                if (lastEvent.startsWith("halted ")) {
                    halt = halt.map(held -> new JobOutcome(held.state(), held.code(), held.cause(), detail));
                } else {
                    waitingRemedy = detail;
                }
            }
            case "warning" -> warnings.add(detail);
            default -> throw new IllegalArgumentException("no such journal event");
        }
        lastEvent = event;
    }

    private void startAfresh() {
        while (marked.contains(accepted + 1)) {
            accepted++;
        }
        unconfirmed = 0;
        reprintedUpTo = 0;
        redelivered = false;
        printerJob = "";
        halt = Optional.empty();
        waiting = "";
    }
}
