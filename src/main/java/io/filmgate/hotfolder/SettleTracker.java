package io.filmgate.hotfolder;

import io.filmgate.config.Settings;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Follows the inputs of one folder from look to look, and hands on each that is ready. Waiting ones block nothing. */
final class SettleTracker {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(250);
    private static final long RETRY_NANOS = 1_000_000_000;

    /**
     * How a pass ended.
     *
     * @param busy something is settling or being taken
     * @param trouble why some input cannot be taken
     */
    record Pass(Optional<Duration> nextDue, boolean busy, Optional<String> trouble) {}

    private record RetryDelay(String cause, long retryAt) {}

    private final Path folder;
    private final InputHandler inbox;
    private final Settings settings;
    private final ClaimStrategy intake;
    private final Consumer<SettledInput> handler;
    private final Set<Path> written = ConcurrentHashMap.newKeySet();
    private final List<SettledInput> inHand = new ArrayList<>();
    private final Map<Path, RetryDelay> setbacks = new HashMap<>();
    private Map<Path, TrackedInput> sightings = new HashMap<>();
    private volatile Set<String> claims = Set.of();

    /** The handler may return before it has ended the drop. */
    SettleTracker(
            Path folder, InputHandler inbox, Settings settings, ClaimStrategy intake, Consumer<SettledInput> handler) {
        this.folder = folder;
        this.inbox = inbox;
        this.settings = settings;
        this.intake = intake;
        this.handler = handler;
    }

    /** The system saw a write to this entry, so it did not come by rename. */
    void noteWrite(Path entry) {
        written.add(entry);
    }

    boolean hasClaim(String id) {
        return claims.contains(id);
    }

    Pass pass(BooleanSupplier stopping) throws IOException {
        collectEnded();
        List<TrackedInput> inputs = look();
        inbox.sort(inputs);
        boolean busy = !inHand.isEmpty();
        Duration nextDue = LOOK_AGAIN;
        for (TrackedInput input : inputs) {
            if (stopping.getAsBoolean()) {
                break;
            }
            Optional<Duration> remaining = advance(input);
            busy |= !input.isIncomplete() && !setbacks.containsKey(input.path());
            if (remaining.isPresent()) {
                nextDue = remaining.get().compareTo(nextDue) < 0 ? remaining.get() : nextDue;
                if (inbox.holdsCommands() && input.isUnexamined() && !isWritten(input)) {
                    break; // In a blink it is known whether this one goes before the rest.
                }
            }
        }
        collectEnded();
        Optional<String> trouble = setbacks.values().stream()
                .findFirst()
                .map(setback ->
                        "cannot take " + setbacks.size() + " of its inputs, which stay there: " + setback.cause());
        return new Pass(
                inputs.isEmpty() && !busy && setbacks.isEmpty() ? Optional.empty() : Optional.of(nextDue),
                busy,
                trouble);
    }

    private boolean isWritten(TrackedInput input) {
        if (written.remove(input.path())) {
            input.noteWrite();
        }
        return input.wasWrittenInPlace();
    }

    /** Gives how long the input must still wait, if that is what it does. */
    private Optional<Duration> advance(TrackedInput input) throws IOException {
        RetryDelay setback = setbacks.get(input.path());
        if (setback != null && setback.retryAt() - System.nanoTime() > 0) {
            return Optional.empty();
        }
        try {
            isWritten(input);
            boolean spent = input.claim().isPresent()
                    && intake.isSpent(input.claim().get().id());
            Duration remaining = spent ? Duration.ZERO : input.remaining(inbox, settings);
            setbacks.remove(input.path());
            if (remaining.toNanos() > 0) {
                return Optional.of(remaining);
            }
            hand(input);
        } catch (IOException problem) {
            if (problem instanceof OutageException && inbox.holdsCommands()) {
                throw problem; // The rest would meet it too, and must keep their order.
            }
            setBack(input.path(), problem);
        }
        return Optional.empty();
    }

    private void hand(TrackedInput input) throws IOException {
        SettledInput drop = input.toDrop(inbox);
        handler.accept(drop);
        if (!drop.hasEnded()) {
            inHand.add(drop);
        } else if (drop.trouble().isPresent()) {
            boolean ownDisk =
                    drop.isClaimed() && inbox.holdsCommands() && !intake.isSpent(drop.claim.id()) && !input.isClaimed();
            setBack(drop.path(), drop.trouble().get());
            if (drop.trouble().get() instanceof OutageException || ownDisk) {
                throw new OutageException(ErrorMessages.cause(drop.trouble().get()));
            }
        }
    }

    private void collectEnded() {
        for (SettledInput drop : List.copyOf(inHand)) {
            if (drop.hasEnded()) {
                drop.trouble().ifPresent(problem -> setBack(drop.path(), problem));
                inHand.remove(drop);
            }
        }
    }

    private void setBack(Path input, IOException problem) {
        if (!(problem instanceof OutageException && inbox.holdsCommands())
                && Files.exists(input, LinkOption.NOFOLLOW_LINKS)) {
            setbacks.put(input, new RetryDelay(ErrorMessages.cause(problem), System.nanoTime() + RETRY_NANOS));
        }
    }

    private List<TrackedInput> look() throws IOException {
        Set<Path> taken = new HashSet<>();
        inHand.forEach(drop -> taken.addAll(List.of(drop.path(), drop.claimPath())));
        Set<Path> staleWrites = new HashSet<>(written);
        Map<Path, TrackedInput> now = new HashMap<>();
        Set<Path> present = new HashSet<>();
        for (Path entry : FileOperations.list(folder)) {
            String name = FileOperations.name(entry);
            if (!taken.contains(entry)
                    && (ClaimName.parse(name).isPresent() || !IgnoredFileNames.is(name) && inbox.wants(entry))) {
                present.add(entry);
                try {
                    now.put(entry, see(entry));
                } catch (NoSuchFileException vanished) {
                    present.remove(entry);
                } catch (IOException unreadable) {
                    setBack(entry, unreadable);
                }
            }
        }
        sightings = now;
        setbacks.keySet().removeIf(entry -> !present.contains(entry) && !taken.contains(entry));
        staleWrites.removeAll(present);
        written.removeAll(staleWrites);
        claims = now.values().stream()
                .flatMap(input -> input.claim().stream())
                .map(ClaimName::id)
                .collect(Collectors.toSet());
        return new ArrayList<>(now.values());
    }

    private TrackedInput see(Path entry) throws IOException {
        long before = System.nanoTime();
        InputFingerprint stamp = InputFingerprint.of(entry);
        TrackedInput known = sightings.get(entry);
        if (known == null) {
            return new TrackedInput(entry, stamp, System.nanoTime());
        }
        known.see(stamp, before, System.nanoTime());
        return known;
    }
}
