package io.filmgate.intake;

import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.Ticket;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SessionOption;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobOrigin;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns an input of any kind into films, within the limits on work and disk. */
public final class PrintJobFactory {
    /** Gives an empty folder. It is asked only if something has to be composed. */
    public interface WorkFolder {
        Path get() throws IOException;
    }

    /** Draws films, such as a wedge, writing their images into an empty folder. */
    public interface Composition {
        PrintJob compose(Path workFolder) throws IOException;
    }

    private final Home home;
    private final TimeLimitedDatabase database;
    private final WorkloadLimits limits;
    private final DiskBudget disk;

    public PrintJobFactory(Home home, TimeLimitedDatabase database, WorkloadLimits limits, DiskBudget disk) {
        this.home = home;
        this.database = database;
        this.limits = limits;
        this.disk = disk;
    }

    /** {@code nearby} has the images that were dropped beside a Stored Print; the database comes after it. */
    PrintJob read(
            InputKind kind,
            WorkloadClass workload,
            JobOrigin origin,
            Input input,
            StoredPrint.Images nearby,
            WorkFolder work,
            Progress progress)
            throws IOException {
        String name = input.name();
        return switch (kind) {
            case SPOOL_COMMAND -> withOptions(read(SpoolCommand.read(input.path(), name), name), origin);
            case STORED_PRINT ->
                withOptions(
                        PrintJob.of(PrintAttributes.NONE, List.of(film(StoredPrint.read(input.path(), name), nearby))),
                        origin);
            default -> compose(List.of(input), Ticket.of(options(origin)), origin, workload, work, progress);
        };
    }

    /** For the origin's printer and preset. */
    PrintJob compose(
            List<Input> inputs,
            Ticket ticket,
            JobOrigin origin,
            WorkloadClass workload,
            WorkFolder work,
            Progress listener)
            throws IOException {
        PrintersConfig config = home.config();
        PrinterProfile printer = config.printer(origin.printer());
        Ticket options = ticket.withDefaults(presetOptions(config, origin));
        Composer composer = new Composer(config, home.settings(), this::findInDatabase);
        return limits.run(workload, () -> {
            try (DiskBudget.Reservation space = disk.open()) {
                try {
                    return composer.compose(inputs, options, printer, work.get(), progress(space, listener));
                } catch (IOException problem) {
                    throw ErrorMessages.cause(problem).contains("No space left") ? space.overrun() : problem;
                }
            }
        });
    }

    PrintJob compose(WorkFolder work, Composition composition) throws IOException {
        return limits.run(WorkloadClass.SINGLE, () -> composition.compose(work.get()));
    }

    public PrintJob read(SpoolCommand command, String name) throws IOException {
        ObjectId id = command.storedPrint()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_COMMAND, name + ": terminate is only for dcmprscu --spool"));
        Film film = database.ask(index -> index.storedPrint(id, name).film(index));
        return PrintJob.of(command.session(), List.of(film));
    }

    public Film film(StoredPrint print, StoredPrint.Images nearby) throws IOException {
        return print.film(id -> {
            Optional<HardcopyImage> near = nearby.find(id);
            return near.isPresent() ? near : findInDatabase(id);
        });
    }

    /** For films that are laid out already, so that only the session's options can apply. */
    PrintJob withOptions(PrintJob job, JobOrigin origin) throws BadInputException {
        PrintAttributes session = PrintAttributes.NONE;
        for (KeywordLine line : presetOptions(home.config(), origin)) {
            Optional<SessionOption> option = SessionOption.ofKeyword(line.keyword());
            session = option.isEmpty() ? session : option.get().set(session, line.value(), line.place());
        }
        for (Map.Entry<Tag, String> own : job.session().values().entrySet()) {
            session = session.with(own.getKey(), own.getValue());
        }
        for (KeywordLine line : options(origin)) {
            session = SessionOption.ofKeyword(line.keyword())
                    .orElseThrow(() -> new BadInputException(
                            ProblemCode.BAD_OPTION,
                            line.place() + ": " + TextFile.quote(line.keyword())
                                    + " cannot apply to a Stored Print, which is laid out already"))
                    .set(session, line.value(), line.place());
        }
        return new PrintJob(session, job.films(), job.purpose(), job.warnings());
    }

    private Progress progress(DiskBudget.Reservation space, Progress listener) {
        return new Progress() {
            @Override
            public void planned(long bytes) throws IOException {
                space.reserve(bytes);
            }

            @Override
            public void composed(int done, int total) throws IOException {
                space.noteWritten(done, total);
                limits.throwIfStopping();
                listener.composed(done, total);
            }
        };
    }

    private Optional<HardcopyImage> findInDatabase(ObjectId id) throws IOException {
        return database.ask(index -> index.find(id));
    }

    private static List<KeywordLine> presetOptions(PrintersConfig config, JobOrigin origin) throws BadInputException {
        return config.presetOptions(origin.printer(), origin.attribute(JobAttributes.PRESET));
    }

    private static List<KeywordLine> options(JobOrigin origin) {
        return KeywordLine.of(TextFile.of(origin.options(), "the options"));
    }
}
