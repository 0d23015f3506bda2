package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.input.FileKind;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOrigin;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a claimed input, with what only hot folders have: images dropped beside it, and folders dropped before it. */
final class DroppedInputReader {
    private static final Duration LATECOMERS_WITHIN = Duration.ofMinutes(30);

    private record TakenFolder(String job, long at) {}

    private final PrintJobFactory factory;
    private final PendingImageStore images;
    private final TimeSource clock;
    private final Map<String, TakenFolder> takenFolders = new ConcurrentHashMap<>();

    DroppedInputReader(PrintJobFactory factory, PendingImageStore images, TimeSource clock) {
        this.factory = factory;
        this.images = images;
        this.clock = clock;
    }

    PrintJob read(InputKind kind, JobOrigin origin, InputContent content, JobDraft draft, Progress progress)
            throws IOException {
        DroppedInput dropped = content.dropped().orElseThrow();
        if (kind == InputKind.SPOOL_COMMAND
                && content.isClaim()
                && dropped.films().isPresent()) {
            return factory.withOptions(dropped.films().get(), origin);
        }
        if (dropped.classification().kind() == InputKind.UNKNOWN && FileKind.isTicketName(dropped.name())) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    dropped.name()
                            + ": a ticket counts only inside a dropped folder or ZIP. To give options to everything that is dropped here, save it as the preset etc/presets/"
                            + dropped.address().printer() + ".job");
        }
        if (kind == InputKind.STORED_PRINT) {
            images.markUsed(StoredPrint.read(content.path(), origin.source()).images());
        }
        WorkloadClass workload = content.classification(origin.source()).workload();
        PrintJob job = factory.read(
                kind,
                workload,
                origin,
                new Input(content.path(), origin.source()),
                images,
                draft::workFolder,
                progress);
        return dropped.classification().kind() == InputKind.FOLDER ? warnOfLatecomers(dropped, job) : job;
    }

    /** Whether it has nothing of its own to print, and is no fault either: a DICOMDIR, or DCMTK's terminate. */
    static boolean isNoJob(InputKind kind, InputContent content, String name) throws IOException {
        return content.classification(name).kind() == InputKind.DICOMDIR
                || kind == InputKind.SPOOL_COMMAND
                        && content.dropped().flatMap(DroppedInput::films).isEmpty()
                        && SpoolCommand.read(content.path(), name).storedPrint().isEmpty();
    }

    /** A Stored Print that fails keeps the images that did arrive, so that it can be retried. */
    void keepImagesWith(InputContent content, String name, JobDraft draft) throws IOException {
        if (content.classification(name).kind() == InputKind.STORED_PRINT) {
            List<ObjectId> ids;
            try {
                ids = InternalErrors.translate(
                        name, () -> StoredPrint.read(content.path(), name).images());
            } catch (BadInputException unreadable) {
                return;
            }
            images.markUsed(ids);
            images.keepWith(draft, ids);
        }
    }

    private PrintJob warnOfLatecomers(DroppedInput folder, PrintJob job) {
        long now = clock.nanoTime();
        takenFolders.values().removeIf(taken -> now - taken.at() > LATECOMERS_WITHIN.toNanos());
        TakenFolder earlier = takenFolders.get(key(folder));
        return earlier == null || earlier.job().equals(folder.id())
                ? job
                : job.withWarning("a folder of this name was taken shortly before, as job " + earlier.job()
                        + "; these may be latecomers, and the study may be split over both jobs");
    }

    void noteQueued(DroppedInput dropped) {
        if (dropped.classification().kind() == InputKind.FOLDER) {
            takenFolders.put(key(dropped), new TakenFolder(dropped.id(), clock.nanoTime()));
        }
    }

    private static String key(DroppedInput folder) {
        return folder.address().printer() + "/" + folder.name();
    }
}
