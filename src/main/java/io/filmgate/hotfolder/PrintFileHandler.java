package io.filmgate.hotfolder;

import io.filmgate.compose.CompletenessCheck;
import io.filmgate.compose.Input;
import io.filmgate.compose.input.FileKind;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.gather.StudyKey;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.Classification;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.InternalErrors;
import io.filmgate.intake.OrderTicket;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.intake.WorkloadLimits;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One folder under {@code inbox/print}: Stored Prints with their images, and anything that can be composed. */
record PrintFileHandler(
        ContentReader reader,
        PendingImageStore images,
        WorkloadLimits limits,
        Supplier<FolderAddress> folder,
        BooleanSupplier gathers)
        implements InputHandler {
    private static final long SMALL_BYTES = 256 << 10;

    @Override
    public FolderAddress address(String name) {
        return folder.get();
    }

    @Override
    public Optional<String> studyKey(Path input, InputKind kind) throws IOException {
        return kind == InputKind.DICOM && gathers.getAsBoolean()
                ? StudyKey.ofLooseFile(folder.get().printer(), input)
                : Optional.empty();
    }

    @Override
    public Classification classify(Path input, String name, long bytes) throws IOException {
        return InputClassifier.classify(input, name, bytes);
    }

    @Override
    public Inspection inspect(Path input, String name, InputKind kind) throws IOException {
        if (!folder.get().fault().isEmpty()) {
            // It will most likely be rejected for its folder, and its sender should not wait minutes to hear that.
            try {
                return Inspection.of(ofBytes(input, name));
            } catch (IncompleteInputException cut) {
                return Inspection.of(Completeness.MAY_ONLY_LOOK_WHOLE);
            }
        }
        if (kind == InputKind.UNKNOWN && FileKind.isTicketName(name)) {
            return Inspection.of(Completeness.WHOLE);
        }
        if (kind == InputKind.HL7) {
            return Inspection.of(Completeness.MAY_ONLY_LOOK_WHOLE); // Nothing marks the end of a message.
        }
        if (kind == InputKind.ORDER) {
            return Inspection.of(
                    OrderTicket.endsWithLineBreak(input) ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE);
        }
        if (kind == InputKind.STORED_PRINT) {
            return ofStoredPrint(input, name);
        }
        return Inspection.of(
                switch (kind) {
                    case HARDCOPY_IMAGE -> {
                        HardcopyImage.read(input, name);
                        yield ofBytes(input, name);
                    }
                    case DICOMDIR -> Completeness.WHOLE;
                    default -> ofBytes(input, name);
                });
    }

    private Inspection ofStoredPrint(Path input, String name) throws IOException {
        StoredPrint print = StoredPrint.read(input, name);
        images.keepWaiting(print.images());
        try {
            reader.film(print, images);
        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Inspection.lacking(Completeness.LACKS_IMAGES, notYet);
        }
        return Inspection.of(print.mayBeCutShort() ? Completeness.MAY_ONLY_LOOK_WHOLE : ofBytes(input, name));
    }

    private Completeness ofBytes(Path input, String name) throws IOException {
        InternalErrors.Reading<Boolean> isWhole = () -> CompletenessCheck.isWhole(new Input(input, name));
        // Each folder inspects on its own thread, and a large header takes tens of megabytes to read.
        boolean large = Files.isDirectory(input) || Files.size(input) > SMALL_BYTES;
        return (large ? limits.run(WorkloadClass.INSPECTION, isWhole) : isWhole.run())
                ? Completeness.WHOLE
                : Completeness.MAY_ONLY_LOOK_WHOLE;
    }
}
