package io.filmgate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.DicomFile;
import io.filmgate.film.PrintJob;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.BoundedCopy;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Queues jobs that come as a message, an upload or a command's own work. Each call returns once the job is on disk. */
public final class JobSubmitter {
    private static final Map<WorkloadClass, Semaphore> TURNS = new ConcurrentHashMap<>();

    /**
     * What comes with the content: a file of any kind that a print folder takes or, if its name ends in {@code .job},
     * a spool command.
     *
     * @param printer empty for the first
     * @param options ticket lines
     * @param key makes a repeat harmless for as long as the job is kept; may be empty
     * @param redelivered it may have been queued elsewhere, so it is held unless its key is known here
     */
    public record Submission(String printer, String name, String options, String key, boolean redelivered) {}

    /** The job as it stands, which is failed if the content was bad. {@code repeat}: the key was known. */
    public record Result(Receipt receipt, boolean repeat) {}

    /** Makes films, writing their images into an empty folder. */
    public interface Composition {
        PrintJob compose(Path workFolder) throws IOException;
    }

    private final HomeContext site;
    private final JobStore store;
    private final IdempotencyKeyStore keys;

    public JobSubmitter(HomeContext site) {
        this.site = site;
        this.store = site.store();
        this.keys = new IdempotencyKeyStore(store);
    }

    /** Gives the job's ID. If the composition throws, nothing is queued or kept. */
    public String submit(PrinterProfile printer, String source, Composition composition) throws IOException {
        try (JobDraft draft = store.draft(JobId.next())) {
            PrintJob job = composition.compose(draft.workFolder());
            site.queued(draft.id(), draft.queue(JobOrigin.of(JobOrigin.Kind.COMPOSED, printer.name(), source), job));
            return draft.id();
        }
    }

    /**
     * Throws a {@link BadInputException} only if nothing was kept: {@code too-large}, or {@code key-reused} for a known
     * key with other content. Any other exception means that the sender must try again.
     */
    public Result submit(Submission submission, InputStream content, long maxBytes) throws IOException {
        String id = JobId.next();
        try (JobDraft draft = store.draft(id)) {
            Path input = draft.inputPath(submission.name());
            String fingerprint = receive(submission, content, input, Math.min(maxBytes, DicomFile.MAX_BYTES));
            String key = submission.key().isEmpty() ? id : submission.key();
            try (HomeLocks.Lease unused = store.locks()
                    .awaitJob(IdempotencyKeyStore.digestOf(key), 120)
                    .orElseThrow(() -> new OutageException("a job with the same key is still being queued"))) {
                Optional<String> known =
                        submission.key().isEmpty() ? Optional.empty() : keys.claim(key, id, fingerprint);
                if (known.isPresent()) {
                    return new Result(show(known.get()), true);
                }
                commit(submission, draft, input);
            }
        }
        return new Result(show(id), false);
    }

    private void commit(Submission submission, JobDraft draft, Path input) throws IOException {
        boolean command = submission.name().toLowerCase(Locale.ROOT).endsWith(".job");
        String printer = site.home()
                .config()
                .find(submission.printer())
                .map(PrinterProfile::name)
                .orElse(submission.printer());
        printer = printer.isEmpty() ? site.home().config().printer("").name() : printer;
        JobOrigin origin = new JobOrigin(
                command ? JobOrigin.Kind.COMMAND : JobOrigin.Kind.FILE,
                printer,
                submission.name(),
                submission.key(),
                submission.options());
        WorkloadClass effort =
                command ? WorkloadClass.SLIGHT : WorkloadClass.ofComposing(input, submission.name(), Files.size(input));
        Semaphore turn = TURNS.computeIfAbsent(effort, any -> new Semaphore(effort.atOnce(), true));
        turn.acquireUninterruptibly();
        try {
            site.home().config().printer(printer);
            PrintJob job = new PrintJobFactory(site).read(origin, input, id -> Optional.empty(), draft::workFolder);
            if (submission.redelivered()) {
                site.finished(
                        draft.hold(
                                origin,
                                job,
                                "redelivered",
                                "the message was delivered before, and another gateway "
                                        + "may have queued it. If its film came out or is on its way, cancel this job; if not, retry it"));
            } else {
                site.queued(draft.id(), draft.queue(origin, job));
            }
        } catch (BadInputException bad) {
            site.finished(draft.fail(origin, JobOutcome.failed(bad)));
        } finally {
            turn.release();
        }
    }

    /** Gives a digest of all that decides the film. */
    private String receive(Submission submission, InputStream content, Path file, long maxBytes) throws IOException {
        MessageDigest digest = IdempotencyKeyStore.sha256();
        digest.update(
                (submission.printer().toUpperCase(Locale.ROOT) + "\0" + submission.options() + "\0").getBytes(UTF_8));
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), digest)) {
            BoundedCopy.copy(content, out, maxBytes, "the content");
        }
        store.disk().sync(file);
        return HexFormat.of().formatHex(digest.digest());
    }

    private Receipt show(String id) throws IOException {
        return store.receipt(store.job(JobState.QUEUED, id)).orElseThrow(() -> new NoSuchFileException(id));
    }
}
