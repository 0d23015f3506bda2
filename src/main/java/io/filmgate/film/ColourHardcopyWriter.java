package io.filmgate.film;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Writes an 8-bit RGB Hardcopy Color image a row at a time. The file is by plane, as printers take it.
 *
 * @param aspectRatio {@code vertical\horizontal}, or empty for square pixels
 */
public record ColourHardcopyWriter(ObjectId id, Patient patient, int columns, int rows, String aspectRatio) {
    private static final int STRIP_BYTES = 128 << 10;

    /** Asked for each row in turn, from the top. */
    public interface Rows {
        /** Fills in red, green and blue of the first pixel, then of the second, and so on; 0 is black and 255 is full. */
        void fill(int row, byte[] rgb) throws IOException;
    }

    public HardcopyImage write(Path file, Rows source) throws IOException {
        long plane = (long) columns * rows;
        byte[] header = DicomFile.encode(describe(3 * plane + plane % 2));
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
            writeAt(0, ByteBuffer.wrap(header), out);
            int stripRows = Math.max(1, Math.min(rows, STRIP_BYTES / columns));
            byte[] rgb = new byte[3 * columns];
            byte[][] strips = new byte[3][stripRows * columns];
            for (int top = 0; top < rows; top += stripRows) {
                int count = Math.min(stripRows, rows - top);
                for (int row = 0; row < count; row++) {
                    source.fill(top + row, rgb);
                    split(rgb, strips, row * columns);
                }
                for (int channel = 0; channel < 3; channel++) {
                    writeAt(
                            header.length + channel * plane + (long) top * columns,
                            ByteBuffer.wrap(strips[channel], 0, count * columns),
                            out);
                }
            }
            writeAt(header.length + 3 * plane, ByteBuffer.allocate((int) (plane % 2)), out);
        }
        return HardcopyImage.read(file, String.valueOf(file.getFileName()));
    }

    /** Adds the attributes in which an RGB image differs from an 8-bit grey one. */
    public static DataSet describeRgb(DataSet image, boolean byPlane) {
        return image.put(Tag.SAMPLES_PER_PIXEL, 3)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, "RGB")
                .put(Tag.PLANAR_CONFIGURATION, byPlane ? 1 : 0);
    }

    private DataSet describe(long pixelBytes) {
        DataSet data = describeRgb(id.putInto(patient.toDataSet(), Tag.SOP_INSTANCE_UID), true)
                .put(Tag.SOP_CLASS_UID, Uid.HARDCOPY_COLOR)
                .put(Tag.MODALITY, "HC")
                .put(Tag.ROWS, rows)
                .put(Tag.COLUMNS, columns)
                .put(Tag.BITS_ALLOCATED, 8)
                .put(Tag.BITS_STORED, 8)
                .put(Tag.HIGH_BIT, 7)
                .put(Tag.PIXEL_REPRESENTATION, 0)
                .put(Tag.PIXEL_DATA, new Value.Bulk(Vr.OW, 0, pixelBytes));
        return aspectRatio.isEmpty() ? data : data.put(Tag.PIXEL_ASPECT_RATIO, aspectRatio);
    }

    private void split(byte[] rgb, byte[][] strips, int start) {
        for (int channel = 0; channel < 3; channel++) {
            byte[] strip = strips[channel];
            for (int column = 0; column < columns; column++) {
                strip[start + column] = rgb[3 * column + channel];
            }
        }
    }

    private static void writeAt(long position, ByteBuffer bytes, FileChannel out) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += out.write(bytes, at);
        }
    }
}
