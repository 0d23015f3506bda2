package io.filmgate.film.storedprint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SessionOption;
import io.filmgate.film.pixels.HardcopyCopier;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Writes a job that came by DICOM Print as a folder that intake reads: Stored Prints, their images and a ticket. */
public final class StoredPrintFolder {
    private final Path folder;
    private final FileOperations disk;
    private final String study = Uid.create();
    private final String series = Uid.create();
    private final List<String> facts = new ArrayList<>();
    private int images;

    private StoredPrintFolder(Path folder, FileOperations disk) {
        this.folder = folder;
        this.disk = disk;
    }

    /**
     * Makes the folder, unsynced. Gives a digest that is the same for the same films, whatever their UIDs, their
     * transfer syntax and their session.
     */
    public static String write(PrintJob job, Path folder, FileOperations disk) throws IOException {
        StoredPrintFolder writer = new StoredPrintFolder(folder, disk);
        disk.makeFolder(folder);
        for (int number = 1; number <= job.films().size(); number++) {
            writer.write(job.films().get(number - 1), number);
        }
        String ticket = ticket(job.session());
        if (!ticket.isEmpty()) {
            disk.write(folder.resolve("print.job"), ticket.getBytes(UTF_8));
        }
        return Sha256.hex(writer.facts);
    }

    private void write(Film film, int number) throws IOException {
        facts.add(film.format().text() + film.attributes().values() + film.annotations());
        List<ImageBox> boxes = new ArrayList<>();
        for (ImageBox box : film.images()) {
            Checksum pixels = new CRC32C();
            HardcopyImage image =
                    HardcopyCopier.copy(box.image(), newId(), folder.resolve("image-" + ++images + ".dcm"), pixels);
            boxes.add(new ImageBox(box.position(), image, box.attributes(), box.lut()));
            facts.add(List.of(
                            box.position(),
                            box.attributes().values(),
                            box.lut().map(StoredPrintFolder::describe).orElse(""),
                            image.columns(),
                            image.rows(),
                            image.bitsStored(),
                            image.inverted(),
                            image.aspectRatio(),
                            pixels.getValue())
                    .toString());
        }
        Film stored = new Film(
                film.format(), film.attributes().markedAsSent(), boxes, film.annotations(), film.characterSet());
        disk.write(folder.resolve("film-" + number + ".dcm"), StoredPrintWriter.encode(stored, newId()));
    }

    private ObjectId newId() {
        return new ObjectId(study, series, Uid.create());
    }

    private static String describe(PresentationLut lut) {
        return lut instanceof PresentationLut.Table table
                ? table.bits() + " bits " + Arrays.hashCode(table.entries())
                : lut.toString();
    }

    private static String ticket(PrintAttributes session) {
        StringBuilder lines = new StringBuilder();
        for (SessionOption option : SessionOption.values()) {
            option.in(session).ifPresent(value -> lines.append(option.keyword() + " " + quoted(value) + "\n"));
        }
        return lines.toString();
    }

    /** In quotes that it does not hold itself, so that a label which begins with a quote or a colon is read back whole. */
    private static String quoted(String value) {
        for (String pair : List.of("\"\"", "''", "\u201C\u201D", "\u2018\u2019")) {
            if (value.indexOf(pair.charAt(1)) < 0) {
                return pair.charAt(0) + value + pair.charAt(1);
            }
        }
        return value;
    }
}
