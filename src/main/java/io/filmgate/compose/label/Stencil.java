package io.filmgate.compose.label;

import io.filmgate.compose.page.ColourChannel;
import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import java.util.stream.IntStream;

/** A small drawing as the ink on each pixel, from 0 to 255. {@code left} and {@code top} are from its anchor. */
record Stencil(int left, int top, int columns, int rows, byte[] ink) {
    /** The shape is in pixel widths, and {@code aspect} is a pixel's height over its width. */
    static Stencil of(Shape shape, double aspect) {
        Shape scaled = AffineTransform.getScaleInstance(1, 1 / aspect).createTransformedShape(shape);
        Rectangle bounds = scaled.getBounds();
        BufferedImage picture =
                new BufferedImage(Math.max(1, bounds.width), Math.max(1, bounds.height), BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = picture.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.translate(-bounds.x, -bounds.y);
        graphics.fill(scaled);
        graphics.dispose();
        return new Stencil(
                bounds.x,
                bounds.y,
                picture.getWidth(),
                picture.getHeight(),
                ((DataBufferByte) picture.getRaster().getDataBuffer()).getData());
    }

    /** A picture's dark parts are its ink, as on a letterhead. One with no dark part is light on a clear ground. */
    static Stencil of(BufferedImage logo, int columns, int rows) {
        int[] row = new int[logo.getWidth()];
        double[] dark = new double[columns * rows];
        double[] opaque = new double[columns * rows];
        int[] counts = new int[columns * rows];
        int step =
                1 + Math.max(columns / row.length, rows / logo.getHeight()); // So that every new pixel gets a sample.
        for (int y = 0; y < logo.getHeight() * step; y++) {
            logo.getRGB(0, y / step, row.length, 1, row, 0, row.length);
            for (int x = 0; x < row.length * step; x++) {
                int at = (int) ((long) y * rows / (logo.getHeight() * step)) * columns
                        + (int) ((long) x * columns / (row.length * step));
                double alpha = (row[x / step] >>> 24) / 255.0;
                dark[at] += alpha * (1 - ColourChannel.luma().ofPacked(row[x / step]));
                opaque[at] += alpha;
                counts[at]++;
            }
        }
        boolean hasDark = IntStream.range(0, dark.length).anyMatch(at -> dark[at] > 0.25 * counts[at]);
        byte[] ink = new byte[dark.length];
        for (int at = 0; at < ink.length; at++) {
            ink[at] = (byte) Math.round(255 * (hasDark ? dark[at] : opaque[at]) / Math.max(1, counts[at]));
        }
        return new Stencil(0, 0, columns, rows, ink);
    }

    /** The parts share an anchor. Where they overlap, their ink adds up. */
    static Stencil together(List<Stencil> parts) {
        Rectangle bounds = new Rectangle();
        parts.forEach(part -> bounds.add(new Rectangle(part.left, part.top, part.columns, part.rows)));
        Stencil whole =
                new Stencil(bounds.x, bounds.y, bounds.width, bounds.height, new byte[bounds.width * bounds.height]);
        parts.forEach(whole::addInk);
        return whole;
    }

    Stencil negative() {
        byte[] other = new byte[ink.length];
        for (int at = 0; at < ink.length; at++) {
            other[at] = (byte) ~ink[at];
        }
        return new Stencil(left, top, columns, rows, other);
    }

    Stencil movedRight(int by) {
        return new Stencil(left + by, top, columns, rows, ink);
    }

    /** Draws its row {@code y} into a row of a bitmap, where its anchor is at {@code column}. Ink is dark on paper. */
    void drawRow(int y, short[] values, int column, boolean onPaper) {
        int start = column + left;
        int end = y < 0 || y >= rows ? 0 : Math.min(columns, values.length - start);
        for (int x = Math.max(0, -start); x < end; x++) {
            int cover = ink[y * columns + x] & 0xFF;
            if (cover > 0) {
                values[start + x] = (short)
                        (onPaper
                                ? Math.min(values[start + x], HardcopyWriter.WHITE - cover * HardcopyWriter.WHITE / 255)
                                : Math.max(values[start + x], cover * Margins.INK / 255));
            }
        }
    }

    private void addInk(Stencil part) {
        for (int y = 0; y < part.rows; y++) {
            int start = (part.top - top + y) * columns + part.left - left;
            for (int x = 0; x < part.columns; x++) {
                ink[start + x] =
                        (byte) Math.min(255, (ink[start + x] & 0xFF) + (part.ink[y * part.columns + x] & 0xFF));
            }
        }
    }
}
