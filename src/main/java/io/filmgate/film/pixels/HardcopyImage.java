package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageOrigin;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.support.ByteSize;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Rendered, unsigned grey or RGB pixels on disk, before the Presentation LUT.
 *
 * @param bitsAllocated 8 or 16; a stored value is the low {@code bitsStored} bits, and the others may hold anything
 * @param inverted the file is MONOCHROME1
 * @param aspectRatio {@code vertical\horizontal}, or empty for square pixels
 * @param source present if {@code pixels} are {@link LinkedPixels}
 */
public record HardcopyImage(
        DicomFile file,
        FileStamp stamp,
        Value.Bulk pixels,
        int columns,
        int rows,
        int bitsAllocated,
        int bitsStored,
        boolean inverted,
        String aspectRatio,
        Samples samples,
        Optional<SourceFile> source) {
    public static final long MAX_PIXELS = 1L << 28;

    /** What a pixel is made of, and how that lies in the file. RGB has 8 bits a sample. */
    public enum Samples {
        GREY,
        RGB_BY_PIXEL,
        RGB_BY_PLANE
    }

    /** {@code name} is what messages call the file. */
    public static HardcopyImage read(Path path, String name) throws IOException {
        FileStamp stamp = FileStamp.of(path);
        return ofFile(DicomFile.read(path, name), stamp);
    }

    /** For a file that we wrote or checked before. It saves inflating a deflated one just to see its end. */
    public static HardcopyImage readKnownWhole(Path path, String name) throws IOException {
        FileStamp stamp = FileStamp.of(path);
        return ofFile(DicomFile.readKnownWhole(path, name), stamp);
    }

    private static HardcopyImage ofFile(DicomFile file, FileStamp stamp) throws BadInputException {
        if (!isHardcopyClass(file.sopClass())) {
            throw file.error(
                    "a Stored Print needs Hardcopy Grayscale or Color images, but this is of class " + file.sopClass());
        }
        return of(file, file.data(), stamp);
    }

    public static boolean isHardcopyClass(String sopClass) {
        return sopClass.equals(Uid.HARDCOPY_GRAYSCALE) || sopClass.equals(Uid.HARDCOPY_COLOR);
    }

    /** The image that {@code data} describes, which is the file's data set or an item in it. */
    public static HardcopyImage of(DicomFile file, DataSet data, FileStamp stamp) throws BadInputException {
        return of(file, data, stamp, Optional.empty());
    }

    static HardcopyImage of(DicomFile file, DataSet data, FileStamp stamp, Optional<SourceFile> source)
            throws BadInputException {
        Value value = data.value(Tag.PIXEL_DATA)
                .orElseThrow(() -> new IncompleteInputException(file.name() + ": ends before its pixel data"));
        if (!(value instanceof Value.Bulk pixels)) {
            throw file.error(
                    "a hardcopy image cannot be compressed (" + file.syntaxUid() + ")", "store it uncompressed");
        }
        int columns = within(file, data, Tag.COLUMNS, 1, 65535);
        int rows = within(file, data, Tag.ROWS, 1, 65535);
        int allocated = within(file, data, Tag.BITS_ALLOCATED, 8, 16);
        int stored = within(file, data, Tag.BITS_STORED, 8, allocated);
        String shade = data.text(Tag.PHOTOMETRIC_INTERPRETATION);
        boolean colour = shade.equals("RGB");
        if ((colour
                        ? allocated != 8
                        : allocated % 8 != 0
                                || !List.of("MONOCHROME1", "MONOCHROME2").contains(shade))
                || data.number(Tag.HIGH_BIT).orElse(stored - 1) != stored - 1
                || data.number(Tag.SAMPLES_PER_PIXEL).orElse(1) != (colour ? 3 : 1)
                || data.number(Tag.PIXEL_REPRESENTATION).orElse(0) != 0) {
            throw file.error("a hardcopy image must be unsigned MONOCHROME, in the low bits of 8 or 16, or 8-bit RGB");
        }
        if ((long) columns * rows > MAX_PIXELS) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    file.name() + ": " + columns + " x " + rows + " is past the limit of " + MAX_PIXELS + " pixels");
        }
        long needed = (long) columns * rows * (colour ? 3 : allocated / 8);
        if (source.isEmpty() && pixels.length() < needed) {
            throw file.error(
                    "its pixel data is cut short by " + ByteSize.inWords(needed - pixels.length()), "export it again");
        }
        return new HardcopyImage(
                file,
                stamp,
                pixels,
                columns,
                rows,
                allocated,
                stored,
                shade.equals("MONOCHROME1"),
                aspectRatio(file, data),
                !colour
                        ? Samples.GREY
                        : within(file, data, Tag.PLANAR_CONFIGURATION, 0, 1) == 0
                                ? Samples.RGB_BY_PIXEL
                                : Samples.RGB_BY_PLANE,
                source);
    }

    /** The same image, reached through links to its files or copies of them. */
    public HardcopyImage at(Path path, FileStamp stampThere, Optional<SourceFile> sourceThere) {
        DicomFile there =
                new DicomFile(path, file.name(), file.meta(), file.data(), file.syntaxUid(), file.dataOffset());
        return new HardcopyImage(
                there,
                stampThere,
                pixels,
                columns,
                rows,
                bitsAllocated,
                bitsStored,
                inverted,
                aspectRatio,
                samples,
                sourceThere);
    }

    public boolean isColour() {
        return samples != Samples.GREY;
    }

    public String sopClass() {
        return isColour() ? Uid.HARDCOPY_COLOR : Uid.HARDCOPY_GRAYSCALE;
    }

    public ObjectId id() {
        return ObjectId.of(file.data());
    }

    public Patient patient() {
        return Patient.read(file.data(), file.characterSet());
    }

    public ImageOrigin origin() {
        return ImageOrigin.read(file.data(), file.characterSet());
    }

    /** Whether each pair of bytes is the other way round from little endian; that goes for 8-bit pixels in OW too. */
    public boolean bytesSwapped() {
        return file.bigEndian() && (bitsAllocated == 16 || pixels.vr() == Vr.OW);
    }

    /** Without the padding of an odd number. */
    public long pixelBytes() {
        return (long) columns * rows * (isColour() ? 3 : bitsAllocated / 8);
    }

    /** How many bytes {@link #open} gives, which includes that padding if the file has it. */
    long readableBytes() {
        return source.isPresent() ? pixelBytes() : Math.min(pixelBytes() + 1 & ~1, pixels.length());
    }

    public PixelReader open() throws IOException {
        try {
            if (source.isPresent()) {
                return new LinkedPixelReader(this, source.get());
            }
            return file.deflated()
                    ? new DeflatedPixelReader(file, pixels.offset())
                    : new PlainPixelReader(file.path(), pixels.offset(), file.name());
        } catch (NoSuchFileException gone) {
            throw changed(file.name());
        }
    }

    /** Its files may be links to ones that other programs can write, so this comes before every N-ACTION. */
    public void verifyUnchanged() throws IOException {
        verifyUnchanged(file.path(), stamp, file.name());
        if (source.isPresent()) {
            verifyUnchanged(source.get().path(), source.get().stamp(), file.name());
        }
    }

    /** The same for one file of the image of that name. */
    public static void verifyUnchanged(Path file, FileStamp stamp, String name) throws IOException {
        try {
            if (!FileStamp.of(file).hasSameContent(stamp)) {
                throw changed(name);
            }
        } catch (NoSuchFileException gone) {
            throw changed(name);
        }
    }

    public static BadInputException changed(String name) {
        return new BadInputException(
                ProblemCode.IMAGE_CHANGED, name + ": changed after the job was taken", "send the job again");
    }

    private static int within(DicomFile file, DataSet data, Tag tag, int least, int most) throws BadInputException {
        int value = data.number(tag).orElse(-1);
        if (value < least || value > most) {
            throw file.error(tag.describe() + " must be from " + least + " to " + most);
        }
        return value;
    }

    private static String aspectRatio(DicomFile file, DataSet data) throws BadInputException {
        String ratio = data.text(Tag.PIXEL_ASPECT_RATIO).replace(" ", "").replace("+", "");
        if (ratio.isEmpty()) {
            return "";
        }
        if (!ratio.matches("0*[1-9]\\d{0,8}\\\\0*[1-9]\\d{0,8}")) {
            throw file.error(Tag.PIXEL_ASPECT_RATIO.describe() + " must be two positive whole numbers");
        }
        String[] sides = ratio.split("\\\\", 2);
        return Integer.parseInt(sides[0]) == Integer.parseInt(sides[1]) ? "" : ratio;
    }
}
