package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;

/**
 * The attributes of unsigned grey pixels (PS3.3 §C.7.6.3), as hardcopy files and image boxes have them.
 *
 * @param inverted whether they are MONOCHROME1
 * @param aspectRatio {@code vertical\horizontal}, or empty for square pixels
 */
public record ImagePixelModule(
        int columns, int rows, int bitsAllocated, int bitsStored, boolean inverted, String aspectRatio) {
    /** In the fewest whole bytes that hold those bits. */
    public static ImagePixelModule of(int columns, int rows, int bits, boolean inverted, String aspectRatio) {
        return new ImagePixelModule(columns, rows, bits > 8 ? 16 : 8, bits, inverted, aspectRatio);
    }

    public DataSet putInto(DataSet data, Value pixels) {
        data.put(Tag.SAMPLES_PER_PIXEL, 1)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, inverted ? "MONOCHROME1" : "MONOCHROME2")
                .put(Tag.ROWS, rows)
                .put(Tag.COLUMNS, columns)
                .put(Tag.BITS_ALLOCATED, bitsAllocated)
                .put(Tag.BITS_STORED, bitsStored)
                .put(Tag.HIGH_BIT, bitsStored - 1)
                .put(Tag.PIXEL_REPRESENTATION, 0)
                .put(Tag.PIXEL_DATA, pixels);
        return aspectRatio.isEmpty() ? data : data.put(Tag.PIXEL_ASPECT_RATIO, aspectRatio);
    }
}
