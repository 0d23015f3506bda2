package io.filmgate.intake;

import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.Ticket;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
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
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Turns an input of any kind into films. */
public final class PrintJobFactory {
    /** What a file is, going by its content. */
    public enum Kind {
        STORED_PRINT,
        HARDCOPY_IMAGE,
        DICOMDIR,
        OTHER
    }

    /** Made only if something has to be composed. */
    public interface WorkFolder {
        Path get() throws IOException;
    }

    private final HomeContext site;

    public PrintJobFactory(HomeContext site) {
        this.site = site;
    }

    public static Kind kindOf(Path path, String name) throws IOException {
        if (Files.isDirectory(path)) {
            return Kind.OTHER;
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (!DicomFile.looksLikeDicom(in.readNBytes(DicomFile.SIGNATURE_BYTES))) {
                return Kind.OTHER;
            }
        }
        return switch (DicomFile.readThrough(path, name, Tag.SOP_INSTANCE_UID).sopClass()) {
            case Uid.STORED_PRINT -> Kind.STORED_PRINT;
            case Uid.HARDCOPY_GRAYSCALE -> Kind.HARDCOPY_IMAGE;
            case Uid.MEDIA_STORAGE_DIRECTORY -> Kind.DICOMDIR;
            default -> Kind.OTHER;
        };
    }

    /** {@code nearby} has the images that were dropped beside a Stored Print; the database comes after it. */
    public PrintJob read(JobOrigin origin, Path input, StoredPrint.Images nearby, WorkFolder work) throws IOException {
        List<KeywordLine> options = KeywordLine.of(TextFile.of(origin.options(), "the options"));
        if (origin.kind() == JobOrigin.Kind.COMMAND) {
            PrintJob job = read(SpoolCommand.read(input, origin.source()), origin.source());
            return PrintJob.of(withOptions(job.session(), options), job.films());
        }
        if (kindOf(input, origin.source()) == Kind.STORED_PRINT) {
            return PrintJob.of(
                    withOptions(PrintAttributes.NONE, options),
                    List.of(film(StoredPrint.read(input, origin.source()), nearby)));
        }
        return new Composer(
                        site.home().config(),
                        site.home().settings(),
                        DicomFolderIndex.imagesIn(site.home().database()))
                .compose(
                        List.of(new Input(input, origin.source())),
                        Ticket.of(options),
                        site.home().config().printer(origin.printer()),
                        work.get(),
                        Progress.NONE);
    }

    public PrintJob read(SpoolCommand command, String name) throws IOException {
        ObjectId id = command.storedPrint()
                .orElseThrow(
                        () -> new BadInputException("bad-command", name + ": terminate is only for dcmprscu --spool"));
        Film film =
                site.database().ask(database -> database.storedPrint(id, name).film(database));
        return PrintJob.of(command.session(), List.of(film));
    }

    private static PrintAttributes withOptions(PrintAttributes session, List<KeywordLine> options)
            throws BadInputException {
        PrintAttributes changed = session;
        for (KeywordLine line : options) {
            changed = SessionOption.ofKeyword(line.keyword())
                    .orElseThrow(() -> new BadInputException(
                            "bad-option",
                            line.place() + ": " + TextFile.quote(line.keyword())
                                    + " cannot apply to a Stored Print, which is laid out already"))
                    .set(changed, line.value(), line.place());
        }
        return changed;
    }

    public Film film(StoredPrint print, StoredPrint.Images nearby) throws IOException {
        return print.film(id -> {
            Optional<HardcopyImage> near = nearby.find(id);
            return near.isPresent() ? near : site.database().ask(database -> database.find(id));
        });
    }
}
