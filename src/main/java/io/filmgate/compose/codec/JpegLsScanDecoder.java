package io.filmgate.compose.codec;

import io.filmgate.compose.page.JpegHeader;
import java.io.IOException;
import java.util.Arrays;

/** Decodes one scan of a JPEG-LS image, a line at a time (ITU-T T.87 Annexes A and B). The arrays of counts have its names. */
final class JpegLsScanDecoder {
    private static final int BY_SAMPLE = 2;

    /** The two contexts for samples that end a run come after the regular ones. */
    private static final int RUN_CONTEXT = 365;

    private static final int[] RUN_ORDERS = {
        0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13, 14, 15
    };

    private final JpegLsParameters coding;
    private final JpegLsBits bits;
    private final int columns;
    private final int together;
    private final int[] a = new int[RUN_CONTEXT + 2];
    private final int[] b = new int[RUN_CONTEXT];
    private final int[] c = new int[RUN_CONTEXT];
    private final int[] n = new int[RUN_CONTEXT + 2];
    private final int[] nn = new int[2];
    private final int[] runIndices;
    private final int[] contexts;
    private int[][] above;
    private int[][] line;

    JpegLsScanDecoder(JpegHeader.JpegLsScan scan, int columns, JpegLsParameters coding, JpegLsBits bits) {
        this.coding = coding;
        this.bits = bits;
        this.columns = columns;
        this.together = scan.interleave() == BY_SAMPLE ? scan.components() : 1;
        this.runIndices = new int[scan.components()];
        this.contexts = new int[scan.components()];
        this.above = new int[scan.components()][columns + 2];
        this.line = new int[scan.components()][columns + 2];
        Arrays.fill(a, Math.max(2, (coding.range() + 32) / 64));
        Arrays.fill(n, 1);
    }

    /** The samples of each component, from index 1 on. They hold until the next call. */
    int[][] nextLine() throws IOException {
        int[][] spare = above;
        above = line;
        line = spare;
        for (int component = 0; component < line.length; component++) {
            above[component][columns + 1] = above[component][columns];
            line[component][0] = above[component][1];
        }
        for (int first = 0; first < line.length; first += together) {
            for (int x = 1; x <= columns; x++) {
                if (isFlat(first, x)) {
                    x = run(first, x);
                } else {
                    for (int component = first; component < first + together; component++) {
                        line[component][x] = regular(component, x);
                    }
                }
            }
        }
        return line;
    }

    void requireEnd() throws IOException {
        bits.requireEnd();
    }

    /** Also notes the signed context of each component. */
    private boolean isFlat(int first, int x) {
        boolean flat = true;
        for (int component = first; component < first + together; component++) {
            int[] up = above[component];
            contexts[component] = 81 * coding.quantize(up[x + 1] - up[x])
                    + 9 * coding.quantize(up[x] - up[x - 1])
                    + coding.quantize(up[x - 1] - line[component][x - 1]);
            flat &= contexts[component] == 0;
        }
        return flat;
    }

    /** §A.4 to §A.6. */
    private int regular(int component, int x) throws IOException {
        int sign = contexts[component] < 0 ? -1 : 1;
        int q = Math.abs(contexts[component]);
        int left = line[component][x - 1];
        int up = above[component][x];
        int median = Math.max(Math.min(left, up), Math.min(Math.max(left, up), left + up - above[component][x - 1]));
        int predicted = coding.clamp(median + sign * c[q]);
        int k = golombOrder(n[q], a[q]);
        int mapped = golomb(k, coding.limit());
        int error = mapped >> 1 ^ -(mapped & 1);
        if (k == 0 && coding.near() == 0 && 2 * b[q] <= -n[q]) {
            error = -error - 1;
        }
        learn(q, error);
        return coding.reconstruct(predicted, sign * error);
    }

    private void learn(int q, int error) {
        a[q] += Math.abs(error);
        b[q] += error * (2 * coding.near() + 1);
        if (n[q] == coding.reset()) {
            a[q] >>= 1;
            b[q] >>= 1;
            n[q] >>= 1;
        }
        n[q]++;
        if (b[q] <= -n[q]) {
            b[q] = Math.max(b[q] + n[q], 1 - n[q]);
            c[q] = Math.max(Byte.MIN_VALUE, c[q] - 1);
        } else if (b[q] > 0) {
            b[q] = Math.min(b[q] - n[q], 0);
            c[q] = Math.min(Byte.MAX_VALUE, c[q] + 1);
        }
    }

    /** Decodes a run and the pixel that ends it (§A.7), and gives the last column that it has filled. */
    private int run(int first, int start) throws IOException {
        int end = start;
        while (end <= columns && bits.bit() == 1) {
            end += 1 << RUN_ORDERS[runIndices[first]];
            if (end <= columns + 1) {
                runIndices[first] = Math.min(RUN_ORDERS.length - 1, runIndices[first] + 1);
            }
        }
        boolean interrupted = end <= columns;
        int order = RUN_ORDERS[runIndices[first]];
        end = interrupted ? end + bits.bits(order) : columns + 1;
        if (interrupted && end > columns) {
            throw bits.damaged();
        }
        for (int component = first; component < first + together; component++) {
            Arrays.fill(line[component], start, end, line[component][start - 1]);
            if (interrupted) {
                line[component][end] = interruption(line[component][end - 1], above[component][end], order);
            }
        }
        if (interrupted) {
            runIndices[first] = Math.max(0, runIndices[first] - 1);
        }
        return end;
    }

    private int interruption(int left, int up, int runOrder) throws IOException {
        int type = together == 1 && Math.abs(left - up) <= coding.near() ? 1 : 0;
        int q = RUN_CONTEXT + type;
        int k = golombOrder(n[q], a[q] + type * (n[q] >> 1));
        int mapped = golomb(k, coding.limit() - runOrder - 1);
        boolean odd = (mapped + type) % 2 == 1;
        int size = (mapped + type + 1) / 2;
        int error = odd == (k != 0 || 2 * nn[type] >= n[q]) ? -size : size;
        nn[type] += error < 0 ? 1 : 0;
        a[q] += (mapped + 1 - type) >> 1;
        if (n[q] == coding.reset()) {
            a[q] >>= 1;
            n[q] >>= 1;
            nn[type] >>= 1;
        }
        n[q]++;
        return type == 1 ? coding.reconstruct(left, error) : coding.reconstruct(up, up < left ? -error : error);
    }

    private static int golombOrder(int count, int sum) {
        int k = 0;
        while ((long) count << k < sum) {
            k++;
        }
        return k;
    }

    /** §A.5.3. */
    private int golomb(int k, int limit) throws IOException {
        int escape = limit - coding.errorBits() - 1;
        int zeros = 0;
        while (zeros <= escape && bits.bit() == 0) {
            zeros++;
        }
        long value = zeros < escape ? ((long) zeros << k) + bits.bits(k) : bits.bits(coding.errorBits()) + 1;
        if (zeros > escape || value > 2L * coding.range()) {
            throw bits.damaged();
        }
        return (int) value;
    }
}
