package io.filmgate.compose.picture;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.Page;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One directory of a TIFF file (TIFF 6.0 §2), read to learn whether its data is all there and what it will cost. */
public final class TiffPage {
    private static final int SUBFILE_TYPE = 254;
    private static final int WIDTH = 256;
    private static final int LENGTH = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_OFFSETS = 273;
    private static final int ORIENTATION = 274;
    private static final int SAMPLES = 277;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_BYTES = 279;
    private static final int X_RESOLUTION = 282;
    private static final int Y_RESOLUTION = 283;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_LENGTH = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_BYTES = 325;
    private static final int EXTRA_SAMPLES = 338;
    private static final Set<Long> JPEG = Set.of(6L, 7L);
    private static final int SHORT = 3;
    private static final int RATIONAL = 5;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};
    private static final int MOST_STRIPS = 1 << 18;

    private record Field(int type, long count, long position) {}

    private final Map<Integer, Double> firstValues = new HashMap<>();

    private TiffPage() {}

    /** An {@link EOFException} if a directory or its data lies past the end of the file. */
    public static List<TiffPage> readAll(FileSlicesInputStream in, String name) throws IOException {
        in.seek(0);
        in.setByteOrder(in.read() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        in.seek(4);
        List<TiffPage> pages = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (long next = in.readUnsignedInt(); next != 0 && seen.add(next); ) {
            TiffPage page = new TiffPage();
            next = page.read(in, next, name);
            pages.add(page);
            Page.checkCount(name, pages.size());
        }
        if (pages.isEmpty()) {
            throw new EOFException(); // Writers fill in the first offset last.
        }
        return pages;
    }

    boolean isThumbnail() {
        return (number(SUBFILE_TYPE, 0) & 1) != 0;
    }

    PictureHeader shape() {
        double across = firstValues.getOrDefault(X_RESOLUTION, 1.0);
        double aspect = across / firstValues.getOrDefault(Y_RESOLUTION, across);
        int bits = (int) Math.min(1024, Math.min(64, number(BITS, 1)) * Math.min(16, number(SAMPLES, 1)));
        long stripWidth = Math.min(1 << 20, number(TILE_WIDTH, number(WIDTH, 0)));
        long stripRows =
                Math.min(1 << 20, number(TILE_LENGTH, Math.min(number(STRIP_ROWS, Long.MAX_VALUE), number(LENGTH, 0))));
        long strip = JPEG.contains(number(COMPRESSION, 1)) ? 2 * stripWidth * stripRows * bits / 8 : stripWidth * bits;
        return new PictureHeader(
                number(WIDTH, 0),
                number(LENGTH, 0),
                bits,
                aspect > 0.1 && aspect < 10 ? aspect : 1,
                (int) number(ORIENTATION, 1),
                number(EXTRA_SAMPLES, 1) == 0,
                strip);
    }

    private long number(int tag, long byDefault) {
        Double value = firstValues.get(tag);
        return value == null ? byDefault : value.longValue();
    }

    /** Gives the offset of the next directory. */
    private long read(FileSlicesInputStream in, long offset, String name) throws IOException {
        in.seek(offset);
        int count = in.readUnsignedShort();
        if (count == 0) {
            throw new EOFException(); // Room that was set aside and not yet filled.
        }
        Map<Integer, Field> fields = new HashMap<>();
        for (int entry = 0; entry < count; entry++) {
            in.seek(offset + 2 + 12L * entry);
            int tag = in.readUnsignedShort();
            Field field = field(in);
            if (tag >= SUBFILE_TYPE
                    && tag <= EXTRA_SAMPLES
                    && field.count() > 0
                    && field.type() >= SHORT
                    && field.type() <= RATIONAL) {
                fields.put(tag, field);
                firstValues.put(tag, values(in, field, 1)[0]);
            }
        }
        Field offsets = fields.getOrDefault(TILE_OFFSETS, fields.get(STRIP_OFFSETS));
        Field lengths = fields.getOrDefault(TILE_BYTES, fields.get(STRIP_BYTES));
        if (offsets != null && lengths != null) {
            checkStrips(in, offsets, lengths, name);
        }
        in.seek(offset + 2 + 12L * count);
        return in.readUnsignedInt();
    }

    private void checkStrips(FileSlicesInputStream in, Field offsets, Field lengths, String name) throws IOException {
        if (offsets.count() > MOST_STRIPS) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    name + ": past the limit of " + MOST_STRIPS + " strips or tiles",
                    "save it as PNG");
        }
        int count = (int) Math.min(offsets.count(), lengths.count());
        double[] starts = values(in, offsets, count);
        double[] sizes = values(in, lengths, count);
        for (int strip = 0; strip < count; strip++) {
            if (starts[strip] + sizes[strip] > in.length()) {
                throw new EOFException();
            }
        }
    }

    private static Field field(FileSlicesInputStream in) throws IOException {
        int type = in.readUnsignedShort();
        long count = in.readUnsignedInt();
        long bytes = count * (type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0);
        long position = bytes <= 4 ? in.getStreamPosition() : in.readUnsignedInt();
        if (position + bytes > in.length()) {
            throw new EOFException();
        }
        return new Field(type, count, position);
    }

    private static double[] values(FileSlicesInputStream in, Field field, int count) throws IOException {
        double[] values = new double[count];
        in.seek(field.position());
        for (int at = 0; at < count; at++) {
            values[at] = field.type() == SHORT ? in.readUnsignedShort() : in.readUnsignedInt();
            values[at] /= field.type() == RATIONAL ? in.readUnsignedInt() : 1;
        }
        return values;
    }
}
