package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads an input as a job's content. Spool commands and Stored Prints name files in the database. */
public record ContentReader(TimeLimitedDatabase database) implements StoredPrint.Images {
    /** {@code nearby} has the images that came beside a Stored Print; the database comes after it. */
    public JobContent read(InputKind kind, Input input, StoredPrint.Images nearby) throws IOException {
        return switch (kind) {
            case SPOOL_COMMAND ->
                new JobContent.Films(read(SpoolCommand.read(input.path(), input.name()), input.name()));
            case STORED_PRINT ->
                new JobContent.Films(PrintJob.of(
                        PrintAttributes.NONE, List.of(film(StoredPrint.read(input.path(), input.name()), nearby))));
            case HL7 ->
                throw new BadInputException(
                        ProblemCode.BAD_HL7,
                        input.name() + ": it has HL7 messages, and no images",
                        "drop it into a printer's folder, or send its messages to the HL7 port");
            default -> new JobContent.Images(List.of(input));
        };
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
            return near.isPresent() ? near : find(id);
        });
    }

    @Override
    public Optional<HardcopyImage> find(ObjectId id) throws IOException {
        return database.ask(index -> index.find(id));
    }
}
