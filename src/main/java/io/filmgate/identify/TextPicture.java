package io.filmgate.identify;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** An image box with its anatomy taken out, so that only thin strokes are left, as Tesseract reads best. */
final class TextPicture {
    /** A larger image is reduced by a whole number, which bounds the memory. */
    private static final int LONGEST_SIDE = 3000;

    /** Of what Tesseract is given, which bounds its time and memory. */
    private static final int MOST_PIXELS = 13_000_000;

    /** With less contrast than this, of 255, an image shows nothing. */
    private static final int BLANK = 8;

    private static final int MARGIN = 16;

    /** Fainter strokes than this are the image's noise. */
    private static final int NOISE = 56;

    /** @param size 1 makes text of the usual sizes about as large as Tesseract was trained on */
    record Style(double size, boolean bold) {}

    private final int columns;
    private final int rows;
    private final byte[] ink;
    private final boolean blank;

    TextPicture(ImageBox box) throws IOException {
        HardcopyImage image = box.image();
        int step = 1 + (Math.max(image.columns(), image.rows()) - 1) / LONGEST_SIDE;
        columns = Math.max(1, image.columns() / step);
        rows = Math.max(1, image.rows() / step);
        ink = new byte[columns * rows];
        read(box, step);
        int[] counts = new int[256];
        for (byte value : ink) {
            counts[value & 0xFF]++;
        }
        int lowest = 0;
        int highest = 255;
        while (counts[lowest] == 0) {
            lowest++;
        }
        while (counts[highest] == 0) {
            highest--;
        }
        blank = highest - lowest < BLANK;
        // A mostly white image is a page, or a negative, and has dark text.
        if (Arrays.stream(counts, 208, 256).sum() > ink.length / 2) {
            for (int at = 0; at < ink.length; at++) {
                ink[at] = (byte) ~ink[at];
            }
        }
        keepStrokes();
    }

    boolean isBlank() {
        return blank;
    }

    /** As a PGM file, dark on white. */
    void write(Style style, OutputStream out) throws IOException {
        double zoom = zoom(style);
        byte[] tones = new byte[256];
        for (int ink = 0; ink < tones.length; ink++) {
            tones[ink] =
                    (byte) (255 - 255 * Math.pow(Math.max(0, ink - NOISE) / (255.0 - NOISE), style.bold() ? 0.4 : 0.7));
        }

        byte[] line = new byte[(int) (columns * zoom) + 2 * MARGIN];
        int height = (int) (rows * zoom) + 2 * MARGIN;
        out.write(("P5\n" + line.length + " " + height + "\n255\n").getBytes(US_ASCII));
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < line.length; x++) {
                line[x] = tones[inkAt((x - MARGIN + 0.5) / zoom - 0.5, (y - MARGIN + 0.5) / zoom - 0.5)];
            }
            out.write(line);
        }
    }

    /** Where a part of what {@link #write} gave lies in the image. */
    Rectangle2D locate(Style style, Rectangle2D part) {
        double zoom = zoom(style);
        return new Rectangle2D.Double(
                (part.getX() - MARGIN) / zoom,
                (part.getY() - MARGIN) / zoom,
                part.getWidth() / zoom,
                part.getHeight() / zoom);
    }

    private double zoom(Style style) {
        return style.size() * Math.min(3, Math.sqrt((double) MOST_PIXELS / ink.length));
    }

    private void read(ImageBox box, int step) throws IOException {
        HardcopyImage image = box.image();
        int across = Math.min(step, image.columns());
        int down = Math.min(step, image.rows());
        long white = ((1L << SampleRows.greyBits(image)) - 1) * across * down;
        boolean negative = image.inverted() != box.reversed();
        try (SampleRows stored = SampleRows.ofGrey(image)) {
            for (int y = 0; y < rows; y++) {
                long[] sums = new long[columns];
                for (int row = 0; row < down; row++) {
                    int[] values = stored.next();
                    for (int x = 0; x < columns * across; x++) {
                        sums[x / across] += values[x];
                    }
                }
                for (int x = 0; x < columns; x++) {
                    ink[y * columns + x] = (byte) (255 * (negative ? white - sums[x] : sums[x]) / white);
                }
            }
        }
    }

    /** A top-hat filter: it subtracts whatever is wider than a stroke. What is left is scaled to the headroom above that. */
    private void keepStrokes() {
        int reach = Math.max(4, Math.max(columns, rows) / 250);
        byte[] ground = ink.clone();
        spread(ground, reach, Math::min);
        spread(ground, reach, Math::max);
        for (int at = 0; at < ink.length; at++) {
            int below = ground[at] & 0xFF;
            ink[at] = (byte) (255 * ((ink[at] & 0xFF) - below) / Math.max(128, 255 - below));
        }
    }

    /** Gives each pixel the least or the greatest value of the square around it. */
    private void spread(byte[] pixels, int reach, IntBinaryOperator pick) {
        for (int y = 0; y < rows; y++) {
            spreadLine(pixels, y * columns, 1, columns, reach, pick);
        }
        for (int x = 0; x < columns; x++) {
            spreadLine(pixels, x, columns, rows, reach, pick);
        }
    }

    /** Each pass doubles the length that a value stands for. */
    private static void spreadLine(
            byte[] pixels, int start, int stride, int length, int reach, IntBinaryOperator pick) {
        int[] line = new int[length + 2 * reach];
        for (int at = 0; at < line.length; at++) {
            line[at] = pixels[start + stride * Math.max(0, Math.min(length - 1, at - reach))] & 0xFF;
        }
        for (int covered = 1; covered <= 2 * reach; ) {
            int more = Math.min(covered, 2 * reach + 1 - covered);
            for (int at = 0; at + more < line.length; at++) {
                line[at] = pick.applyAsInt(line[at], line[at + more]);
            }
            covered += more;
        }
        for (int at = 0; at < length; at++) {
            pixels[start + stride * at] = (byte) line[at];
        }
    }

    private int inkAt(double x, double y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        double right = x - left;
        double upper = pixel(left, top) * (1 - right) + pixel(left + 1, top) * right;
        double lower = pixel(left, top + 1) * (1 - right) + pixel(left + 1, top + 1) * right;
        return (int) (upper + (lower - upper) * (y - top));
    }

    private int pixel(int x, int y) {
        return x < 0 || y < 0 || x >= columns || y >= rows ? 0 : ink[y * columns + x] & 0xFF;
    }
}
