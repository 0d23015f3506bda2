package io.filmgate.compose.image;

import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.util.Locale;
import java.util.stream.Stream;

/** The Image Pixel module (PS3.3 §C.7.6.3), checked. A cell is the 8 or 16 bits that hold one sample. */
record PixelModule(
        int columns,
        int rows,
        int frames,
        Photometric photometric,
        boolean planar,
        int bitsAllocated,
        int bitsStored,
        int highBit,
        boolean signed) {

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
        if (allocated != 8 && allocated != 16) {
            throw unsupported(file, allocated + "-bit pixels");
        }
        int stored = data.number(Tag.BITS_STORED).orElse(allocated);
        int high = data.number(Tag.HIGH_BIT).orElse(stored - 1);
        if (stored < 1 || high < stored - 1 || high >= allocated) {
            throw file.error(stored + " bits stored with high bit " + high + " do not fit " + allocated
                    + " bits allocated; export it again");
        }
        return new PixelModule(
                columns,
                rows,
                frames,
                photometric(file),
                data.number(Tag.PLANAR_CONFIGURATION).orElse(0) == 1,
                allocated,
                stored,
                high,
                data.number(Tag.PIXEL_REPRESENTATION).orElse(0) == 1);
    }

    static BadInputException unsupported(DicomFile file, String what) {
        return new BadInputException(
                "unsupported-image",
                file.name() + ": " + what + " cannot be printed; export it as 8- to 16-bit grey or RGB");
    }

    int samples() {
        return photometric.samples();
    }

    int cellBytes() {
        return bitsAllocated / 8;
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

    private static Photometric photometric(DicomFile file) throws BadInputException {
        String term = file.data().text(Tag.PHOTOMETRIC_INTERPRETATION);
        String name = term.toUpperCase(Locale.ROOT).replace(' ', '_');
        Photometric found = Stream.of(Photometric.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> unsupported(file, "photometric interpretation " + TextFile.quote(term)));
        if (file.data().number(Tag.SAMPLES_PER_PIXEL).orElse(found.samples()) != found.samples()) {
            throw file.error(term + " needs " + found.samples() + " as its " + Tag.SAMPLES_PER_PIXEL.describe()
                    + "; export it again");
        }
        return found;
    }

    private static int required(DicomFile file, Tag tag) throws BadInputException {
        int number = file.data().number(tag).orElse(0);
        if (number < 1) {
            throw file.error(tag.describe() + " must be 1 or more; export it again");
        }
        return number;
    }
}
