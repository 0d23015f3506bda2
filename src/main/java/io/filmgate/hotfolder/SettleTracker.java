package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.OutageException;
import io.filmgate.support.TimeSource;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows the entries of one folder from listing to listing, and gives out each that has settled. It never waits, so
 * an entry that is still being written holds up no other. A pass is one listing, and a turn for each entry in it.
 */
final class SettleTracker {
    private static final Duration LIST_AGAIN = Duration.ofMillis(250);
    private static final long RETRY_NANOS = 1_000_000_000;

    /**
     * How a pass ended.
     *
     * @param nextDue when to list again; empty if nothing lies there
     * @param busy something is settling or being taken
     * @param trouble why some input cannot be taken
     */
    record Summary(Optional<Duration> nextDue, boolean busy, Optional<String> trouble) {}

    private record RetryDelay(String cause, long until) {}

    private final Path folder;
    private final InputHandler handler;
    private final Settings settings;
    private final TimeSource clock;
    private final ClaimStrategy claims;
    private final RenameDetector renames;
    private final List<SettledInput> inProgress = new ArrayList<>();
    private final Map<Path, RetryDelay> retries = new HashMap<>();
    private final Deque<TrackedInput> remaining = new ArrayDeque<>();
    private Map<Path, TrackedInput> tracked = new HashMap<>();
    private volatile Set<String> claimIds = Set.of();
    private final Set<String> removals = ConcurrentHashMap.newKeySet();
    private volatile List<WaitingInput> waiting = List.of();
    private volatile Set<String> arrivingStudies = Set.of();
    private volatile boolean hasNewInputs;
    private boolean emptyFolders;
    private boolean busy;
    private Duration nextDue = LIST_AGAIN;

    SettleTracker(FolderSpec spec, RenameDetector renames, Settings settings, TimeSource clock, ClaimStrategy claims) {
        this.folder = spec.folder();
        this.handler = spec.handler();
        this.renames = renames;
        this.settings = settings;
        this.clock = clock;
        this.claims = claims;
    }

    boolean hasClaim(String id) {
        return claimIds.contains(id);
    }

    /** As of the last pass. */
    List<WaitingInput> waiting() {
        return waiting;
    }

    /** A gathered study waits for its files that are cut, and briefly for new ones, whose study is not known yet. */
    boolean expectsMoreOf(String studyKey, Duration overdue) {
        return arrivingStudies.contains(studyKey)
                || hasNewInputs
                        && overdue.compareTo(settings.duration(Setting.SETTLE).plusSeconds(1)) < 0;
    }

    void requestRemoval(String id) {
        removals.add(id);
    }

    /** Files that arrive in one do not change this folder, so it has to be listed all the same. */
    boolean hasEmptyFolders() {
        return emptyFolders;
    }

    /** Lists the folder. Entries that are not {@code selected} are left alone, except claims. */
    void beginPass(Predicate<Path> selected) throws IOException {
        remaining.clear();

        collectEnded();
        List<TrackedInput> inputs = list(selected);
        handler.sort(inputs);
        remaining.addAll(inputs);
        hasNewInputs |= inputs.stream().anyMatch(TrackedInput::isUninspected);
        busy = !inProgress.isEmpty();
        nextDue = LIST_AGAIN;
    }

    /** The pass's next input that has settled; empty once the pass is over. */
    Optional<SettledInput> next() throws IOException {
        collectEnded();
        while (!remaining.isEmpty()) {
            TrackedInput input = remaining.removeFirst();
            Optional<SettledInput> settled = advance(input);
            busy |= !input.isIncomplete() && !retries.containsKey(input.path());
            if (settled.isPresent()) {
                inProgress.add(settled.get());
                return settled;
            }
        }
        return Optional.empty();
    }

    Summary summary() {
        publishWaiting();
        arrivingStudies = Stream.concat(
                        tracked.values().stream().map(TrackedInput::studyKey),
                        inProgress.stream().map(input -> input.studyKey))
                .flatMap(Optional::stream)
                .collect(Collectors.toSet());
        hasNewInputs = tracked.values().stream().anyMatch(TrackedInput::isUninspected);
        Optional<String> trouble = retries.values().stream()
                .findFirst()
                .map(retry -> "cannot take " + retries.size() + " of its inputs, which stay there: " + retry.cause());
        boolean empty = tracked.isEmpty() && !busy && retries.isEmpty();
        return new Summary(empty ? Optional.empty() : Optional.of(nextDue), busy, trouble);
    }

