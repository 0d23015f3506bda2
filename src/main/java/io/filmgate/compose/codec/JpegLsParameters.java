package io.filmgate.compose.codec;

import io.filmgate.compose.page.JpegHeader;
import java.util.List;

/**
 * What a JPEG-LS scan is coded with (ITU-T T.87 §A.2.1 and §C.2.4.1.1).
 *
 * @param most the largest sample
 * @param near the largest error allowed
 * @param reset after this many samples, a context's counts are halved
 */
record JpegLsParameters(int most, int near, int t1, int t2, int t3, int reset) {
    private static final int[] BASIC_THRESHOLDS = {3, 7, 21};

    /** @param asOldCharLs CharLS 1, which DCMTK has, uses the formula for deep samples under 8 bits too */
    static JpegLsParameters of(JpegHeader.JpegLsScan scan, int precision, boolean asOldCharLs) {
        List<Integer> stated = scan.presets();
        int most = stated.get(0) > 0 ? stated.get(0) : (1 << precision) - 1;
        int[] thresholds = new int[3];
        int least = scan.near() + 1;
        for (int at = 0; at < 3; at++) {
            int spread = (3 + 2 * at) * scan.near();
            int usual = most >= 128 || asOldCharLs
                    ? (Math.min(most, 4095) + 128) / 256 * (BASIC_THRESHOLDS[at] - 2 - at) + 2 + at + spread
                    : Math.max(2 + at, BASIC_THRESHOLDS[at] / (256 / (most + 1)) + spread);
            thresholds[at] =
                    stated.get(1 + at) > 0 ? stated.get(1 + at) : usual > most || usual < least ? least : usual;
            least = thresholds[at];
        }
        return new JpegLsParameters(
                most, scan.near(), thresholds[0], thresholds[1], thresholds[2], stated.get(4) > 0 ? stated.get(4) : 64);
    }

    /** How many values a prediction error can have. */
    int range() {
        return (most + 2 * near) / (2 * near + 1) + 1;
    }

    /** The bits of an error that is written out. */
    int errorBits() {
        return 32 - Integer.numberOfLeadingZeros(range() - 1);
    }

    /** The length of the longest code. */
    int limit() {
        int bits = Math.max(2, 32 - Integer.numberOfLeadingZeros(most));
        return 2 * (bits + Math.max(8, bits));
    }

    /** From -4 to 4. */
    int quantize(int gradient) {
        int size = Math.abs(gradient);
        return Integer.signum(gradient) * (size <= near ? 0 : size < t1 ? 1 : size < t2 ? 2 : size < t3 ? 3 : 4);
    }

    /** A sample from its prediction and its error, which was coded modulo the range. */
    int reconstruct(int predicted, int error) {
        int step = 2 * near + 1;
        int sample = predicted + error * step;
        return clamp(
                sample < -near ? sample + range() * step : sample > most + near ? sample - range() * step : sample);
    }

    int clamp(int sample) {
        return Math.max(0, Math.min(most, sample));
    }
}
