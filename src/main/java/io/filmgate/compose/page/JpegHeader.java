package io.filmgate.compose.page;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * What a JPEG's markers say (ITU-T T.81 Annex B), so that a decoder's memory is known before it runs.
 *
 * @param process the low bits of the start-of-frame marker
 * @param samplesPerPixel after chroma subsampling
 * @param marksYcc the stream says of itself that its colours are luminance and chrominance
 * @param codedBytes the length of the scans
 */
public record JpegHeader(
        int process,
        int precision,
        int columns,
        int rows,
        int components,
        double samplesPerPixel,
        boolean marksYcc,
        int scans,
        long codedBytes) {
    private static final int START_OF_SCAN = 0xDA;
    private static final int END_OF_IMAGE = 0xD9;
    private static final int JFIF = 0xE0;
    private static final int ADOBE = 0xEE;

    /** Empty if there is no frame; an {@link EOFException} if the image has no end. Leaves the stream at its start. */
    public static Optional<JpegHeader> read(ImageInputStream in) throws IOException {
        byte[] frame = new byte[0];
        boolean ycc = false;
        int scans = 0;
        long firstScan = 0;
        in.seek(0);
        for (int marker = nextMarker(in); marker != END_OF_IMAGE; marker = nextMarker(in)) {
            byte[] segment = new byte[Math.max(0, in.readUnsignedShort() - 2)];
            in.readFully(segment);
            if (startsFrame(marker) && frame.length == 0 && segment.length >= 9) {
                frame = java.util.Arrays.copyOf(segment, segment.length + 1);
                frame[segment.length] = (byte) (marker & 0xF);
            } else if (marker == JFIF || marker == ADOBE && segment.length >= 12) {
                ycc = marker == JFIF || segment[11] == 1;
            } else if (marker == START_OF_SCAN && scans++ == 0) {
                firstScan = in.getStreamPosition();
            }
        }
        long coded = in.getStreamPosition() - firstScan;
        in.seek(0);
        return frame.length == 0 || scans == 0 ? Optional.empty() : Optional.of(of(frame, ycc, scans, coded));
    }

    public boolean lossless() {
        return process == 3;
    }

    /** What the decoder holds for the whole image, whichever rows are asked for. */
    public long wholeImageBytes() {
        double samples = (double) columns * rows * samplesPerPixel;
        return (long) (lossless() ? samples * (precision > 8 ? 6 : 5) : scans > 1 ? 2 * samples : 0);
    }

    private static JpegHeader of(byte[] frame, boolean ycc, int scans, long coded) {
        int blocks = 0;
        int most = 1;
        for (int at = 7; at < frame.length - 2; at += 3) {
            int own = (frame[at] >> 4 & 0xF) * (frame[at] & 0xF);
            blocks += own;
            most = Math.max(most, own);
        }
        int components = frame[5] & 0xFF;
        int process = frame[frame.length - 1];
        double samples = process == 3 ? components : (double) blocks / most;
        return new JpegHeader(
                process,
                frame[0],
                word(frame, 3),
                word(frame, 1),
                components,
                samples,
                ycc || samples < components,
                scans,
                coded);
    }

    private static int word(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | bytes[at + 1] & 0xFF;
    }

    private static boolean startsFrame(int marker) {
        return marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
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
