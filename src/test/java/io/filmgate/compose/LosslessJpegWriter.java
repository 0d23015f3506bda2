package io.filmgate.compose;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Codes JPEG Lossless (ITU-T T.81 Annex H) at the precisions and restart intervals that no peer writes. */
final class LosslessJpegWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private int pending = 1;

    private LosslessJpegWriter() {}

    /** A restart marker follows each {@code restartRows} rows, unless that is 0. */
    static byte[] encode(int[] samples, int columns, int components, int precision, int predictor, int restartRows) {
        LosslessJpegWriter writer = new LosslessJpegWriter();
        int line = columns * components;
        writer.header(columns, samples.length / line, components, precision, predictor, restartRows * columns);
        int interval = restartRows == 0 ? samples.length : restartRows * line;
        for (int at = 0; at < samples.length; at++) {
            int since = at % interval;
            if (at > 0 && since == 0) {
                writer.marker(0xD0 + (at / interval - 1) % 8);
            }
            int guess = since < components
                    ? 1 << (precision - 1)
                    : since < line
                            ? samples[at - components]
                            : at % line < components
                                    ? samples[at - line]
                                    : predict(
                                            predictor,
                                            samples[at - components],
                                            samples[at - line],
                                            samples[at - line - components]);
            int difference = (short) (samples[at] - guess);
            int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
            writer.bits(size, 5);
            writer.bits(difference < 0 ? difference - 1 : difference, size % 16);
        }
        writer.marker(0xD9);
        return writer.out.toByteArray();
    }

    private static int predict(int predictor, int left, int above, int corner) {
        return switch (predictor) {
            case 1 -> left;
            case 2 -> above;
            case 3 -> corner;
            case 4 -> left + above - corner;
            case 5 -> left + ((above - corner) >> 1);
            case 6 -> above + ((left - corner) >> 1);
            default -> (left + above) / 2;
        };
    }

    /** Each of the 17 sizes is its own code of five bits. */
    private void header(int columns, int rows, int components, int precision, int predictor, int restart) {
        String hex = "FFD8FFC3%04X%02X%04X%04X%02X".formatted(8 + 3 * components, precision, rows, columns, components)
                + "011100021100031100".substring(0, 6 * components)
                + "FFC400240000000000110000000000000000000000000102030405060708090A0B0C0D0E0F10"
                + (restart > 0 ? "FFDD0004%04X".formatted(restart) : "")
                + "FFDA%04X%02X".formatted(6 + 2 * components, components) + "010002000300".substring(0, 4 * components)
                + "%02X0000".formatted(predictor);
        out.writeBytes(HexFormat.of().parseHex(hex));
    }

    private void bits(int value, int count) {
        for (int bit = count - 1; bit >= 0; bit--) {
            pending = pending << 1 | value >> bit & 1;
            if (pending > 0xFF) {
                out.write(pending);
                if (pending == 0x1FF) {
                    out.write(0);
                }
                pending = 1;
            }
        }
    }

    private void marker(int code) {
        while (pending > 1) {
            bits(1, 1);
        }
        out.write(0xFF);
        out.write(code);
    }
}
