package io.filmgate.hotfolder;

import io.filmgate.compose.Input;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.IntakeInput;
import io.filmgate.intake.InternalErrors;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.JobDraft;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;

/** A claim on its way through intake, with what only hot folders have: inputs that need no job, and waiting images. */
public final class ClaimedInput extends IntakeInput {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final SettledInput settled;
    private final PendingImageStore images;
    private final PrintersConfig config;
    private final Hl7FileHandler hl7;
    private boolean mayChange;

    ClaimedInput(
            SettledInput settled, JobDraft draft, PendingImageStore images, PrintersConfig config, Hl7FileHandler hl7) {
        super(draft, settled.claim(), settled.classification());
        this.settled = settled;
        this.images = images;
        this.config = config;
        this.hl7 = hl7;
    }

    public SettledInput settled() {
        return settled;
    }

    /** For one that is to fail as it is, whether or not it has settled. */
    void allowChanges() {
        mayChange = true;
    }

    @Override
    protected boolean handleWithoutJob(InputKind kind, JobSpec spec) throws IOException {
        if (classification(spec.name()).kind() == InputKind.DICOMDIR) {
            LOG.log(Level.INFO, "removed a DICOMDIR that was dropped alone");
            return true;
        }
        if (kind == InputKind.SPOOL_COMMAND
                && settled.films.isEmpty()
                && SpoolCommand.read(path(), spec.name()).storedPrint().isEmpty()) {
            LOG.log(Level.INFO, "removed a terminate command; only dcmprscu --spool stops for one");
            return true;
        }
        FolderAddress address = settled.address();
        if (!address.fault().isEmpty()
                && address.printer().equals(spec.destination().name())) {
            throw config.unknownPrinter(spec.name() + ": " + address.fault());
        }
        if (classification(spec.name()).kind() == InputKind.HL7) {
            settled.requireUnchanged();
            hl7.take(
                    path(),
                    new JobRequest(
                            spec.destination().name(),
                            spec.destination().preset(),
                            spec.name(),
                            spec.options().text(),
                            "",
                            false,
                            spec.submitter()));
            settled.requireUnchanged();
            return true;
        }
        if (kind == InputKind.HARDCOPY_IMAGE) {
            ObjectId image = HardcopyImage.read(path(), spec.name()).id();
            keepAs(spec.name(), false);
            images.add(image, draft, spec);
        }
        return kind == InputKind.HARDCOPY_IMAGE;
    }

    @Override
    protected JobContent read(InputKind kind, String name, ContentReader reader) throws IOException {
        if (kind == InputKind.SPOOL_COMMAND && !wasReplaced() && settled.films.isPresent()) {
            return new JobContent.Films(settled.films.get());
        }
        if (settled.classification().kind() == InputKind.UNKNOWN && FileKind.isTicketName(settled.name())) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    settled.name() + ": a ticket counts only inside a dropped folder or ZIP",
                    "to give options to everything that is dropped here, save it as the preset etc/presets/"
                            + settled.address().printer() + ".job");
        }
        if (kind == InputKind.STORED_PRINT) {
            images.markUsed(StoredPrint.read(path(), name).images());
        }
        return reader.read(kind, new Input(path(), name), images);
    }

    @Override
    protected void keepAs(String name, boolean copy) throws IOException {
        super.keepAs(name, copy);
        if (!mayChange) {
            settled.requireUnchanged();
        }
    }

    /** A Stored Print that fails keeps the images that did arrive. */
    @Override
    protected Optional<PrintJob> keepForRetry(String name) throws IOException {
        keepAs(name, false);
        try {
            if (classification(name).kind() == InputKind.STORED_PRINT) {
                List<ObjectId> ids = InternalErrors.translate(
                        name, () -> StoredPrint.read(path(), name).images());
                images.markUsed(ids);
                images.keepWith(draft, ids);
            }
        } catch (BadInputException unreadable) {
            // Then it names no image.
        }
        return Optional.empty();
    }
}
