package io.filmgate.compose.page;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;

/** What the markers of a JPEG (ITU-T T.81 Annex B) or JPEG-LS image (T.87 Annex C) say, before a decoder runs. */
public final class JpegHeader {
    public static final int HUFFMAN_TABLES = 0xC4;

    private static final int LOSSLESS_FRAME = 0xC3;
    private static final int END_OF_IMAGE = 0xD9;
    private static final int START_OF_SCAN = 0xDA;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int JPEG_LS_FRAME = 0xF7;
    private static final int JPEG_LS_PARAMETERS = 0xF8;
    private static final int JFIF = 0xE0;
    private static final int COLOUR_TRANSFORM = 0xE8;
    private static final int ADOBE = 0xEE;
    /** Each scan of a progressive image costs a pass over all of it. */
    private static final int MOST_SCANS = 100;

    /**
     * One scan of a JPEG-LS image.
     *
     * @param start where its coded data starts
     * @param presets MAXVAL, T1, T2, T3 and RESET (T.87 §C.2.4.1.1), with 0 for a default
     */
    public record JpegLsScan(long start, int components, int near, int interleave, List<Integer> presets) {}

    private final List<JpegLsScan> jpegLsScans = new ArrayList<>();
    private List<Integer> presets = List.of(0, 0, 0, 0, 0);
    private final List<byte[]> huffmanSegments = new ArrayList<>();
    private byte[] frame = new byte[0];
    private int frameMarker;
    private int interleave;
    private int pointTransform;
    private boolean mapped;

    private boolean codesLargestDifference;
    private boolean colourTransformed;
    private boolean saysYcc;
    private int scans;
    private int predictor;
    private int restartInterval;
    private long scanStart;
    private long end;

    private JpegHeader() {}

    /** Empty if there is no image; an {@link EOFException} if it has no end. Leaves the stream at its start. */
    public static Optional<JpegHeader> read(ImageInputStream in) throws IOException {
        JpegHeader header = new JpegHeader();
        in.seek(0);
        for (int marker = nextMarker(in); marker != END_OF_IMAGE; marker = nextMarker(in)) {
            byte[] segment = new byte[Math.max(0, in.readUnsignedShort() - 2)];
            in.readFully(segment);
            header.note(marker, segment, in.getStreamPosition() - segment.length - 4);
        }
        header.end = in.getStreamPosition() - 2;
        in.seek(0);
        return Optional.of(header)
                .filter(found -> found.frame.length > 0 && found.scans > 0 && found.scans <= MOST_SCANS);
    }

    public boolean lossless() {
        return frameMarker == LOSSLESS_FRAME;
    }

    public boolean jpegLs() {
        return frameMarker == JPEG_LS_FRAME;
    }

    /** Whether it is arithmetic-coded or hierarchical. */
    public boolean rareProcess() {
        return frameMarker > LOSSLESS_FRAME && !jpegLs();
    }

    /** Of a JPEG-LS image: 0 by component, 1 by line, 2 by sample. */
    public int interleave() {
        return interleave;
    }

    public int pointTransform() {
        return pointTransform;
    }

    /** Whether a JPEG-LS image's samples are indices into a table. */
    public boolean mapped() {
        return mapped;
    }

    /** Whether a JPEG-LS image has one of HP's colour transforms, which are outside the standard. */
    public boolean colourTransformed() {
        return colourTransformed;
    }

    public List<JpegLsScan> jpegLsScans() {
        return jpegLsScans;
    }

    public boolean subsampled() {
        return samplesPerPixel() < components();
    }

    /** Whether a lossless image has a code for the difference 32768 (T.81 §H.1.2.2). */
    public boolean codesLargestDifference() {
        return codesLargestDifference;
    }

    public int precision() {
        return frame[0];
    }

    public int rows() {
        return word(frame, 1);
    }

    public int columns() {
        return word(frame, 3);
    }

    public int components() {
        return frame[5] & 0xFF;
    }

    /** Of a lossless image; for JPEG-LS, the largest error allowed. */
    public int predictor() {
        return predictor;
    }

    public int restartInterval() {
        return restartInterval;
    }

    /** Those before the first scan, without marker and length. */
    public List<byte[]> huffmanSegments() {
        return huffmanSegments;
    }

