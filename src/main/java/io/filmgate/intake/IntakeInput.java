package io.filmgate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Placer;
import io.filmgate.dicom.DicomFile;
import io.filmgate.film.PrintJob;
import io.filmgate.queue.JobDraft;
import io.filmgate.support.BoundedCopy;
import io.filmgate.support.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of an input on its way into a draft. A source extends it with what only that source knows. */
public class IntakeInput {
    protected final JobDraft draft;

    private final Path original;
    private boolean command;
    private Path path;
    private @Nullable Classification classification;

    /** The file in the draft that holds the input, if one does. */
    private @Nullable Path kept;

    /** Null unless it {@link #wasSent}. */
    private @Nullable String fingerprintPrefix;

    private @Nullable String fingerprint;
    private boolean replaced;
    private boolean owned;

    /** For a file or folder that stays with its source until the job is on disk. Null has it classified when that is needed. */
    public IntakeInput(JobDraft draft, Path path, @Nullable Classification classification) {
        this.draft = draft;
        this.original = path;
        this.path = path;
        this.classification = classification;
        this.command = Classification.SPOOL_COMMAND.equals(classification);
    }

    /** The same for files that Filmgate wrote and synced, which nobody else can have open. Their pixels need not be copied. */
    public static IntakeInput owned(JobDraft draft, Path path, Classification classification) {
        IntakeInput input = new IntakeInput(draft, path, classification);
        input.owned = true;
        return input;
    }

    /** For what a sender gives, which the caller puts at {@link #path}. A name that ends in {@code .job} makes it a spool command, unless it is an order. */
    static IntakeInput sent(JobRequest request, JobDraft draft) {
        boolean command = request.name().toLowerCase(Locale.ROOT).endsWith(".job");
        IntakeInput input = new IntakeInput(draft, draft.inputPath(request.name()), null);
        input.command = command;
        input.kept = input.path;
        // Stored keys hold a digest that starts with this, so its form must not change.
        input.fingerprintPrefix =
                request.printer().toUpperCase(Locale.ROOT) + "\0" + request.options() + "\0" + request.preset();
        return input;
    }

    /** For an order that came with no file. An empty one stands in as the body that routes see. */
    static IntakeInput ofOrder(JobRequest request, Placer placer, JobDraft draft) throws IOException {
        IntakeInput input = sent(request, draft);
        draft.disk().write(input.path, new byte[0]);
        input.classification = Classification.ORDER;
        // A placer number stands for one order, whatever a later message says of it.
        input.fingerprint = placer.equals(Placer.NONE) ? null : placer.key();
        return input;
    }

    public final Path path() {
        return path;
    }

    public final Classification classification(String name) throws IOException {
        if (classification == null) {
            classification = command && !(wasSent() && OrderTicket.isOne(path))
                    ? Classification.SPOOL_COMMAND
                    : InputClassifier.classify(path, name);
        }
        return classification;
    }

    /** Whether a route has put something else in its place. */
    public final boolean wasReplaced() {
        return replaced;
    }

    /** True if the source has dealt with the input, read as that kind, so that it makes no job. */
    protected boolean handleWithoutJob(InputKind kind, JobSpec spec) throws IOException {
        return false;
    }

    protected JobContent read(InputKind kind, String name, ContentReader reader) throws IOException {
        return reader.read(kind, new Input(path, name, owned || wasSent()), id -> Optional.empty());
    }

    /** Puts the input into the draft under the name that its job will have: as links, unless {@code copy}. */
    protected void keepAs(String name, boolean copy) throws IOException {
        Path target = draft.inputPath(name);
        if (kept == null && copy) {
            draft.disk().keepCopy(path, target);
        } else if (kept == null) {
            draft.keepInput(path, name);
        } else if (!kept.equals(target)) {
            draft.disk().rename(kept, target);
            path = path.equals(kept) ? target : path;
        }
        kept = target;
    }

    /** The same, for a job that fails. Gives any films that a retry will need. */
    protected Optional<PrintJob> keepForRetry(String name) throws IOException {
        keepAs(name, false);
        return Optional.empty();
    }

    /** Whether a sender gave it, and can be refused. If not, it stays with its source until its job is on disk. */
    public final boolean wasSent() {
        return fingerprintPrefix != null;
    }

    /** Takes what a route made of the input in its place. An original that has no sender stays with the job too. */
    final void replace(InputStream in, String name) throws IOException {
        Path replacement = draft.inputPath(UUID.randomUUID().toString());
        write(in, replacement, Long.MAX_VALUE);
        if (wasSent()) {
            fingerprint(); // What was sent is about to go, and a later step may set a key.
        }
        if (kept != null) {
            draft.disk().delete(kept);
        }
        if (!wasSent() && !replaced) {
            draft.keepInput(original, "original-" + name);
        }
        path = replacement;
        kept = replacement;
        replaced = true;
        classification = null;
    }

    /** A digest of what came, before any route changed it. It tells a repeat from another job with the same key. */
    final String fingerprint() throws IOException {
        if (fingerprint == null) {
            MessageDigest digest = Sha256.newDigest();
            digest.update(Objects.requireNonNullElse(fingerprintPrefix, "").getBytes(UTF_8));
            try (Stream<Path> tree = Files.walk(wasSent() ? path : original)) {
                for (Path file : tree.filter(entry -> Files.isRegularFile(entry, NOFOLLOW_LINKS))
                        .sorted()
                        .toList()) {
                    Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
                }
            }
            fingerprint = HexFormat.of().formatHex(digest.digest());
        }
        return fingerprint;
    }

    final void write(InputStream in, Path file, long maxBytes) throws IOException {
        try (OutputStream out = draft.createInput(file)) {
            BoundedCopy.copy(in, out, Math.min(maxBytes, DicomFile.MAX_BYTES), "the content");
        }
    }
}
