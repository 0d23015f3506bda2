package io.filmgate.preview;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.film.FilmSize;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Pages as PWG Raster (PWG 5102.4), drawn in bands so that memory does not grow with the resolution.
 *
 * @param rgb {@code srgb_8}, and otherwise {@code sgray_8}
 * @param media the PWG name of the paper
 */
public record PwgRasterWriter(int dotsPerInch, boolean rgb, String media) {
    private static final int BAND_PIXELS = 3 << 20;
    private static final int HEADER_BYTES = 1796;
    private static final int LONGEST_RUN = 128;
    private static final int MOST_REPEATS = 256;

    public void write(List<FilmPage> pages, int copies, OutputStream out) throws IOException {
        out.write("RaS2".getBytes(US_ASCII));
        for (int copy = 0; copy < copies; copy++) {
            for (FilmPage page : pages) {
                write(
                        page,
                        copies * pages.size(),
                        out,
                        page.size().width() > page.size().height());
            }
        }
    }

    /** Appends one line without its repeat count: runs of one pixel, and runs of differing pixels (§4.4). */
    static void pack(byte[] line, int pixelBytes, OutputStream out) throws IOException {
        int pixels = line.length / pixelBytes;
        for (int start = 0, count; start < pixels; start += count) {
            int most = Math.min(LONGEST_RUN, pixels - start);
            boolean repeats = most > 1 && equalsNext(line, start, pixelBytes);
            count = 1;
            if (repeats) {
                while (count < most && equalsNext(line, start + count - 1, pixelBytes)) {
                    count++;
                }
            } else {
                while (count < most && !equalsNext(line, start + count, pixelBytes)) {
                    count++;
                }
            }
            out.write(repeats || count == 1 ? count - 1 : 257 - count);
            out.write(line, start * pixelBytes, (repeats ? 1 : count) * pixelBytes);
        }
    }

    private static boolean equalsNext(byte[] line, int pixel, int pixelBytes) {
        int next = (pixel + 1) * pixelBytes;
        return next < line.length && Arrays.equals(line, next - pixelBytes, next, line, next, next + pixelBytes);
    }

    /** A landscape page is turned anticlockwise, so each band is a strip of its columns, from the right. */
    private void write(FilmPage page, int pageCount, OutputStream out, boolean turned) throws IOException {
        FilmSize sheet = turned ? page.size().turned() : page.size();
        double scale = dotsPerInch / 25.4;
        // The small addition keeps a whole number of inches from losing a dot.
        int width = (int) (sheet.width() * scale + 1e-6);
        int height = (int) (sheet.height() * scale + 1e-6);
        out.write(header(sheet, width, height, pageCount));
        int bandRows = Math.max(1, BAND_PIXELS / width);
        for (int top = 0; top < height; top += bandRows) {
            int rows = Math.min(bandRows, height - top);
            Rectangle part =
                    turned ? new Rectangle(height - top - rows, 0, rows, width) : new Rectangle(0, top, width, rows);
            writeBand(RasterCanvas.draw(page, scale, part), turned, out);
        }
    }

    private void writeBand(BufferedImage band, boolean turned, OutputStream out) throws IOException {
        int rows = turned ? band.getWidth() : band.getHeight();
        byte[] line = line(band, 0, turned);
        int repeats = 1;
        for (int row = 1; row <= rows; row++) {
            byte[] next = row < rows ? line(band, row, turned) : new byte[0];
            if (repeats < MOST_REPEATS && Arrays.equals(line, next)) {
                repeats++;
            } else {
                out.write(repeats - 1);
                pack(line, channels(), out);
                line = next;
                repeats = 1;
            }
        }
    }

    private byte[] line(BufferedImage band, int row, boolean turned) {
        byte[] samples = RasterCanvas.samplesOf(band);
        int drawn = band.getRaster().getNumBands();
        int channels = channels();
        int pixels = turned ? band.getHeight() : band.getWidth();
        int first = drawn * (turned ? band.getWidth() - 1 - row : row * pixels);
        int step = drawn * (turned ? band.getWidth() : 1);
        byte[] line = new byte[pixels * channels];
        for (int channel = 0; channel < channels; channel++) {
            int start = first + (drawn == 3 ? 2 - channel : 0);
            for (int x = 0; x < pixels; x++) {
                line[x * channels + channel] = samples[start + x * step];
            }
        }
        return line;
    }

    private int channels() {
        return rgb ? 3 : 1;
    }

    /** §4.3. Whatever is left at 0 means the printer's default. */
    private byte[] header(FilmSize sheet, int width, int height, int pageCount) {
        byte[] name = media.getBytes(US_ASCII);
        return ByteBuffer.allocate(HEADER_BYTES)
                .put(0, "PwgRaster".getBytes(US_ASCII))
                .putInt(276, dotsPerInch) // HWResolution
                .putInt(280, dotsPerInch)
                .putInt(352, (int) Math.round(sheet.width() * 72 / 25.4)) // PageSize
                .putInt(356, (int) Math.round(sheet.height() * 72 / 25.4))
                .putInt(372, width)
                .putInt(376, height)
                .putInt(384, 8) // BitsPerColor
                .putInt(388, 8 * channels()) // BitsPerPixel
                .putInt(392, width * channels()) // BytesPerLine
                .putInt(400, rgb ? 19 : 18) // ColorSpace
                .putInt(420, channels()) // NumColors
                .putInt(452, pageCount)
                .putInt(456, 1) // CrossFeedTransform and FeedTransform: not mirrored
                .putInt(460, 1)
                .put(1732, name, 0, Math.min(63, name.length))
                .array();
    }
}