    /** Where the first scan's marker stands. */
    public long scanStart() {
        return scanStart;
    }

    /** Where the end marker stands. */
    public long end() {
        return end;
    }

    /** Whether the stream itself shows that its colours are luminance and chrominance. */
    public boolean marksYcc() {
        return saysYcc || subsampled();
    }

    /** What the decoder holds for the whole image, whichever rows are asked for. */
    public long wholeImageBytes() {
        double samples = (double) columns() * rows() * samplesPerPixel();
        return (long) (lossless() ? samples * (precision() > 8 ? 6 : 5) : scans > 1 ? 2 * samples : 0);
    }

    private double samplesPerPixel() {
        int blocks = 0;
        int most = 1;
        for (int at = 7; at < frame.length; at += 3) {
            int own = (frame[at] >> 4 & 0xF) * (frame[at] & 0xF);
            blocks += own;
            most = Math.max(most, own);
        }
        return lossless() ? components() : (double) blocks / most;
    }

    private void note(int marker, byte[] segment, long start) {
        if (startsFrame(marker) && frame.length == 0 && segment.length >= 9) {
            frame = segment;
            frameMarker = marker;
        } else if (marker == JPEG_LS_PARAMETERS && segment.length > 0) {
            mapped |= segment[0] == 2;
            if (segment[0] == 1 && segment.length >= 11) {
                presets = IntStream.range(0, 5)
                        .mapToObj(at -> word(segment, 1 + 2 * at))
                        .toList();
            }
        } else if (marker == COLOUR_TRANSFORM && segment.length == 5 && segment[0] == 'm') {
            colourTransformed = segment[4] != 0;
        } else if (marker == JFIF || marker == ADOBE && segment.length >= 12) {
            saysYcc = marker == JFIF || segment[11] == 1;
        } else if (marker == HUFFMAN_TABLES) {
            codesLargestDifference |= hasSymbol(segment, 16);
            if (scans == 0 && huffmanSegments.size() < 8) {
                huffmanSegments.add(segment);
            }
        } else if (marker == RESTART_INTERVAL && segment.length == 2) {
            restartInterval = word(segment, 0);
        } else if (marker == START_OF_SCAN && segment.length >= 6) {
            scanStart = scans++ == 0 ? start : scanStart;
            predictor = segment[segment.length - 3] & 0xFF;
            interleave = segment[segment.length - 2];
            pointTransform = segment[segment.length - 1] & 0xF;
            if (jpegLs() && scans <= MOST_SCANS) {
                jpegLsScans.add(
                        new JpegLsScan(start + 4 + segment.length, segment[0] & 0xFF, predictor, interleave, presets));
            }
        }
    }

    /** Each table is its number, the counts of codes of 16 lengths, and its symbols. */
    private static boolean hasSymbol(byte[] tables, int symbol) {
        for (int at = 0; at + 17 <= tables.length; ) {
            int end = at
                    + 17
                    + IntStream.range(at + 1, at + 17)
                            .map(count -> tables[count] & 0xFF)
                            .sum();
            if (IntStream.range(at + 17, Math.min(end, tables.length)).anyMatch(place -> tables[place] == symbol)) {
                return true;
            }
            at = end;
        }
        return false;
    }

    private static int word(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | bytes[at + 1] & 0xFF;
    }

    private static boolean startsFrame(int marker) {
        return marker == JPEG_LS_FRAME
                || marker >> 4 == 0xC && marker != HUFFMAN_TABLES && marker != 0xC8 && marker != 0xCC;
    }

    /** Passes over coded data, stuffing, restarts and the start of the image. */
    private static int nextMarker(ImageInputStream in) throws IOException {
        byte[] chunk = new byte[512];
        int before = 0;
        for (int count = in.read(chunk); count > 0; count = in.read(chunk)) {
            for (int at = 0; at < count; at++) {
                int next = chunk[at] & 0xFF;
                if (before == 0xFF && next >= 0xC0 && next != 0xFF && (next < 0xD0 || next > 0xD8)) {
                    in.seek(in.getStreamPosition() - count + at + 1);
                    return next;
                }
                before = next;
            }
        }
        throw new EOFException("it ends before the image does");
    }
}