    private Optional<SettledInput> advance(TrackedInput input) throws IOException {
        RetryDelay retry = retries.get(input.path());
        if (retry != null && retry.until() - clock.nanoTime() > 0) {
            return Optional.empty();
        }
        try {
            input.setWriteReported(renames.wasWritten(input.path()));
            boolean spent = input.claim().isPresent()
                    && claims.isSpent(input.claim().get().id());
            boolean removed = removals.contains(input.id());
            Duration wait = spent || removed ? Duration.ZERO : input.remaining(handler, settings);
            if (wait.toNanos() <= 0) {
                return Optional.of(input.settled(handler, claims::newId, removed));
            }
            if (!input.isUninspected()) {
                retries.remove(input.path());
            }
            nextDue = wait.compareTo(nextDue) < 0 ? wait : nextDue;
            if (isFreshCommand(input)) {
                remaining.clear(); // The next pass, milliseconds away, shows whether this command goes before the rest.
            }
        } catch (IOException problem) {
            if (problem instanceof OutageException && handler.holdsCommands()) {
                throw problem; // The other commands would meet it too, and must keep their order.
            }
            retryLater(input.path(), problem);
        }
        return Optional.empty();
    }

    /** A command that seems to have come by rename, and is inspected within milliseconds. */
    private boolean isFreshCommand(TrackedInput input) {
        return handler.holdsCommands() && input.isUninspected() && !input.wasWrittenInPlace();
    }

    private void publishWaiting() {
        Set<Path> taken = inProgress.stream().map(input -> input.found).collect(Collectors.toSet());
        Stream<WaitingInput> settling = tracked.values().stream()
                .filter(input -> !taken.contains(input.path()) && !isFreshCommand(input))
                .map(input -> input.describe(
                        FileOperations.name(folder),
                        Optional.ofNullable(retries.get(input.path()))
                                .map(RetryDelay::cause)
                                .orElse(""),
                        settings));
        waiting = Stream.concat(settling, inProgress.stream().map(input -> input.listed))
                .toList();
        removals.retainAll(waiting.stream().map(WaitingInput::id).collect(Collectors.toSet()));
    }

    private void collectEnded() throws IOException {
        for (SettledInput input : List.copyOf(inProgress)) {
            if (input.ended) {
                inProgress.remove(input);
                if (input.trouble.isEmpty()) {
                    tracked.remove(input.found);
                }
                retries.remove(input.found);
                if (input.trouble.isPresent()) {
                    noteTrouble(input, input.trouble.get());
                }
            }
        }
    }

    /** A command that failed for a reason that the next would meet too stops the pass, so that they keep their order. */
    private void noteTrouble(SettledInput input, IOException problem) throws IOException {
        boolean outage = handler.holdsCommands() && problem instanceof OutageException;
        if (!outage) {
            retryLater(input.path(), problem);
        }
        boolean justClaimed = !input.path().equals(input.found);
        if (outage || handler.holdsCommands() && justClaimed && !claims.isSpent(input.id())) {
            throw new OutageException(ErrorMessages.cause(problem));
        }
    }

    private void retryLater(Path input, IOException problem) {
        if (Files.exists(input, NOFOLLOW_LINKS)) {
            retries.put(input, new RetryDelay(ErrorMessages.cause(problem), clock.nanoTime() + RETRY_NANOS));
        }
    }

    private List<TrackedInput> list(Predicate<Path> selected) throws IOException {
        Set<Path> taken = new HashSet<>();
        inProgress.forEach(input -> taken.addAll(List.of(input.found, input.claim())));
        List<Path> entries = FileOperations.list(folder);
        renames.onListing(entries);
        Map<Path, TrackedInput> now = new HashMap<>();
        Set<Path> present = new HashSet<>();
        emptyFolders = false;
        for (Path entry : entries) {
            if (!taken.contains(entry) && isInput(entry, selected)) {
                present.add(entry);
                try {
                    TrackedInput input = see(entry);
                    if (input.isEmptyFolder()) {
                        emptyFolders = true;
                    } else {
                        now.put(entry, input);
                    }
                } catch (NoSuchFileException vanished) {
                    present.remove(entry);
                } catch (IOException unreadable) {
                    retryLater(entry, unreadable);
                }
            }
        }
        tracked = now;
        retries.keySet().removeIf(entry -> !present.contains(entry) && !taken.contains(entry));

        claimIds = Stream.concat(
                        now.values().stream()
                                .flatMap(input -> input.claim().stream())
                                .map(ClaimName::id),
                        inProgress.stream().map(input -> input.id()))
                .collect(Collectors.toSet());
        return new ArrayList<>(now.values());
    }

    private boolean isInput(Path entry, Predicate<Path> selected) {
        String name = FileOperations.name(entry);
        return ClaimName.parse(name).isPresent()
                || !IgnoredFileNames.is(name) && handler.wants(entry) && selected.test(entry);
    }

    private TrackedInput see(Path entry) throws IOException {
        long before = clock.nanoTime();
        FileStamp stamp = FileStamp.ofTree(entry);
        TrackedInput input = tracked.get(entry);
        if (input == null) {
            input = new TrackedInput(entry, stamp, clock.nanoTime(), clock.now());
        } else {
            input.see(stamp, before, clock.nanoTime());
        }
        if (input.mayHaveBeenRenamed() && renames.takeRename(entry)) {
            input.noteRename();
        }
        return input;
    }
}
