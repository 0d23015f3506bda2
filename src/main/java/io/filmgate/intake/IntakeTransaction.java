package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One input on its way into the queue. It ends once: queued, rejected, discarded or, for a hardcopy image, kept. After
 * that every step does nothing. A step throws {@link BadInputException} if the input is at fault, and the caller then
 * calls {@link #reject}. Any other exception is an outage, and the input stays with its source.
 */
public final class IntakeTransaction implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Problem REDELIVERED = new Problem(
            ProblemCode.REDELIVERED,
            "the message was delivered before, and another gateway may have queued it",
            "if its film came out or is on its way, cancel this job; if not, retry it");

    /** What reading gave when {@code asked} was the request: films, or else why they must wait. */
    private record Films(JobOrigin asked, JobOrigin origin, Optional<PrintJob> job, String shortage) {}

    private final PrintersConfig config;
    private final PrinterChooser chooser;
    private final PrintJobFactory factory;
    private final DroppedInputReader droppedReader;
    private final PendingImageStore images;
    private final JobCommitter committer;
    private final ProgressRegistry composing;
    private final JobDraft draft;
    private final InputContent content;
    private @Nullable InputKind readAs;
    private @Nullable Films films;
    private @Nullable Submitted result;

    /** Open until the job is on disk, since syncing many images takes a while too. */
    private ProgressRegistry.@Nullable Entry progress;

    private SourceNotes notes = SourceNotes.NONE;
    private boolean ended;

    IntakeTransaction(
            PrinterChooser chooser,
            PrintJobFactory factory,
            DroppedInputReader droppedReader,
            PendingImageStore images,
            JobCommitter committer,
            ProgressRegistry composing,
            JobDraft draft,
            InputContent content) {
        this.config = chooser.home().config();
        this.chooser = chooser;
        this.factory = factory;
        this.droppedReader = droppedReader;
        this.images = images;
        this.committer = committer;
        this.composing = composing;
        this.draft = draft;
        this.content = content;
    }

    /** The ID that its job will have. */
    public String id() {
        return draft.id();
    }

    /** Where its content is, until it ends. */
    public Path path() {
        return content.path();
    }

    public Optional<DroppedInput> dropped() {
        return content.dropped();
    }

    public synchronized Classification classify(JobRequest request) throws IOException {
        return content.classification(request.name());
    }

    /** The printer's or preset's name as the configuration spells it, or as it was given if it is unknown. */
    public String printer(JobRequest request) {
        String given = request.printer();
        if (given.isEmpty()) {
            given = dropped().map(input -> input.address().printer()).orElseGet(this::firstPrinter);
        }
        return config.destinationName(given).orElse(given);
    }

    /** Call it before any step. */
    public synchronized void setNotes(SourceNotes fromSource) {
        notes = fromSource;
    }

    /** Takes what a route made of the input in its place. */
    public synchronized void replaceContent(InputStream replacement, JobRequest request) throws IOException {
        content.replace(replacement, request.name());
        readAs = null;
        films = null;
    }

    /** Makes the films, taking the input to be of that kind. A dropped hardcopy image is kept for its Stored Print. */
    public synchronized void read(InputKind kind, JobRequest request) throws IOException {
        if (!ended) {
            films = kind == readAs ? films : null;
            readAs = kind;
            InternalErrors.translate(request.name(), () -> films(kind, request));
        }
    }

    /** Queues the films. They are made first if no step has read the input, or if the request has changed since. */
    public synchronized void enqueue(JobRequest request) throws IOException {
        if (ended) {
            return;
        }
        InputKind kind = readAs == null ? classify(request).kind() : readAs;
        Optional<Films> made = InternalErrors.translate(request.name(), () -> films(kind, request));
        if (made.isPresent()) {
            content.keepAs(request.name());
            end(committer.commit(
                    draft,
                    request.key(),
                    content,
                    () -> InternalErrors.translate(request.name(), () -> commit(made.get(), request))));
            dropped().ifPresent(droppedReader::noteQueued);
        }
    }

    /** Makes it a failed job that keeps the input. Throws only {@code key-reused}, and then nothing was kept. */
    public synchronized void reject(BadInputException cause, JobRequest request) throws IOException {
        reject(JobOutcome.failed(cause), request);
    }

    /** The same, for a failure whose code may be a site's own. */
    public synchronized void reject(JobOutcome failure, JobRequest request) throws IOException {
        if (ended) {
            return;
        }
        content.keepAs(request.name());
        if (dropped().isPresent()) {
            droppedReader.keepImagesWith(content, request.name(), draft);
        }
        JobOrigin origin = chooser.first(origin(request));
        // A dropped input has no sender to refuse, so its failure never depends on its key.
        String key = dropped().isPresent() ? "" : request.key();
        end(committer.commit(draft, key, content, () -> draft.fail(origin, failure)));
    }

    /** Rejects a dropped input even if it has changed since it settled. */
    public synchronized void rejectAsItIs(BadInputException cause) throws IOException {
        content.allowChanges();
        reject(cause, JobRequest.named(dropped().orElseThrow().name()));
    }

    /** Does all that remains: queues the input, or rejects it if it is bad. */
    public synchronized void complete(JobRequest request) throws IOException {
        try {
            enqueue(request);
        } catch (BadInputException bad) {
            reject(bad, request);
        }
    }

    /** Ends it with no job. */
    public synchronized void discard() {
        ended = true;
        close();
    }

    public synchronized boolean hasEnded() {
        return ended;
    }

    /** Empty until it has ended, and if it ended with no job. */
    public synchronized Optional<Submitted> result() {
        return Optional.ofNullable(result);
    }

    /** Present if its job might not survive a power cut, so that a claim must stay for now. */
    public synchronized Optional<IOException> syncFailure() {
        return draft.syncFailure();
    }

    /** Leaves nothing of an input that has not ended. */
    @Override
    public synchronized void close() {
        endProgress();
        draft.close();
    }

    /** Empty if the input ended here, because it is a repeat or makes no films of its own. */
    private Optional<Films> films(InputKind kind, JobRequest request) throws IOException {
        JobOrigin origin = origin(request);
        if (films != null && films.asked().equals(origin)) {
            return Optional.of(films);
        }
        films = null;
        Optional<Submitted> repeat = committer.findRepeat(request.key(), content);
        if (repeat.isPresent()) {
            end(repeat.get());
        } else if (dropped().isEmpty()) {
            films = make(kind, origin);
        } else if (DroppedInputReader.isNoJob(kind, content, request.name())) {
            LOG.log(
                    Level.INFO,
                    "removed a "
                            + (kind == InputKind.SPOOL_COMMAND
                                    ? "terminate command; only dcmprscu --spool stops for one"
                                    : "DICOMDIR that was dropped alone"));
            discard();
        } else if (kind == InputKind.HARDCOPY_IMAGE) {
            requirePrinter(origin);
            ObjectId image = HardcopyImage.read(path(), request.name()).id();
            content.keepAs(request.name());
            images.add(image, draft, chooser.first(origin));
            discard();
        } else {
            films = make(kind, origin);
        }
        return Optional.ofNullable(films);
    }

    private Films make(InputKind kind, JobOrigin asked) throws IOException {
        requirePrinter(asked);
        Progress counts = restartProgress(asked);
        try {
            AddressedJob made = chooser.choose(asked, origin -> readFilms(kind, origin, counts));
            return new Films(asked, made.origin(), Optional.of(notes.addTo(made.job())), "");
        } catch (DiskBudget.NoSpaceException full) {
            JobOrigin waiting = chooser.first(asked).with(JobAttributes.NEEDS_BYTES, Long.toString(full.neededBytes()));
            return new Films(asked, waiting, Optional.empty(), String.valueOf(full.getMessage()));
        }
    }

    private PrintJob readFilms(InputKind kind, JobOrigin origin, Progress counts) throws IOException {
        if (dropped().isPresent()) {
            return droppedReader.read(kind, origin, content, draft, counts);
        }
        WorkloadClass workload = content.classification(origin.source()).workload();
        return factory.read(
                kind,
                workload,
                origin,
                new Input(path(), origin.source(), true),
                id -> Optional.empty(),
                draft::workFolder,
                counts);
    }

    /** A dropped input goes by the place and name that its folder lists, whatever a route has made of them. */
    private Progress restartProgress(JobOrigin asked) {
        endProgress();
        Optional<DroppedInput> listed =
                dropped().filter(input -> !input.address().folder().isEmpty());
        progress = composing.open(
                id(),
                asked.key(),
                listed.map(input -> input.address().folder()).orElse(asked.printer()),
                listed.map(DroppedInput::name).orElse(asked.source()));
        return progress;
    }

    private void endProgress() {
        if (progress != null) {
            progress.close();
        }
    }

    private JobDraft.Committed commit(Films made, JobRequest request) throws IOException {
        if (request.redelivered()) {
            return draft.hold(made.origin(), made.job(), REDELIVERED);
        }
        return made.job().isPresent()
                ? draft.queue(made.origin(), made.job().get())
                : draft.defer(
                        made.origin(),
                        notes.warnings(),
                        new Problem(ProblemCode.NO_SPACE, made.shortage(), "free some space, or cancel the job"));
    }

    private JobOrigin origin(JobRequest request) throws IOException {
        Classification found = classify(request);
        JobOrigin.Kind kind = switch (found.kind()) {
            case SPOOL_COMMAND -> JobOrigin.Kind.COMMAND;
            case CURVE -> JobOrigin.Kind.CURVE;
            default -> JobOrigin.Kind.FILE;
        };
        return notes.addTo(new JobOrigin(
                kind, printer(request), request.name(), request.key(), request.options(), found.attributes()));
    }

    private void requirePrinter(JobOrigin origin) throws BadInputException {
        Optional<DroppedInput.Address> address = dropped()
                .map(DroppedInput::address)
                .filter(own ->
                        own.printer().equals(origin.printer()) && !own.fault().isEmpty());
        if (address.isPresent()) {
            throw config.unknownPrinter(origin.source() + ": " + address.get().fault());
        }
        config.destination(origin.printer());
    }

    private String firstPrinter() {
        return config.printers().stream().findFirst().map(PrinterProfile::name).orElse("");
    }

    private void end(Submitted job) {
        result = job;
        discard();
    }
}
