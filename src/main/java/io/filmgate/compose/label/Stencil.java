package io.filmgate.compose.label;

import io.filmgate.compose.page.ColourChannel;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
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
}
