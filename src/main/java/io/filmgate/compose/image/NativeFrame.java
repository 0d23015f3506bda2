package io.filmgate.compose.image;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.PixelLoops;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Uncompressed pixels (PS3.5 §8.1.1), streamed from the file. */
final class NativeFrame implements Frame {
    private final PixelModule pixels;
    private final List<FileSlicesInputStream> planes = new ArrayList<>();
    /** Big endian reverses the bytes of each word; this turns an index round. */
    private final int flip;

    private final boolean halfChroma;
    private final int rowCells;
    private final long start;
    private final byte[] bytes;

    NativeFrame(DicomFile file, Value.Bulk data, PixelModule pixels, int frame) throws IOException {
        this.pixels = pixels;
        this.flip = flip(file, data, pixels);
        this.halfChroma = halfChroma(data, pixels);
        int planeCount = pixels.planar() && !halfChroma ? pixels.samples() : 1;
        this.rowCells = pixels.columns() * (halfChroma ? 2 : pixels.samples()) / planeCount;
        this.start = frame * frameBytes(pixels, halfChroma);
        this.bytes = new byte[rowCells * pixels.cellBytes() + 2];

        try {
            while (planes.size() < planeCount) {
                planes.add(new FileSlicesInputStream(file.path(), List.of(data)));
            }
        } catch (IOException problem) {
            close();
            throw problem;
        }
    }

    static void checkLength(DicomFile file, Value.Bulk data, PixelModule pixels) throws BadInputException {
        long needed = pixels.isPacked()
                ? ((long) pixels.frames() * pixels.columns() * pixels.rows() * pixels.bitsAllocated() + 7) / 8
                : pixels.frames() * frameBytes(pixels, halfChroma(data, pixels));
        if (data.length() < needed) {
            throw file.error("its pixel data is cut short", "export it again");
        }
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        if (planes.size() == 1 && !halfChroma && pixels.bitsAllocated() == 8 && flip == 0) {
            PixelLoops.widen(bytes, load(0, row), cells);
        } else {
            for (int plane = 0; plane < planes.size(); plane++) {
                readEachCell(load(plane, row), plane, cells);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (FileSlicesInputStream plane : planes) {
            plane.close();
        }
    }

    private void readEachCell(int first, int plane, int[] cells) {
        if (halfChroma) {
            for (int column = 0; column < pixels.columns(); column++) {
                int pair = 4 * (column / 2); // Y Y Cb Cr
                cells[3 * column] = cell(first, pair + column % 2);
                cells[3 * column + 1] = cell(first, pair + 2);
                cells[3 * column + 2] = cell(first, pair + 3);
            }
        } else {
            int step = planes.size();
            for (int at = 0; at < rowCells; at++) {
                cells[at * step + plane] = cell(first, at);
            }
        }
    }

    /** Reads whole words, since big endian swaps 8-bit pixels in pairs; gives the place of the row's first byte. */
    private int load(int plane, int row) throws IOException {
        int length = rowCells * pixels.cellBytes();
        long offset = start + ((long) plane * pixels.rows() + row) * length;
        int first = (int) (offset % 2);
        FileSlicesInputStream in = planes.get(plane);
        in.seek(offset - first);
        in.readFully(bytes, 0, (int) Math.min((first + length + 1) & ~1, in.length() - (offset - first)));
        return first;
    }

    private int cell(int first, int index) {
        return switch (pixels.bitsAllocated()) {
            case 8 -> bytes[(first + index) ^ flip] & 0xFF;
            case 16 -> word(2 * index);
            case 32 -> doubleWord(4 * index);
            default ->
                Float.floatToRawIntBits((float) Double.longBitsToDouble(
                        (long) doubleWord(8 * index + 4) << 32 | Integer.toUnsignedLong(doubleWord(8 * index))));
        };
    }

    private int word(int at) {
        return bytes[at ^ flip] & 0xFF | (bytes[(at + 1) ^ flip] & 0xFF) << 8;
    }

    private int doubleWord(int at) {
        return word(at) | word(at + 2) << 16;
    }

    static int flip(DicomFile file, Value.Bulk data, PixelModule pixels) {
        if (!file.bigEndian()) {
            return 0;
        }
        return pixels.floating() ? pixels.cellBytes() - 1 : pixels.bitsAllocated() > 8 || data.vr() == Vr.OW ? 1 : 0;
    }

    /** Some decompressors leave the 422 label on pixels that they have made whole. */
    private static boolean halfChroma(Value.Bulk data, PixelModule pixels) {
        return pixels.photometric().sharesChroma()
                && pixels.columns() % 2 == 0
                && data.length() < pixels.frames() * frameBytes(pixels, false);
    }

    private static long frameBytes(PixelModule pixels, boolean halfChroma) {
        return (long) pixels.columns() * pixels.rows() * (halfChroma ? 2 : pixels.samples()) * pixels.cellBytes();
    }
}
