package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.function.DoubleBinaryOperator;

/** Tones from 0 to 1, with white marks over them. */
final class SampleCanvas implements HardcopyWriter.Rows {
    final int width;
    final int height;
    private final double[][] tones;
    private final BufferedImage marks;

    SampleCanvas(int width, int height) {
        this.width = width;
        this.height = height;
        this.tones = new double[height][width];
        this.marks = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    }

    /** The tone is asked for by place within the area. */
    void paint(int left, int top, int columns, int rows, DoubleBinaryOperator tone) {
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                tones[top + y][left + x] = tone.applyAsDouble(x, y);
            }
        }
    }

    /** {@code align} is 0 for text that starts at x, 0.5 for centred and 1 for text that ends there. */
    void text(String text, double size, double x, double y, double align) {
        Shape outline = TextRenderer.bundled().outline(text, size);
        double left = x - align * outline.getBounds2D().getMaxX();
        mark(AffineTransform.getTranslateInstance(left, y).createTransformedShape(outline));
    }

    void mark(Shape shape) {
        Graphics2D graphics = marks.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.fill(shape);
        graphics.dispose();
    }

    @Override
    public void fill(int row, short[] values) {
        for (int x = 0; x < width; x++) {
            double cover = marks.getRaster().getSample(x, row, 0) / 255.0;
            values[x] = (short) Math.round(HardcopyWriter.WHITE * (tones[row][x] + (0.9 - tones[row][x]) * cover));
        }
    }
}
