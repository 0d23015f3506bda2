package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.film.tone.PresentationLut;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Makes the files of {@code data/samples/print} and {@code data/samples/modality}. */
final class SampleFiles {
    private static final String ROOT = "2.25.94107325581244873120663907415528301";
    private static final Patient PATIENT = new Patient("SAMPLE", "", "PHANTOM^SYNTHETIC", "");

    private SampleFiles() {}

    static void write(Path samples) throws IOException {
        Path folder = Files.createDirectories(samples.resolve("print"));
        pattern(folder);
        series(folder);
        study(Files.createDirectories(folder.resolve("study")));
        ordinaryImage(folder.resolve("ordinary-image.dcm"));
        coronalSeries(Files.createDirectories(samples.resolve("modality")));
    }

    private static void pattern(Path folder) throws IOException {
        HardcopyImage image = hardcopy(folder.resolve("pattern-image.dcm"), id(1, 1), SamplePictures.testPattern());
        Film film = new Film(
                DisplayFormat.standard(1, 1),
                new PrintAttributes(Map.of(Tag.FILM_SIZE_ID, "8INX10IN", Tag.FILM_ORIENTATION, "PORTRAIT")),
                List.of(new ImageBox(1, image, PrintAttributes.NONE, Optional.empty())),
                List.of(),
                CharacterSet.DEFAULT);
        Files.write(folder.resolve("pattern.dcm"), StoredPrintWriter.encode(film, id(2, 1)));
    }

    private static void series(Path folder) throws IOException {
        int[] curve = IntStream.range(0, 4096)
                .map(value -> (int) Math.round(4095 * StrictMath.pow(value / 4095.0, 1.15)))
                .toArray();
        Optional<PresentationLut> lut = Optional.of(new PresentationLut.Table(curve, 12, "Gamma 1.15"));
        List<ImageBox> boxes = new ArrayList<>();
        for (int slice = 1; slice <= SamplePictures.SLICES; slice++) {
            Path file = folder.resolve(String.format(Locale.ROOT, "phantom-image-%02d.dcm", slice));
            boxes.add(new ImageBox(
                    slice, hardcopy(file, id(3, slice), SamplePictures.axialSlice(slice)), PrintAttributes.NONE, lut));
        }
        PrintAttributes attributes = new PrintAttributes(Map.of(
                Tag.FILM_SIZE_ID,
                "14INX17IN",
                Tag.FILM_ORIENTATION,
                "LANDSCAPE",
                Tag.BORDER_DENSITY,
                "200",
                Tag.ANNOTATION_DISPLAY_FORMAT_ID,
                "LABEL"));
        Annotation label = new Annotation(1, "Filmgate sample - synthetic phantom - not a patient");
        Film film = new Film(DisplayFormat.standard(4, 3), attributes, boxes, List.of(label), CharacterSet.DEFAULT);
        Files.write(folder.resolve("phantom.dcm"), StoredPrintWriter.encode(film, id(4, 1)));
    }

    /** Axial MR slices with all that the labels show. */
    private static void study(Path folder) throws IOException {
        SamplePhantom head = new SamplePhantom();
        for (int slice = 1; slice <= 6; slice++) {
            double z = -18 + 12 * (slice - 1);
            HardcopyImage draft = mrSlice(folder, 6, slice, (right, down) -> head.tone(right, down, z));
            draft.file()
                    .data()
                    .put(0x0008103E, text(Vr.LO, "T2 axial"))
                    .put(Tag.SERIES_NUMBER, 2)
                    .put(Tag.IMAGE_POSITION_PATIENT, "-108.8\\-108.8\\" + z)
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\1\\0");
            deflate(draft);
        }
    }

