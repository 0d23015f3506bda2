package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageOrigin;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a 12-bit Hardcopy Grayscale image a row at a time.
 *
 * @param aspectRatio {@code vertical\horizontal}, or empty for square pixels
 */
public record HardcopyWriter(
        ObjectId id, Patient patient, int columns, int rows, String aspectRatio, ImageOrigin origin) {
    public static final int WHITE = 4095;

    public HardcopyWriter(ObjectId id, Patient patient, int columns, int rows, String aspectRatio) {
        this(id, patient, columns, rows, aspectRatio, ImageOrigin.UNKNOWN);
    }

    /** Asked for each row in turn, from the top. */
    public interface Rows {
        /** Fills in values from 0 (black) to {@link HardcopyWriter#WHITE}. */
        void fill(int row, short[] values) throws IOException;
    }

    public HardcopyImage write(Path file, Rows source) throws IOException {
        return write(HardcopyFile.plain(file), source);
    }

    public HardcopyImage write(HardcopyFile file, Rows source) throws IOException {
        return file.write(describe(Uid.HARDCOPY_GRAYSCALE, 12, 2L * columns * rows), out -> {
            short[] values = new short[columns];
            for (int row = 0; row < rows; row++) {
                source.fill(row, values);
                out.write(values);
            }
        });
    }

    /** The pixels are for an image of this size, and {@code source} is a link to the file of their picture. */
    public HardcopyImage write(LinkedImageFile file, LinkedPixels pixels, SourceFile source) throws IOException {
        return file.add(describe(Uid.HARDCOPY_GRAYSCALE, 12, pixels.stored().length), pixels, source);
    }

    /** The attributes of a grey image of that depth, with a placeholder for its pixels. */
    DataSet describe(String sopClass, int bits, long pixelBytes) {
        DataSet data = id.putInto(patient.toDataSet(), Tag.SOP_INSTANCE_UID)
                .put(Tag.SOP_CLASS_UID, sopClass)
                .put(Tag.MODALITY, "HC");
        origin.putInto(data);
        return ImagePixelModule.of(columns, rows, bits, false, aspectRatio)
                .putInto(data, new Value.Bulk(Vr.OW, 0, pixelBytes));
    }
}
