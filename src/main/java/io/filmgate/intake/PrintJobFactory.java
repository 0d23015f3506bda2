package io.filmgate.intake;

import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.compose.Ticket;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.film.Film;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.KeywordLine;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SessionOption;
import io.filmgate.film.StoredPrint;
import io.filmgate.queue.JobOrigin;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Turns an input of any kind into films, within the workload limits. */
public final class PrintJobFactory {
    /** Made only if something has to be composed. */
    interface WorkFolder {
        Path get() throws IOException;
    }

    /** Makes films, writing their images into an empty folder. */
    public interface Composition {
        PrintJob compose(Composer composer, Path workFolder) throws IOException;
    }

    private final PrintersConfig config;
    private final TimeLimitedDatabase database;
    private final WorkloadLimits limits;
    private final Composer composer;

    public PrintJobFactory(Home home, TimeLimitedDatabase database, WorkloadLimits limits) {
        this.config = home.config();
        this.database = database;
        this.limits = limits;
        this.composer = new Composer(config, home.settings(), this::findInDatabase);
    }

    /** {@code nearby} has the images that were dropped beside a Stored Print; the database comes after it. */
    PrintJob read(
            InputKind kind,
            WorkloadClass workload,
            JobOrigin origin,
            Path input,
            StoredPrint.Images nearby,
            WorkFolder work)
            throws IOException {
        String name = origin.source();
        return switch (kind) {
            case SPOOL_COMMAND -> withOptions(read(SpoolCommand.read(input, name), name), origin);
            case STORED_PRINT ->
                withOptions(
                        PrintJob.of(PrintAttributes.NONE, List.of(film(StoredPrint.read(input, name), nearby))),
                        origin);
            default -> {
                Ticket ticket = Ticket.of(options(origin));
                PrinterProfile printer = config.printer(origin.printer());
                yield compose(
                        workload,
                        work,
                        (same, folder) -> composer.compose(
                                List.of(new Input(input, name)),
                                ticket,
                                printer,
                                folder,
                                (done, total) -> limits.throwIfStopping()));
            }
        };
    }

    PrintJob compose(WorkloadClass workload, WorkFolder work, Composition composition) throws IOException {
        try (Closeable unused = limits.acquire(workload)) {
            return composition.compose(composer, work.get());
        }
    }

    public PrintJob read(SpoolCommand command, String name) throws IOException {
        ObjectId id = command.storedPrint()
                .orElseThrow(
                        () -> new BadInputException("bad-command", name + ": terminate is only for dcmprscu --spool"));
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
    static PrintJob withOptions(PrintJob job, JobOrigin origin) throws BadInputException {
        PrintAttributes session = job.session();
        for (KeywordLine line : options(origin)) {
            session = SessionOption.ofKeyword(line.keyword())
                    .orElseThrow(() -> new BadInputException(
                            "bad-option",
                            line.place() + ": " + TextFile.quote(line.keyword())
                                    + " cannot apply to a Stored Print, which is laid out already"))
                    .set(session, line.value(), line.place());
        }
        return new PrintJob(session, job.films(), job.purpose(), job.warnings());
    }

    private Optional<HardcopyImage> findInDatabase(ObjectId id) throws IOException {
        return database.ask(index -> index.find(id));
    }

    private static List<KeywordLine> options(JobOrigin origin) {
        return KeywordLine.of(TextFile.of(origin.options(), "the options"));
    }
}
