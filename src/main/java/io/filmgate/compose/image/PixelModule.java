package io.filmgate.compose.image;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The Image Pixel module (PS3.3 §C.7.6.3), checked. A cell is the bits that hold one sample; a double is held as a float. */
record PixelModule(
        int columns,
        int rows,
        int frames,
        Photometric photometric,
        boolean planar,
        int bitsAllocated,
        int bitsStored,
        int highBit,
        boolean signed,
        boolean floating) {

    enum Photometric {
        MONOCHROME1,
        MONOCHROME2,
        PALETTE_COLOR,
        RGB,
        YBR_FULL,
        YBR_FULL_422,
        YBR_PARTIAL_422,
        YBR_RCT,
        YBR_ICT;

        boolean isGrey() {
            return this == MONOCHROME1 || this == MONOCHROME2;
        }

        boolean sharesChroma() {
            return this == YBR_FULL_422 || this == YBR_PARTIAL_422;
        }

        /** What decoded samples are, where their codestream says that they are YCC or RGB. */
        Photometric decodedFrom(boolean ycc, boolean rgb) {
            if (samples() == 1) {
                return this;
            }
            if (ycc) {
                return this == YBR_PARTIAL_422 ? this : YBR_FULL;
            }
            return rgb || this == YBR_RCT || this == YBR_ICT ? RGB : this;
        }

        int samples() {
            return isGrey() || this == PALETTE_COLOR ? 1 : 3;
        }
    }

    static PixelModule read(DicomFile file) throws BadInputException {
        DataSet data = file.data();
        int columns = required(file, Tag.COLUMNS);
        int rows = required(file, Tag.ROWS);
        int allocated = required(file, Tag.BITS_ALLOCATED);
        int frames = data.text(Tag.NUMBER_OF_FRAMES).isEmpty() ? 1 : required(file, Tag.NUMBER_OF_FRAMES);
        Page.checkSize(file.name(), columns, rows);
        Page.checkCount(file.name(), frames);
        Photometric photometric = photometric(file);
        boolean floating = data.value(Tag.PIXEL_DATA).isEmpty();
        if (floating) {
            if (!photometric.isGrey()
                    || allocated != (data.value(Tag.FLOAT_PIXEL_DATA).isPresent() ? 32 : 64)) {
                throw unsupported(file, "floating-point pixels in colour, or with the wrong Bits Allocated,");
            }
            return new PixelModule(columns, rows, frames, photometric, false, allocated, 32, 31, true, true);
        }
        if (allocated == 12 && !isPacked(file, (long) columns * rows * frames)) {
            allocated = 16;
        }
        boolean usual =
                allocated == 8 || allocated == 16 || allocated == 32 && photometric != Photometric.PALETTE_COLOR;
        boolean packed = (allocated == 1 || allocated == 12)
                && photometric.samples() == 1
                && data(file).orElseThrow() instanceof Value.Bulk;
        if (!usual && !packed) {
            throw unsupported(file, allocated + "-bit " + photometric + " pixels");
        }
        int stored = data.number(Tag.BITS_STORED).orElse(required(file, Tag.BITS_ALLOCATED));
        int high = data.number(Tag.HIGH_BIT).orElse(stored - 1);
        if (stored < 1 || high < stored - 1 || high >= allocated) {
            throw file.error(
                    stored + " bits stored with high bit " + high + " do not fit " + allocated + " bits allocated",
                    "export it again");
        }
        return new PixelModule(
                columns,
                rows,
                frames,
                photometric,
                data.number(Tag.PLANAR_CONFIGURATION).orElse(0) == 1,
                allocated,
                stored,
                high,
                data.number(Tag.PIXEL_REPRESENTATION).orElse(0) == 1,
                false);
    }

    /** Integer, float or double pixel data. */
    static Optional<Value> data(DicomFile file) {
        return Stream.of(Tag.PIXEL_DATA, Tag.FLOAT_PIXEL_DATA, Tag.DOUBLE_FLOAT_PIXEL_DATA)
                .flatMap(tag -> file.data().value(tag).stream())
                .findFirst();
    }

    private static BadInputException unsupported(DicomFile file, String what) {
        return new BadInputException(
                ProblemCode.UNSUPPORTED_IMAGE,
                file.name() + ": " + what + " cannot be printed",
                "export it as 8- to 16-bit grey or RGB");
    }

    int samples() {
        return photometric.samples();
    }

    int cellBytes() {
        return bitsAllocated / 8;
    }

    void checkShape(DecoderErrorTranslator guard, int codedColumns, int codedRows, int codedSamples)
            throws BadInputException {
        if (codedColumns != columns || codedRows != rows || codedSamples != samples()) {
            throw guard.damaged("its size or number of samples is not what the attributes say");
        }
    }

    /** Whether cells share bytes. */
    boolean isPacked() {
        return bitsAllocated % 8 != 0;
    }

    /** Whether there are too many stored values for a table, so that {@link #levels} and codes cannot be used. */
    boolean isWide() {
        return bitsStored > 16;
    }

    /** The stored value in a cell of any depth. */
    double stored(int cell) {
        if (floating) {
            return Float.intBitsToFloat(cell);
        }
        int top = cell << (31 - highBit);
        return signed ? top >> (32 - bitsStored) : Integer.toUnsignedLong(top) >> (32 - bitsStored);
    }

    /** The lowest stored value there can be. Floats have no natural range, and are given 0 to 1. */
    double least() {
        return signed && !floating ? -Math.scalb(1.0, bitsStored - 1) : 0;
    }

    double most() {
        return floating ? 1 : least() + Math.scalb(1.0, bitsStored) - 1;
    }

    /** The number of stored values there can be. */
    int levels() {
        return 1 << bitsStored;
    }

    /** The stored bits of a cell, as an index below {@link #levels}. */
    int code(int cell) {
        return cell >> (highBit + 1 - bitsStored) & (levels() - 1);
    }

    /** The stored value that a code stands for. */
    int value(int code) {
        return signed && code >= levels() / 2 ? code - levels() : code;
    }

    /** The value of a US or SS attribute that follows Pixel Representation. */
    int word(int word) {
        return signed ? (short) word : word;
    }

    /** Some files say 12 bits allocated, and give each pixel a word or compress it. */
    private static boolean isPacked(DicomFile file, long cells) {
        return data(file).orElseThrow() instanceof Value.Bulk bulk && bulk.length() < 2 * cells;
    }

    private static Photometric photometric(DicomFile file) throws BadInputException {
        String term = file.data().text(Tag.PHOTOMETRIC_INTERPRETATION);
        String name = term.toUpperCase(Locale.ROOT).replace(' ', '_');
        Photometric found = Stream.of(Photometric.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> unsupported(file, "photometric interpretation " + TextFile.quote(term)));
        if (file.data().number(Tag.SAMPLES_PER_PIXEL).orElse(found.samples()) != found.samples()) {
            throw file.error(
                    term + " needs " + found.samples() + " as its " + Tag.SAMPLES_PER_PIXEL.describe(),
                    "export it again");
        }
        return found;
    }

    private static int required(DicomFile file, Tag tag) throws BadInputException {
        int number = file.data().number(tag).orElse(0);
        if (number < 1) {
            throw file.error(tag.describe() + " must be 1 or more", "export it again");
        }
        return number;
    }
}
