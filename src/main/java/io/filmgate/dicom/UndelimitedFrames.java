package io.filmgate.dicom;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.List;

/** Tells a writer that forgot the delimiter after compressed pixel data from a copy that stopped between two fragments. */
final class UndelimitedFrames {
    private static final String RLE = "1.2.840.10008.1.2.5";
    private static final int END_MARKER = 0xFFD9;

    private UndelimitedFrames() {}

    /** RLE has one fragment for each frame (PS3.5 §A.4.2). A frame of the JPEG family ends with a marker, and perhaps padding. */
    static boolean areWhole(DicomFile file) throws IOException {
        List<Value.Bulk> items =
                ((Value.Fragments) file.data().value(Tag.PIXEL_DATA).orElseThrow()).fragments();
        int frames = Math.max(1, file.data().number(Tag.NUMBER_OF_FRAMES).orElse(1));
        if (items.size() <= frames || file.syntaxUid().equals(RLE)) {
            return items.size() == frames + 1;
        }
        int ends = 0;
        boolean ended = false;
        try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
            for (Value.Bulk fragment : items.subList(1, items.size())) {
                in.seek(fragment.offset() + fragment.length() - 4);
                int last = in.readInt();
                ended = (last & 0xFFFF) == END_MARKER || (last >> 8 & 0xFFFF) == END_MARKER;
                ends += ended ? 1 : 0;
            }
        } catch (EOFException cut) {
            return false;
        }
        return ended && ends >= frames;
    }
}
