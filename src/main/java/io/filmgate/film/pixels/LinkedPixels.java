package io.filmgate.film.pixels;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * A hardcopy image's pixels without a copy of its picture: where that lies in a {@link SourceFile}, the table that gives it
 * its tones, and the ink in its margins. Writing and syncing the copy would take longer than printing it.
 *
 * <p>They are stored as Pixel Data in a {@link LinkedImageFile}, in little endian: the picture's offset in 64
 * bits; in 32 bits each its left, top, columns and rows, the shift, the blank value, and the lengths of the table, the runs
 * and the ink; then these three arrays.
 */
public final class LinkedPixels {
    private static final int HEADER_BYTES = 8 + 9 * 4;

    /** Whoever reads the image holds its ink in memory. */
    private static final int MOST_INK = 1 << 20;

    final long offset;
    final Rectangle place;
    final int shift;
    final short blank;
    final short[] table;

    /** Three numbers for each run of ink, in the image's order: its first pixel, its place in the ink, and its length. None spans rows. */
    private final int[] runs;

    private final byte[] stored;
    private final int inkStart;

    /** Throws {@link IllegalArgumentException} if the bytes do not have the stated lengths. */
    private LinkedPixels(byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(stored, HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        this.stored = stored;
        this.offset = bytes.getLong();
        this.place = new Rectangle(bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
        this.shift = bytes.getInt();
        this.blank = (short) bytes.getInt();
        long tableLength = Integer.toUnsignedLong(bytes.getInt());
        long runsLength = Integer.toUnsignedLong(bytes.getInt());
        long inkLength = Integer.toUnsignedLong(bytes.getInt());
        if (stored.length != HEADER_BYTES + 2 * tableLength + 4 * runsLength + 2 * inkLength
                || Long.bitCount(tableLength) != 1) {
            throw new IllegalArgumentException("not linked pixels");
        }
        this.table = new short[(int) tableLength];
        this.runs = new int[(int) runsLength];
        this.inkStart = stored.length - 2 * (int) inkLength;
        ByteBuffer arrays = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        arrays.position(HEADER_BYTES).asShortBuffer().get(table);
        arrays.position(HEADER_BYTES + 2 * table.length).asIntBuffer().get(runs);
    }

    /** For an image of that size. Empty if the picture is too small for this to save much, or the margins hold too much. */
    public static Optional<LinkedPixels> of(RawPixels picture, MarginRows margins, int columns, int rows) {
        if (picture.bytes() < 8L * picture.table().length) {
            return Optional.empty();
        }
        Rectangle place = margins.place();
        InkRuns found = new InkRuns(columns, margins.blank());
        short[] values = new short[columns];
        for (int row = 0; row < rows; row++) {
            if (margins.fillMargins(row, values)) {
                boolean beside = row >= place.y && row < place.y + place.height;
                found.add(row, values, 0, beside ? place.x : columns);
                found.add(row, values, beside ? place.x + place.width : columns, columns);
                if (found.inkLength() > MOST_INK) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new LinkedPixels(encode(picture, margins, found.runs(), found.ink())));
    }

    /** Reads them from the image's file. */
    static LinkedPixels read(HardcopyImage image) throws IOException {
        ByteBuffer stored = ByteBuffer.allocate((int) Math.min(image.pixels().length(), 16L * MOST_INK));
        try (PixelReader in = new PlainPixelReader(
                image.file().path(), image.pixels().offset(), image.file().name())) {
            in.read(stored, 0);
        }
        try {
            LinkedPixels read = new LinkedPixels(stored.array());
            if (!new Rectangle(image.columns(), image.rows()).contains(read.place)) {
                throw damaged(image);
            }
            return read;
        } catch (IllegalArgumentException wrongLengths) {
            throw damaged(image);
        }
    }

    /** The same, for a copy of the picture at that offset. */
    LinkedPixels at(long pictureOffset) {
        byte[] moved = stored.clone();
        ByteBuffer.wrap(moved).order(ByteOrder.LITTLE_ENDIAN).putLong(pictureOffset);
        return new LinkedPixels(moved);
    }

    /** The image's Pixel Data. */
    byte[] stored() {
        return stored;
    }

    /** Draws into the bytes of whole rows of the image, which begin at its pixel {@code first} and are {@code count} pixels together. */
    void drawInk(int first, int count, byte[] rows) {
        int run = 0;
        for (int end = runs.length / 3; run < end; ) {
            int middle = (run + end) >>> 1;
            if (runs[3 * middle] < first) {
                run = middle + 1;
            } else {
                end = middle;
            }
        }
        for (int at = 3 * run; at < runs.length && runs[at] < first + count; at += 3) {
            System.arraycopy(stored, inkStart + 2 * runs[at + 1], rows, 2 * (runs[at] - first), 2 * runs[at + 2]);
        }
    }

    private static byte[] encode(RawPixels picture, MarginRows margins, int[] runs, ShortBuffer ink) {
        short[] table = picture.table();
        Rectangle place = margins.place();
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + 2 * table.length + 4 * runs.length + 2 * ink.remaining())
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(picture.offset())
                .putInt(place.x)
                .putInt(place.y)
                .putInt(place.width)
                .putInt(place.height);
        bytes.putInt(picture.shift())
                .putInt(margins.blank())
                .putInt(table.length)
                .putInt(runs.length)
                .putInt(ink.remaining());
        bytes.asShortBuffer().put(table);
        bytes.position(bytes.position() + 2 * table.length).asIntBuffer().put(runs);
        bytes.position(bytes.position() + 4 * runs.length).asShortBuffer().put(ink);
        return bytes.array();
    }

    private static BadInputException damaged(HardcopyImage image) {
        return new BadInputException(
                ProblemCode.DAMAGED,
                image.file().name() + ": its file in the job's folder is damaged",
                "send the job again");
    }
}
