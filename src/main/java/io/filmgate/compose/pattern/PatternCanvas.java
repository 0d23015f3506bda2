package io.filmgate.compose.pattern;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** A 12-bit picture with exact values and no smoothing. It is made a row at a time, so its size costs no memory. */
final class PatternCanvas implements HardcopyWriter.Rows {
    private static final int CLEAR = -1;

    private record Layer(Rectangle area, IntBinaryOperator value) {}

    final int width;
    final int height;

    private final int background;
    private final List<Layer> layers = new ArrayList<>();

    PatternCanvas(int width, int height, int background) {
        this.width = width;
        this.height = height;
        this.background = background;
    }

    void box(int x, int y, int boxWidth, int boxHeight, int value) {
        shade(x, y, boxWidth, boxHeight, (column, row) -> value);
    }

    /** {@code value} gets the column and row within the area. */
    void shade(int x, int y, int boxWidth, int boxHeight, IntBinaryOperator value) {
        layers.add(new Layer(new Rectangle(x, y, boxWidth, boxHeight), value));
    }

    void frame(int x, int y, int boxWidth, int boxHeight, int thickness, int value) {
        box(x, y, boxWidth, thickness, value);
        box(x, y + boxHeight - thickness, boxWidth, thickness, value);
        box(x, y, thickness, boxHeight, value);
        box(x + boxWidth - thickness, y, thickness, boxHeight, value);
    }

    /** Centred on {@code x}, and made smaller if it is wider than {@code room}. */
    void text(String text, double size, int x, int baseline, int room, int value) {
        double fitted = size * Math.min(1, room / TextRenderer.bundled().width(text, size));
        double left = x - TextRenderer.bundled().width(text, fitted) / 2;
        shape(
                AffineTransform.getTranslateInstance(left, baseline)
                        .createTransformedShape(TextRenderer.bundled().outline(text, fitted)),
                value);
    }

    void shape(Shape shape, int value) {
        Rectangle area = shape.getBounds();
        if (area.isEmpty()) {
            return;
        }
        BufferedImage mask = new BufferedImage(area.width, area.height, BufferedImage.TYPE_BYTE_BINARY);
        Graphics2D pen = mask.createGraphics();
        pen.setColor(Color.WHITE);
        pen.translate(-area.x, -area.y);
        pen.fill(shape);
        pen.dispose();
        Raster inked = mask.getRaster();
        layers.add(new Layer(area, (column, row) -> inked.getSample(column, row, 0) == 0 ? CLEAR : value));
    }

    @Override
    public void fill(int row, short[] values) {
        Arrays.fill(values, (short) background);
        for (Layer layer : layers) {
            Rectangle area = layer.area();
            if (row < area.y || row >= area.y + area.height) {
                continue;
            }
            for (int column = Math.max(0, area.x); column < Math.min(width, area.x + area.width); column++) {
                int value = layer.value().applyAsInt(column - area.x, row - area.y);
                values[column] = value == CLEAR ? values[column] : (short) value;
            }
        }
    }
}
