package io.filmgate.admin;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.Actor;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lists and removes waiting inputs, from any process. The gateway publishes them in {@code data/inputs.json}. */
public final class WaitingInputService {
    private static final int FORMAT = 1;
    private static final int MOST_LISTED = 500;
    private static final Duration PUBLISH_EVERY = Duration.ofMillis(500);
    private static final int REMOVAL_PATIENCE_MILLIS = 10_000;

    /** {@code total} counts those past the end of the list too. */
    public record Listing(int format, List<WaitingInput> inputs, int total) {}

    private static final Listing NOTHING = new Listing(FORMAT, List.of(), 0);

    private final Path file;
    private final Path requests;
    private @Nullable Listing published;

    public WaitingInputService(Home home) {
        this.file = home.data().resolve("inputs.json");
        this.requests = home.data().resolve("removals");
    }

    /** Oldest first. It is out of date if no gateway is running. */
    public Listing list() throws IOException {
        try {
            return Json.read(file, Listing.class, FORMAT);
        } catch (NoSuchFileException none) {
            return NOTHING;
        }
    }

    /** Moves the input to {@code outbox/failed}, and returns once the gateway has taken it. */
    public WaitingInput remove(String id, Actor actor, AuditLog audit) throws IOException {
        // What is typed in place of an ID may be a file's name, and so a patient's.
        return audit.attempt(AuditEvent.of(actor, "remove-input", find(id).isPresent() ? id : ""), () -> remove(id));
    }

    private WaitingInput remove(String id) throws IOException {
        WaitingInput input = find(id).orElseThrow(() -> new BadInputException(
                ProblemCode.UNKNOWN_INPUT, "no input " + TextFile.quote(id) + " is waiting; it may have become a job"));
        if (!input.removable()) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, input.name() + " is being made into a job", "cancel that when it appears");
        }
        Files.write(Files.createDirectories(requests).resolve(input.id()), new byte[0]);
        for (int waited = 0; waited < REMOVAL_PATIENCE_MILLIS; waited += 50) {
            if (find(id).isEmpty()) {
                return input;
            }
            LockSupport.parkNanos(50_000_000);
        }
        throw new IOException("the gateway has not taken the input yet");
    }

    /** The gateway's side, as a {@link PollingThread.PollTask}. */
    public Duration publish(List<WaitingInput.Source> sources, ProgressRegistry composing) {
        List<WaitingInput> waiting =
                sources.stream().flatMap(source -> source.waiting().stream()).toList();
        List<WaitingInput> all = composing.addTo(waiting).stream()
                .sorted(Comparator.comparing(WaitingInput::since).thenComparing(WaitingInput::id))
                .toList();
        Listing now = new Listing(FORMAT, all.subList(0, Math.min(MOST_LISTED, all.size())), all.size());
        try {
            if (!now.equals(published)) {
                if (all.isEmpty()) {
                    Files.deleteIfExists(file);
                } else {
                    AtomicFiles.write(file, Json.text(now));
                }
                published = now;
            }
            for (String id : all.isEmpty() ? List.<String>of() : FileOperations.names(requests)) {
                sources.forEach(source -> source.remove(id));
                Files.delete(requests.resolve(id));
            }
        } catch (IOException diskTrouble) {
            // Health reports the disk, and the next run tries again.
        }
        return PUBLISH_EVERY;
    }

    private Optional<WaitingInput> find(String id) throws IOException {
        return list().inputs().stream().filter(input -> input.id().equals(id)).findFirst();
    }
}
