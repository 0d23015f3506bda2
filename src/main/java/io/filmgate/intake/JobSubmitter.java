package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.Ticket;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.PrintJob;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The one way into the queue, for dropped files, messages, uploads, commands and an operator's retry. */
public final class JobSubmitter {
    private final PrinterChooser chooser;
    private final JobStore store;
    private final PrintJobFactory factory;
    private final PendingImageStore images;
    private final DroppedInputReader droppedReader;
    private final JobCommitter committer;
    private final ProgressRegistry composing;

    public JobSubmitter(
            Home home,
            JobStore store,
            JobEvents events,
            PrintJobFactory factory,
            PendingImageStore images,
            PrinterAvailability availability,
            ProgressRegistry composing) {
        this.composing = composing;
        this.chooser = new PrinterChooser(home, availability);
        this.store = store;
        this.factory = factory;
        this.images = images;
        this.droppedReader = new DroppedInputReader(factory, images, home.clock());
        this.committer = new JobCommitter(store, events);
    }

    /** For an input in a hot folder. The draft has the input's ID, and now belongs to the transaction. */
    public IntakeTransaction begin(DroppedInput dropped, JobDraft draft) {
        return begin(draft, InputContent.of(dropped, draft, store.disk()));
    }

    /** For a message or an upload, which is copied to disk. Past the limit it fails with {@code too-large}. */
    public IntakeTransaction begin(JobRequest request, InputStream content, long maxBytes) throws IOException {
        JobDraft draft = store.draft(store.newId());
        try {
            return begin(draft, InputContent.receive(request, content, maxBytes, draft, store.disk()));
        } catch (IOException | RuntimeException | Error failed) {
            draft.close();
            throw failed;
        }
    }

    /** Queues the files that a command names. If that throws, nothing is queued or kept, since the caller has the files. */
    public Receipt submit(String destination, String source, List<Input> inputs, Ticket ticket, Progress progress)
            throws IOException {
        Classification found =
                InputClassifier.classify(inputs.get(0).path(), inputs.get(0).name());
        List<String> accessions = new ArrayList<>();
        for (Input other : inputs.subList(1, inputs.size())) {
            accessions.add(InputClassifier.classify(other.path(), other.name())
                    .attributes()
                    .getOrDefault(JobAttributes.ACCESSION, ""));
        }
        JobOrigin asked = new JobOrigin(
                JobOrigin.Kind.COMPOSED,
                destination,
                source,
                "",
                "",
                RoutingAttributes.withAccessions(found.attributes(), accessions));
        try (JobDraft draft = store.draft(store.newId())) {
            return queue(
                    draft,
                    choose(
                            asked,
                            origin -> factory.compose(
                                    inputs, ticket, origin, found.workload(), draft::workFolder, progress)));
        }
    }

    /** Makes the films that an upload of this file would, unless a route changed it, and queues nothing. */
    public AddressedJob preview(JobRequest request, Path file, JobDraft draft) throws IOException {
        Classification found = InputContent.isCommand(request)
                ? Classification.SPOOL_COMMAND
                : InputClassifier.classify(file, request.name());
        JobOrigin asked = new JobOrigin(
                JobOrigin.Kind.FILE, request.printer(), request.name(), "", request.options(), found.attributes());
        try (ProgressRegistry.Entry progress =
                composing.open(draft.id(), request.key(), request.printer(), request.name())) {
            return choose(
                    asked,
                    origin -> factory.read(
                            found.kind(),
                            found.workload(),
                            origin,
                            new Input(file, origin.source(), true),
                            id -> Optional.empty(),
                            draft::workFolder,
                            progress));
        }
    }

    /** Queues films that are drawn for one printer, such as a wedge. No preset applies to them. */
    public Receipt submit(PrinterProfile printer, String source, PrintJobFactory.Composition composition)
            throws IOException {
        try (JobDraft draft = store.draft(store.newId())) {
            PrintJob job = InternalErrors.translate(source, () -> factory.compose(draft::workFolder, composition));
            return queue(draft, new AddressedJob(JobOrigin.of(JobOrigin.Kind.COMPOSED, printer.name(), source), job));
        }
    }

    /** Queues an earlier job's films again, as a new job that needs no approval. */
    public Receipt reprint(JobOrigin earlier, PrintJob job) throws IOException {
        JobOrigin origin = new JobOrigin(
                        JobOrigin.Kind.COMPOSED, earlier.printer(), earlier.source(), "", "", earlier.attributes())
                .with(JobAttributes.HOLD_CODE, "")
                .with(JobAttributes.HOLD_REASON, "");
        try (JobDraft draft = store.draft(store.newId())) {
            return queue(draft, new AddressedJob(origin, job));
        }
    }

    /**
     * Gives a job new films by reading its input again: for that printer, or else for the one or the preset that it was
     * sent to. If that throws, the job is as it was. The caller holds the job's lock.
     */
    public JobRecord readAgain(JobFolder job, JobRecord old, Optional<PrinterProfile> printer) throws IOException {
        String name = old.origin().source();
        Path input = job.input(name);
        Classification found = old.origin().kind() == JobOrigin.Kind.COMMAND
                ? Classification.SPOOL_COMMAND
                : InputClassifier.classify(input, name);
        JobWriter writer = new JobWriter(job);
        try (DicomFolderIndex beside = new DicomFolderIndex(job.input());
                ProgressRegistry.Entry progress = composing.open(
                        job.id(),
                        "",
                        printer.map(PrinterProfile::name).orElse(old.origin().printer()),
                        name)) {
            PrinterChooser.Reader reader = origin -> factory.read(
                    found.kind(),
                    found.workload(),
                    origin,
                    new Input(input, name),
                    beside,
                    writer::workFolder,
                    progress);
            return InternalErrors.translate(name, () -> {
                JobOrigin origin = old.origin()
                        .withPrinter(printer.isPresent() ? printer.get().name() : sentTo(old.origin()));
                AddressedJob made = printer.isPresent()
                        ? new AddressedJob(origin, reader.read(origin))
                        : chooser.choose(origin, reader);
                return store.amend(writer, old, made.origin(), made.job());
            });
        } finally {
            writer.deleteWorkFolder();
        }
    }

    private AddressedJob choose(JobOrigin asked, PrinterChooser.Reader reader) throws IOException {
        return InternalErrors.translate(asked.source(), () -> chooser.choose(asked, reader));
    }

    private String sentTo(JobOrigin origin) throws BadInputException {
        PrintersConfig config = chooser.home().config();
        String printer =
                origin.kind() == JobOrigin.Kind.COMMAND && origin.printer().isEmpty()
                        ? SpoolName.parse(origin.source(), config)
                                .map(SpoolName::printer)
                                .orElse("")
                        : origin.printer();
        return config.destinationName(origin.attribute(JobAttributes.PRESET))
                .or(() -> config.destinationName(printer))
                .orElseThrow(() -> config.unknownPrinter(origin.source() + " is for no known printer"));
    }

    private IntakeTransaction begin(JobDraft draft, InputContent content) {
        return new IntakeTransaction(chooser, factory, droppedReader, images, committer, composing, draft, content);
    }

    private Receipt queue(JobDraft draft, AddressedJob made) throws IOException {
        return committer
                .commit(draft, () -> draft.queue(made.origin(), made.job()))
                .receipt();
    }
}
