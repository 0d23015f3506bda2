package io.filmgate.intake;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.PrintJob;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The one way into the queue, for dropped files, messages, uploads, commands and an operator's retry. */
public final class JobSubmitter {
    private final PrintersConfig config;
    private final JobStore store;
    private final PrintJobFactory factory;
    private final PendingImageStore images;
    private final DroppedInputReader droppedReader;
    private final JobCommitter committer;

    public JobSubmitter(
            Home home, JobStore store, JobEvents events, PrintJobFactory factory, PendingImageStore images) {
        this.config = home.config();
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

    /** Queues what a command composes. If that throws, nothing is queued or kept, since the caller has the files. */
    public Receipt submit(PrinterProfile printer, String source, PrintJobFactory.Composition composition)
            throws IOException {
        try (JobDraft draft = store.draft(store.newId())) {
            PrintJob job = InternalErrors.translate(
                    source, () -> factory.compose(WorkloadClass.SINGLE, draft::workFolder, composition));
            return queue(draft, printer.name(), source, job);
        }
    }

    /** Queues films that exist already, as for a reprint. */
    public Receipt submit(String printer, String source, PrintJob job) throws IOException {
        try (JobDraft draft = store.draft(store.newId())) {
            return queue(draft, printer, source, job);
        }
    }

    /** Gives films to a job whose input was rejected, by reading that input again. The caller holds the job's lock. */
    public JobRecord readAgain(JobFolder job, JobRecord rejected) throws IOException {
        String name = rejected.origin().source();
        JobOrigin origin = rejected.origin().withPrinter(knownPrinter(rejected.origin()));
        Path input = job.input(name);
        Classification found = origin.kind() == JobOrigin.Kind.COMMAND
                ? Classification.SPOOL_COMMAND
                : InputClassifier.classify(input, name, FileStamp.ofTree(input).size());
        JobWriter writer = new JobWriter(job);
        try (DicomFolderIndex beside = new DicomFolderIndex(job.input())) {
            return InternalErrors.translate(
                    name,
                    () -> writer.amend(
                            origin,
                            rejected.receivedAt(),
                            factory.read(found.kind(), found.workload(), origin, input, beside, writer::workFolder)));
        }
    }

    private String knownPrinter(JobOrigin origin) throws BadInputException {
        String named =
                origin.kind() == JobOrigin.Kind.COMMAND && origin.printer().isEmpty()
                        ? SpoolName.parse(origin.source(), config)
                                .map(SpoolName::printer)
                                .orElse("")
                        : origin.printer();
        return config.find(named)
                .orElseThrow(() -> config.unknownPrinter(origin.source() + " is for no known printer"))
                .name();
    }

    private IntakeTransaction begin(JobDraft draft, InputContent content) {
        return new IntakeTransaction(config, factory, droppedReader, images, committer, draft, content);
    }

    private Receipt queue(JobDraft draft, String printer, String source, PrintJob job) throws IOException {
        JobOrigin origin = JobOrigin.of(JobOrigin.Kind.COMPOSED, printer, source);
        return committer.commit(draft, () -> draft.queue(origin, job)).receipt();
    }
}
