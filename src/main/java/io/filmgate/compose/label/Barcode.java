package io.filmgate.compose.label;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.oned.Code128Writer;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.Map;

/**
 * A Code 128 or a QR code for one image's margins.
 *
 * @param source as the template has it, for warnings
 */
public record Barcode(String source, boolean qr, String value) {
    private static final int LONGEST_BARCODE = 64;
    private static final int LONGEST_QR = 256;

    /** In ems. At the smallest type, 2.2 mm, a bar is 0.18 mm wide: two dots of a printer with 300 dpi. */
    private static final double BAR = 1 / 8.0;

    private static final double NARROWEST_BAR = 1 / 12.0;
    private static final double QR_MODULE = 1 / 6.0;
    private static final double BAR_HEIGHT = 2.6;

    /** The printer smooths what it scales, which a module of one pixel would not survive. */
    private static final int LEAST_PIXELS = 2;

    /** In modules, as the two standards ask. */
    private static final int BAR_QUIET_ZONE = 10;

    private static final int QR_QUIET_ZONE = 4;

    /**
     * With its quiet zone, and with ink on the dark modules. Each module is a whole number of pixels.
     *
     * @throws BadInputException with the warning to give, if it cannot be drawn within that many columns
     */
    Stencil draw(double em, double aspect, int mostColumns) throws BadInputException {
        ByteMatrix modules = encode();
        int quiet = qr ? QR_QUIET_ZONE : BAR_QUIET_ZONE;
        int across = modules.getWidth() + 2 * quiet;
        int width = Math.min(pixels(em * (qr ? QR_MODULE : BAR)), mostColumns / across);
        if (width < pixels(em * (qr ? QR_MODULE : NARROWEST_BAR))) {
            throw leftOut("it is too wide for the image's box", "use fewer columns" + (qr ? "" : ", or {QR:\u2026}"));
        }
        int height = (int) Math.max(1, Math.round((qr ? width : BAR_HEIGHT * em) / aspect));
        int above = qr ? quiet * height : 2 * width;
        int columns = across * width;
        int rows = modules.getHeight() * height + 2 * above;
        byte[] ink = new byte[columns * rows];
        for (int y = 0; y < modules.getHeight() * height; y++) {
            for (int x = 0; x < modules.getWidth() * width; x++) {
                ink[(above + y) * columns + quiet * width + x] = (byte) (255 * modules.get(x / width, y / height));
            }
        }
        return new Stencil(0, 0, columns, rows, ink);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return source;
    }

    private ByteMatrix encode() throws BadInputException {
        boolean ascii = value.chars().allMatch(character -> character >= ' ' && character <= '~');
        int longest = qr ? LONGEST_QR : LONGEST_BARCODE;
        if (value.length() > longest) {
            throw leftOut("its value has more than " + longest + " characters", "");
        }
        if (qr) {
            try {
                // Naming a character set adds a mark that some scanners type out, so ASCII goes without.
                return Encoder.encode(
                                value,
                                ErrorCorrectionLevel.M,
                                ascii ? Map.of() : Map.of(EncodeHintType.CHARACTER_SET, "UTF-8"))
                        .getMatrix();
            } catch (WriterException unfit) {
                throw leftOut("its value fits no QR code", "");
            }
        }
        if (!ascii) {
            throw leftOut("its value has characters that Code 128 lacks", "use {QR:\u2026}");
        }
        boolean[] bars = new Code128Writer().encode(value);
        ByteMatrix modules = new ByteMatrix(bars.length, 1);
        for (int x = 0; x < bars.length; x++) {
            modules.set(x, 0, bars[x]);
        }
        return modules;
    }

    private static int pixels(double wanted) {
        return (int) Math.max(LEAST_PIXELS, Math.ceil(wanted));
    }

    private BadInputException leftOut(String cause, String remedy) {
        return new BadInputException(
                ProblemCode.BAD_CONFIG, "the caption's " + source + " was left out: " + cause, remedy);
    }
}
