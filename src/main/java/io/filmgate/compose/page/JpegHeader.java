package io.filmgate.compose.page;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/** What a JPEG's markers say (ITU-T T.81 Annex B), so that a decoder's memory is known before it runs. */
public final class JpegHeader {
    public static final int HUFFMAN_TABLES = 0xC4;

    private static final int LOSSLESS_FRAME = 0xC3;
    private static final int END_OF_IMAGE = 0xD9;
    private static final int START_OF_SCAN = 0xDA;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int JFIF = 0xE0;
    private static final int ADOBE = 0xEE;
    /** Each scan of a progressive image costs a pass over all of it. */
    private static final int MOST_SCANS = 100;

    private final List<byte[]> huffmanSegments = new ArrayList<>();
    private byte[] frame = new byte[0];
    private boolean lossless;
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
        return lossless;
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

    /** Of a lossless image. */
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
        return saysYcc || samplesPerPixel() < components();
    }

    /** What the decoder holds for the whole image, whichever rows are asked for. */
    public long wholeImageBytes() {
        double samples = (double) columns() * rows() * samplesPerPixel();
        return (long) (lossless ? samples * (precision() > 8 ? 6 : 5) : scans > 1 ? 2 * samples : 0);
    }

    private double samplesPerPixel() {
        int blocks = 0;
        int most = 1;
        for (int at = 7; at < frame.length; at += 3) {
            int own = (frame[at] >> 4 & 0xF) * (frame[at] & 0xF);
            blocks += own;
            most = Math.max(most, own);
        }
        return lossless ? components() : (double) blocks / most;
    }

    private void note(int marker, byte[] segment, long start) {
        if (startsFrame(marker) && frame.length == 0 && segment.length >= 9) {
            frame = segment;
            lossless = marker == LOSSLESS_FRAME;
        } else if (marker == JFIF || marker == ADOBE && segment.length >= 12) {
            saysYcc = marker == JFIF || segment[11] == 1;
        } else if (marker == HUFFMAN_TABLES && scans == 0 && huffmanSegments.size() < 8) {
            huffmanSegments.add(segment);
        } else if (marker == RESTART_INTERVAL && segment.length == 2) {
            restartInterval = word(segment, 0);
        } else if (marker == START_OF_SCAN && segment.length >= 6) {
            scanStart = scans++ == 0 ? start : scanStart;
            predictor = segment[segment.length - 3];
        }
    }

    private static int word(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | bytes[at + 1] & 0xFF;
    }

    private static boolean startsFrame(int marker) {
        return marker >> 4 == 0xC && marker != HUFFMAN_TABLES && marker != 0xC8 && marker != 0xCC;
    }

    /** Passes over coded data, stuffing, restarts and the start of the image. */
    private static int nextMarker(ImageInputStream in) throws IOException {
        int before = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (before == 0xFF && next >= 0xC0 && next != 0xFF && (next < 0xD0 || next > 0xD8)) {
                return next;
            }
            before = next;
        }
        throw new EOFException("it ends before the image does");
    }
}