    /** The study of the README's film: axial slices, and a sagittal localizer in their frame of reference. */
    static Path studyWithScout(Path folder) throws IOException {
        SamplePhantom head = new SamplePhantom();
        for (int slice = 0; slice <= 11; slice++) {
            boolean scout = slice == 0;
            double z = -48 + 9 * slice;
            HardcopyImage draft = mrSlice(
                    folder,
                    8,
                    slice + 1,
                    (right, down) -> scout ? head.tone(7, right, -down) : head.tone(right, down, z));
            draft.file()
                    .data()
                    .put(Tag.SERIES_DESCRIPTION, scout ? "Localizer" : "T2 axial")
                    .put(Tag.SERIES_NUMBER, scout ? 1 : 2)
                    .put(Tag.INSTANCE_NUMBER, Math.max(1, slice))
                    .put(Tag.FRAME_OF_REFERENCE_UID, ROOT + ".9")
                    .put(0x00180080, text(Vr.DS, "4000"))
                    .put(Tag.ECHO_TIME, "96")
                    .put(Tag.IMAGE_POSITION_PATIENT, scout ? "7\\-108.8\\108.8" : "-108.8\\-108.8\\" + z)
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, scout ? "0\\1\\0\\0\\0\\-1" : "1\\0\\0\\0\\1\\0");
            deflate(draft);
        }
        return folder;
    }

    /** What the demo's scanner sends over DICOM. */
    private static void coronalSeries(Path folder) throws IOException {
        SamplePhantom head = new SamplePhantom();
        for (int slice = 1; slice <= 4; slice++) {
            double y = -24 + 16 * (slice - 1);
            HardcopyImage draft = mrSlice(folder, 7, slice, (right, down) -> head.tone(right, y, -down));
            draft.file()
                    .data()
                    .put(0x0008103E, text(Vr.LO, "T2 coronal"))
                    .put(Tag.SERIES_NUMBER, 3)
                    .put(Tag.IMAGE_POSITION_PATIENT, "-108.8\\" + y + "\\108.8")
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\0\\-1");
            deflate(draft);
        }
    }

    /** {@code tone} takes millimetres to the right of the image's middle, and below it. */
    private static HardcopyImage mrSlice(Path folder, int series, int slice, DoubleBinaryOperator tone)
            throws IOException {
        int side = 256;
        double pixel = 0.85;
        HardcopyImage draft = new HardcopyWriter(id(series, slice), PATIENT, side, side, "")
                .write(folder.resolve("slice-" + slice + ".dcm"), (row, values) -> {
                    for (int column = 0; column < side; column++) {
                        double level = tone.applyAsDouble((column - side / 2.0) * pixel, (row - side / 2.0) * pixel);
                        values[column] = (short) (16 * Math.round(255 * level));
                    }
                });
        draft.file()
                .data()
                .put(Tag.SOP_CLASS_UID, "1.2.840.10008.5.1.4.1.1.4")
                .put(Tag.MODALITY, "MR")
                .put(Tag.STUDY_DATE, "20260115")
                .put(Tag.STUDY_TIME, "093000")
                .put(Tag.ACCESSION_NUMBER, "SAMPLE-1")
                .put(0x00080080, text(Vr.LO, "Filmgate sample"))
                .put(Tag.STUDY_DESCRIPTION, "Synthetic head, not a patient")
                .put(0x00180050, text(Vr.DS, "4"))
                .put(Tag.INSTANCE_NUMBER, slice)
                .put(Tag.PIXEL_SPACING, pixel + "\\" + pixel)
                .put(Tag.WINDOW_CENTER, "2000")
                .put(Tag.WINDOW_WIDTH, "3800");
        return draft;
    }

    private static Value text(Vr vr, String text) {
        return new Value.Bytes(vr, text.getBytes(US_ASCII));
    }

    /** A Secondary Capture with a window, as a modality might export. */
    private static void ordinaryImage(Path file) throws IOException {
        SampleCanvas canvas = SamplePictures.coronalSlice();
        HardcopyImage draft =
                new HardcopyWriter(id(5, 1), PATIENT, canvas.width, canvas.height, "").write(file, canvas);
        String spacing = SamplePictures.SLICE_SPACING + "\\" + SamplePictures.SLICE_SPACING;
        draft.file()
                .data()
                .put(Tag.SOP_CLASS_UID, "1.2.840.10008.5.1.4.1.1.7")
                .put(Tag.MODALITY, "OT")
                .put(0x00080064, new Value.Bytes(Vr.CS, new byte[] {'S', 'Y', 'N'}))
                .put(Tag.SERIES_NUMBER, 5)
                .put(Tag.INSTANCE_NUMBER, 1)
                .put(Tag.PIXEL_SPACING, spacing)
                .put(Tag.WINDOW_CENTER, "2000")
                .put(Tag.WINDOW_WIDTH, "3800");
        deflate(draft);
    }

    private static HardcopyImage hardcopy(Path file, ObjectId id, SampleCanvas canvas) throws IOException {
        deflate(new HardcopyWriter(id, PATIENT, canvas.width, canvas.height, "").write(file, canvas));
        return HardcopyImage.read(file, file.toString());
    }

    private static void deflate(HardcopyImage image) throws IOException {
        DicomFile file = image.file();
        byte[] plain = Files.readAllBytes(file.path());
        DataSet meta = new DataSet();
        file.meta().elements().tailMap(Tag.FILE_META_VERSION.code()).forEach(meta::put);
        meta.put(Tag.MEDIA_STORAGE_SOP_CLASS_UID, file.sopClass())
                .put(Tag.TRANSFER_SYNTAX_UID, Uid.DEFLATED_EXPLICIT_LITTLE);
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        try (OutputStream out = Files.newOutputStream(file.path())) {
            out.write(plain, 0, DicomFile.SIGNATURE_BYTES);
            out.write(DataSetWriter.encodeGroup(Tag.FILE_META_GROUP_LENGTH, meta, TransferSyntax.EXPLICIT_LITTLE));
            DeflaterOutputStream body = new DeflaterOutputStream(out, deflater);
            body.write(DataSetWriter.encode(file.data(), TransferSyntax.EXPLICIT_LITTLE));
            body.write(
                    plain, (int) image.pixels().offset(), (int) image.pixels().length());
            body.finish();
            out.write(new byte[(int) deflater.getBytesWritten() % 2]);
        } finally {
            deflater.end();
        }
    }

    private static ObjectId id(int series, int instance) {
        return new ObjectId(ROOT, ROOT + "." + series, ROOT + "." + series + "." + instance);
    }
}
