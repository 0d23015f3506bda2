package io.filmgate.compose.image;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An overlay plane (PS3.3 §C.9.2) on one frame. Old files keep it in a spare bit of each pixel. */
final class Overlay {
    static final int FIRST_GROUP = 0x6000;
    static final int LAST_GROUP = 0x601E;

    /** Some writers round the length down to whole bytes or words. */
    private static final int MOST_MISSING_BYTES = 2;

    private static final int CHUNK_BYTES = 1 << 16;

    private final DicomFile file;
    private final DataSet attributes;
    private final PixelModule pixels;
    private final @Nullable Value data;
    private final int columns;
    private final int rows;
    private final int frames;
    private final int top;
    private final int left;
    /** Which of the overlay's frames lies on the image's; there may be none. */
    private final long ownFrame;

    private BitSet above = new BitSet();
    private BitSet current = new BitSet();
    private BitSet below = new BitSet();
    private byte[] chunk = {};
    private long chunkStart = -1;

    private Overlay(DicomFile file, DataSet attributes, int frame, PixelModule pixels) {
        this.file = file;
        this.attributes = attributes;
        this.pixels = pixels;
        this.data = attributes
                .value(Tag.OVERLAY_DATA)
                .filter(value -> length(value) > 0)
                .orElse(null);
        this.columns = attributes.number(Tag.OVERLAY_COLUMNS).orElse(0);
        this.rows = attributes.number(Tag.OVERLAY_ROWS).orElse(0);
        OptionalInt count = attributes.number(Tag.NUMBER_OF_FRAMES_IN_OVERLAY);
        OptionalInt first = attributes.number(Tag.IMAGE_FRAME_ORIGIN);
        this.frames = Math.max(1, count.orElse(1));
        this.ownFrame = count.isEmpty() && first.isEmpty() ? 0 : frame + 1L - Math.max(1, first.orElse(1));
        int[] origin = attributes.words(Tag.OVERLAY_ORIGIN);
        this.top = origin.length == 2 ? (short) origin[0] - 1 : 0;
        this.left = origin.length == 2 ? (short) origin[1] - 1 : 0;
    }

    static boolean isInAnyGroup(DicomFile file) {
        return !file.data()
                .elements()
                .subMap(FIRST_GROUP << 16, (LAST_GROUP + 1) << 16)
                .isEmpty();
    }

    /** The elements of a group, under the tags of group 6000. */
    static DataSet attributes(DicomFile file, int group) {
        DataSet attributes = new DataSet();
        file.data()
                .elements()
                .subMap(group << 16, (group + 1) << 16)
                .forEach((code, value) -> attributes.put(code & 0xFF00FFFF, value));
        return attributes;
    }

    /** Frames count from 0. */
    static Optional<Overlay> read(DicomFile file, int group, int frame, PixelModule pixels, WarningCollector warnings)
            throws BadInputException {
        Overlay overlay = new Overlay(file, attributes(file, group), frame, pixels);
        if (overlay.data == null) {
            return Optional.of(overlay).filter(Overlay::isEmbedded);
        }
        long missing = ((long) overlay.columns * overlay.rows * overlay.frames + 7) / 8 - length(overlay.data);
        String which = "the overlay at " + Tag.format(group << 16);
        if (missing > MOST_MISSING_BYTES) {
            throw file.error(which + " has less data than its size needs", "export it again");
        }
        if (missing > 0) {
            warnings.add(file.name(), which + " lacks its last few bits, which were left clear");
        }
        return Optional.of(overlay);
    }

    boolean isRegion() {
        return attributes.text(Tag.OVERLAY_TYPE).equalsIgnoreCase("R");
    }

    /** Moves down by a row, so that the image's row {@code row} is the one below. */
    void load(int row, int[] cells) throws IOException {
        BitSet next = above;
        above = current;
        current = below;
        below = next;
        next.clear();
        if (row >= pixels.rows()) {
            return;
        }
        if (data == null) {
            int bit = attributes.number(Tag.OVERLAY_BIT_POSITION).orElse(0);
            for (int column = 0; column < pixels.columns(); column++) {
                next.set(column, (cells[column] >> bit & 1) != 0);
            }
        } else if (ownFrame >= 0 && ownFrame < frames && row >= top && row - top < rows) {
            long firstBit = (ownFrame * rows + row - top) * columns;
            for (int column = Math.max(0, left); column < Math.min(pixels.columns(), left + columns); column++) {
                long bit = firstBit + column - left;
                next.set(column, (byteAt(data, bit >> 3) >> (bit & 7) & 1) != 0);
            }
        }
    }

    /** An outline is those of its pixels that have a neighbour outside it. */
    void draw(short[] values, short level, boolean outlined) {
        for (int column = current.nextSetBit(0); column >= 0; column = current.nextSetBit(column + 1)) {
            boolean inner = outlined
                    && column > 0
                    && current.get(column - 1)
                    && current.get(column + 1)
                    && above.get(column)
                    && below.get(column);
            if (!inner) {
                values[column] = level;
            }
        }
    }

    private int byteAt(Value value, long index) throws IOException {
        if (value instanceof Value.Bulk bulk) {
            long start = index - index % CHUNK_BYTES;
            if (start != chunkStart && start < bulk.length()) {
                try (InputStream in = file.open(bulk.offset() + start)) {
                    chunk = in.readNBytes((int) Math.min(CHUNK_BYTES, bulk.length() - start));
                }
                chunkStart = start;
            }
            long at = (file.bigEndian() && bulk.vr() == Vr.OW ? index ^ 1 : index) - chunkStart;
            return index < bulk.length() && at < chunk.length ? chunk[(int) at] : 0;
        }
        byte[] held = ((Value.Bytes) value).bytes();
        return index < held.length ? held[(int) index] : 0;
    }

    private boolean isEmbedded() {
        int bit = attributes.number(Tag.OVERLAY_BIT_POSITION).orElse(pixels.highBit());
        boolean spare = bit > pixels.highBit() || bit <= pixels.highBit() - pixels.bitsStored();
        return spare
                && bit < pixels.bitsAllocated()
                && pixels.samples() == 1
                && attributes.number(Tag.OVERLAY_BITS_ALLOCATED).orElse(1) == pixels.bitsAllocated();
    }

    private static long length(Value value) {
        return value instanceof Value.Bulk bulk
                ? bulk.length()
                : value instanceof Value.Bytes held ? held.bytes().length : 0;
    }
}
