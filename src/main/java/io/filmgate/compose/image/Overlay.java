package io.filmgate.compose.image;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.HardcopyWriter;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An overlay plane (PS3.3 §C.9.2), drawn in white. Old files keep it in a spare bit of each pixel. */
final class Overlay {
    private static final int PLANES = 16;

    private final DataSet group;
    private final boolean bigEndian;
    private final @Nullable Value data;
    private final int columns;
    private final int rows;
    private final int frames;
    private final int top;
    private final int left;

    private Overlay(DataSet group, boolean bigEndian) {
        this.group = group;
        this.bigEndian = bigEndian;
        this.data =
                group.value(Tag.OVERLAY_DATA).filter(value -> length(value) > 0).orElse(null);
        this.columns = group.number(Tag.OVERLAY_COLUMNS).orElse(0);
        this.rows = group.number(Tag.OVERLAY_ROWS).orElse(0);
        this.frames = Math.max(1, group.number(Tag.NUMBER_OF_FRAMES_IN_OVERLAY).orElse(1));
        int[] origin = group.words(Tag.OVERLAY_ORIGIN);
        this.top = origin.length == 2 ? (short) origin[0] - 1 : 0;
        this.left = origin.length == 2 ? (short) origin[1] - 1 : 0;
    }

    static List<Overlay> of(DicomFile file, PixelModule pixels) throws BadInputException {
        List<Overlay> planes = new ArrayList<>();
        for (int plane = 0; plane < PLANES; plane++) {
            int start = 0x60000000 + (plane << 17);
            DataSet group = new DataSet();
            file.data()
                    .elements()
                    .subMap(start, start + 0x10000)
                    .forEach((code, value) -> group.put(code & 0xFF00FFFF, value));
            Overlay overlay = new Overlay(group, file.bigEndian());
            if (overlay.data != null
                    && length(overlay.data) * 8 < (long) overlay.columns * overlay.rows * overlay.frames) {
                throw file.error(
                        "the overlay at " + Tag.format(start) + " has less data than its size needs; export it again");
            }
            if (overlay.data != null || overlay.isEmbedded(pixels)) {
                planes.add(overlay);
            }
        }
        return planes;
    }

    /** Draws on one row of a frame, both counted from 0. */
    void draw(FileSlicesInputStream file, int frame, int row, int[] cells, short[] values) throws IOException {
        boolean everyFrame = frames == 1
                && group.number(Tag.IMAGE_FRAME_ORIGIN).isEmpty()
                && group.number(Tag.NUMBER_OF_FRAMES_IN_OVERLAY).isEmpty();
        long own = everyFrame
                ? 0
                : frame + 1L - Math.max(1, group.number(Tag.IMAGE_FRAME_ORIGIN).orElse(1));
        if (data == null) {
            int bit = group.number(Tag.OVERLAY_BIT_POSITION).orElse(0);
            for (int column = 0; column < values.length; column++) {
                mark(values, column, cells[column] >> bit);
            }
        } else if (own >= 0 && own < frames && row >= top && row - top < rows) {
            long firstBit = (own * rows + row - top) * columns;
            for (int column = Math.max(0, left); column < Math.min(values.length, left + columns); column++) {
                long bit = firstBit + column - left;
                mark(values, column, byteAt(data, file, bit >> 3) >> (bit & 7));
            }
        }
    }

    private static void mark(short[] values, int column, int lowBit) {
        if ((lowBit & 1) != 0) {
            values[column] = HardcopyWriter.WHITE;
        }
    }

    private int byteAt(Value value, FileSlicesInputStream file, long index) throws IOException {
        if (value instanceof Value.Bulk bulk) {
            file.seek(bulk.offset() + (bigEndian && bulk.vr() == Vr.OW ? index ^ 1 : index));
            return file.readUnsignedByte();
        }
        return ((Value.Bytes) value).bytes()[(int) index];
    }

    private boolean isEmbedded(PixelModule pixels) {
        int bit = group.number(Tag.OVERLAY_BIT_POSITION).orElse(pixels.highBit());
        boolean spare = bit > pixels.highBit() || bit <= pixels.highBit() - pixels.bitsStored();
        return spare
                && bit < pixels.bitsAllocated()
                && pixels.samples() == 1
                && group.number(Tag.OVERLAY_BITS_ALLOCATED).orElse(1) == pixels.bitsAllocated();
    }

    private static long length(Value value) {
        return value instanceof Value.Bulk bulk
                ? bulk.length()
                : value instanceof Value.Bytes held ? held.bytes().length : 0;
    }
}
