package io.filmgate.testing;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.ColourHardcopyWriter;
import io.filmgate.film.pixels.HardcopyFile;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.preview.FilmPage;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Small films and printer profiles for tests. */
public final class Films {
    public static final Patient PATIENT = new Patient("T1", "", "Test^Pattern", "");

    private Films() {}

    public static ObjectId newId() {
        return new ObjectId("2.25.1", "2.25.2", Uid.create());
    }

    /** Every 12-bit value once, as 64 x 64 pixels. */
    public static HardcopyImage ramp(Path folder) throws IOException {
        return image(folder, 64, 64, (column, row) -> row * 64 + column);
    }

    public static HardcopyImage image(Path folder, int columns, int rows, IntBinaryOperator valueAt)
            throws IOException {
        return image(folder, PATIENT, columns, rows, valueAt);
    }

    public static HardcopyImage image(Path folder, Patient patient, int columns, int rows, IntBinaryOperator valueAt)
            throws IOException {
        ObjectId id = newId();
        Path file = Files.createDirectories(folder).resolve("HG_" + id.instance() + ".dcm");
        return new HardcopyWriter(id, patient, columns, rows, "").write(file, (row, values) -> {
            for (int column = 0; column < columns; column++) {
                values[column] = (short) valueAt.applyAsInt(column, row);
            }
        });
    }

    /** Each pixel is 0xRRGGBB. */
    public static HardcopyImage colour(Path folder, int columns, int rows, IntBinaryOperator rgbAt) throws IOException {
        ObjectId id = newId();
        Path file = Files.createDirectories(folder).resolve("HC_" + id.instance() + ".dcm");
        return new ColourHardcopyWriter(new HardcopyWriter(id, PATIENT, columns, rows, ""))
                .write(
                        HardcopyFile.plain(file),
                        (channel, plane) -> plane.write((row, values) -> {
                            for (int column = 0; column < columns; column++) {
                                values[column] = (short) ((rgbAt.applyAsInt(column, row) >> 16 - 8 * channel & 0xFF)
                                        * HardcopyWriter.WHITE
                                        / 255);
                            }
                        }));
    }

    /** The images side by side. */
    public static Film film(HardcopyImage... images) {
        List<ImageBox> boxes = IntStream.range(0, images.length)
                .mapToObj(at -> new ImageBox(at + 1, images[at], PrintAttributes.NONE, Optional.empty()))
                .toList();
        return new Film(
                DisplayFormat.standard(images.length, 1), PrintAttributes.NONE, boxes, List.of(), CharacterSet.DEFAULT);
    }

    /** Writes the film as SP_instance.dcm. */
    public static ObjectId store(Path folder, Film film) throws IOException {
        ObjectId id = newId();
        Files.write(storedPrintFile(folder, id), StoredPrintWriter.encode(film, id));
        return id;
    }

    public static Path storedPrintFile(Path folder, ObjectId id) {
        return folder.resolve("SP_" + id.instance() + ".dcm");
    }

    /** The text of a spool command; options are lines such as "copies 2". */
    public static String command(ObjectId id, String... options) {
        return String.join("\n", options) + "\nstudy " + id.study() + "\nseries " + id.series() + "\ninstance "
                + id.instance() + "\n";
    }

    /** The section of a loopback printer; keys are lines such as "Supports12Bit = false". */
    public static String section(String name, int port, String... keys) {
        return "[" + name + "]\n" + String.join("\n", keys) + "\nType = PRINTER\nHostname = 127.0.0.1\nAETitle = "
                + name + "\nPort = " + port + "\n";
    }

    /** A paper printer named OFFICE. */
    public static PrinterProfile paperPrinter(String uri, String... keys) throws IOException {
        return PrintersConfig.parse(
                        TextFile.of("[OFFICE]\nIppUri = " + uri + "\n" + String.join("\n", keys), "printers.cfg"),
                        Path.of("."))
                .printer("OFFICE");
    }

    public static PrinterProfile printer(int port, String... keys) throws IOException {
        return PrintersConfig.parse(TextFile.of(section("LAB", port, keys), "printers.cfg"), Path.of("."))
                .printer("LAB");
    }

    /** The film at its own size, with no printer's section and no medium. */
    public static FilmPage onLightBox(Film film) {
        return FilmPage.of(PrintJob.of(PrintAttributes.NONE, List.of(film)), Optional.empty())
                .get(0);
    }
}
