package io.filmgate.compose;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** DICOM images for tests. */
public final class Images {
    static final String STORAGE = "1.2.840.10008.5.1.4.1.1.";

    private Images() {}

    /** Twelve bits in sixteen, unsigned. More cells than one frame holds make more frames. */
    public static DataSet grey(int columns, int rows, int... cells) {
        DataSet data = header(columns, rows, 16, 12).putWords(Tag.PIXEL_DATA, cells);
        return cells.length > columns * rows ? data.put(Tag.NUMBER_OF_FRAMES, cells.length / (columns * rows)) : data;
    }

    /** Noise whose window leaves every value as it is. */
    public static DataSet plain(int columns, int rows) {
        return window(grey(columns, rows, noise(columns * rows, 4096)), "2048", "4096");
    }

    static DataSet bytes(int columns, int rows, String photometric, int... cells) {
        byte[] bytes = new byte[cells.length + cells.length % 2];
        IntStream.range(0, cells.length).forEach(at -> bytes[at] = (byte) cells[at]);
        return header(columns, rows, 8, 8)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, photometric)
                .put(Tag.SAMPLES_PER_PIXEL, photometric.matches("RGB|YBR.*") ? 3 : 1)
                .put(Tag.PLANAR_CONFIGURATION, 0)
                .put(Tag.PIXEL_DATA, new Value.Bytes(Vr.OB, bytes));
    }

    static DataSet window(DataSet data, String center, String width) {
        return data.put(Tag.WINDOW_CENTER, center).put(Tag.WINDOW_WIDTH, width);
    }

    static DataSet depth(DataSet data, int stored, int highBit, boolean signed) {
        return data.put(Tag.BITS_STORED, stored)
                .put(Tag.HIGH_BIT, highBit)
                .put(Tag.PIXEL_REPRESENTATION, signed ? 1 : 0);
    }

    /** Mid grey all over. */
    static DataSet flat(int columns, int rows) {
        return window(
                grey(
                        columns,
                        rows,
                        IntStream.generate(() -> 2000).limit(columns * rows).toArray()),
                "2048",
                "4096");
    }

    /** An overlay in group 6000, at the top left, from rows of text in which # is set. */
    static DataSet overlay(DataSet data, String type, String... rows) {
        String all = String.join("", rows);
        BitSet bits = new BitSet();
        IntStream.range(0, all.length()).forEach(at -> bits.set(at, all.charAt(at) == '#'));
        return data.put(Tag.OVERLAY_ROWS, rows.length)
                .put(Tag.OVERLAY_COLUMNS, rows[0].length())
                .put(Tag.OVERLAY_TYPE, type)
                .putWords(Tag.OVERLAY_ORIGIN, 1, 1)
                .put(
                        Tag.OVERLAY_DATA,
                        new Value.Bytes(Vr.OW, Arrays.copyOf(bits.toByteArray(), (all.length() + 15) / 16 * 2)));
    }

    /** Little-endian numbers of a VR: FL or OF, FD or OD, and otherwise 32-bit integers. */
    static Value numbers(Vr vr, double... numbers) {
        ByteBuffer bytes =
                ByteBuffer.allocate(numbers.length * Math.max(4, vr.wordSize())).order(ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            switch (vr) {
                case FL, OF -> bytes.putFloat((float) number);
                case FD, OD -> bytes.putDouble(number);
                default -> bytes.putInt((int) (long) number);
            }
        }
        return new Value.Bytes(vr, bytes.array());
    }

    static int[] noise(int count, int bound) {
        return new Random(count).ints(count, 0, bound).toArray();
    }

    public static Path write(Path file, DataSet data) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, DicomFile.encode(data));
    }

    /** Signed 12-bit -2048, -1, 0 and 2047, as OpenJPEG codes them without loss. */
    static Path writeJpeg2000(Path file) throws IOException {
        byte[] coded = HexFormat.of()
                .parseHex(
                        "FF4FFF5100290000000000040000000100000000000000000000000400000001000000000000000000018B0101"
                                + "FF52000C00000001000004040001FF5C00044060FF640005000178FF90000A0000000000170001FF93DFE01806CB08A57FC4FFD9");
        return writeCoded(file, "4.90", depth(header(4, 1, 16, 12), 12, 11, true), coded);
    }

    /** One fragment for each frame. {@code syntax} is the end of the transfer syntax's UID. */
    static Path writeCoded(Path file, String syntax, DataSet attributes, byte[]... frames) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(meta("1.2.840.10008.1.2." + syntax));
        out.writeBytes(DataSetWriter.encode(attributes, TransferSyntax.EXPLICIT_LITTLE));
        out.writeBytes(HexFormat.of().parseHex("E07F10004F420000FFFFFFFF" + "FEFF00E000000000"));
        for (byte[] frame : frames) {
            int even = frame.length + frame.length % 2;
            out.writeBytes(ByteBuffer.allocate(8 + even)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(0xE000FFFE)
                    .putInt(even)
                    .put(frame)
                    .array());
        }
        out.writeBytes(HexFormat.of().parseHex("FEFFDDE000000000"));
        return Files.write(file, out.toByteArray());
    }

    static byte[] meta(String syntaxUid) {
        return DataSetWriter.encode(
                new DataSet().put(Tag.TRANSFER_SYNTAX_UID, syntaxUid), TransferSyntax.EXPLICIT_LITTLE);
    }

    static DataSet code(String value, String scheme, String meaning) {
        return new DataSet()
                .put(Tag.CODE_VALUE, value)
                .put(Tag.CODING_SCHEME_DESIGNATOR, scheme)
                .put(Tag.CODE_MEANING, meaning);
    }

    /** A Key Object Selection document with that DCM title. */
    public static DataSet keyObjects(String title, DataSet... named) {
        return object("88.59")
                .put(Tag.MODALITY, "KO")
                .put(Tag.CONCEPT_NAME_CODE_SEQUENCE, List.of(code(title, "DCM", "A title")))
                .put(
                        Tag.CONTENT_SEQUENCE,
                        Stream.of(named)
                                .map(one -> new DataSet()
                                        .put(Tag.REFERENCED_SOP_INSTANCE_UID, one.text(Tag.SOP_INSTANCE_UID)))
                                .map(reference -> new DataSet().put(Tag.REFERENCED_SOP_SEQUENCE, List.of(reference)))
                                .toList());
    }

    /** Adds a functional group macro to an item of the functional groups. */
    static DataSet macro(DataSet groups, Tag macro, DataSet content) {
        return groups.put(macro, List.of(content));
    }

    static Path writeImplicit(Path file, DataSet data) throws IOException {
        return write(file, data, TransferSyntax.IMPLICIT_LITTLE);
    }

    static Path write(Path file, DataSet data, TransferSyntax syntax) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, meta(syntax.uid()));
        return Files.write(file, DataSetWriter.encode(data, syntax), StandardOpenOption.APPEND);
    }

    static DataSet object(String classEnding) {
        return new DataSet()
                .put(Tag.SOP_CLASS_UID, STORAGE + classEnding)
                .put(Tag.SOP_INSTANCE_UID, Uid.create())
                .put(Tag.MODALITY, "OT")
                .put(Tag.PATIENT_NAME, "Test^Pattern")
                .put(Tag.PATIENT_ID, "T1")
                .put(Tag.STUDY_INSTANCE_UID, "2.25.1")
                .put(Tag.SERIES_INSTANCE_UID, "2.25.2");
    }

    static DataSet header(int columns, int rows, int allocated, int stored) {
        return depth(object("7"), stored, stored - 1, false)
                .put(Tag.SAMPLES_PER_PIXEL, 1)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME2")
                .put(Tag.COLUMNS, columns)
                .put(Tag.ROWS, rows)
                .put(Tag.BITS_ALLOCATED, allocated);
    }
}
