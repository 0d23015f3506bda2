package io.filmgate.compose;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.compose.font.TextRenderer;
import io.filmgate.film.FilmSize;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.text.SafeText;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Steps down the middle of the sheet, where printers are most even, each with its level beside it. */
final class WedgePicture implements HardcopyWriter.Rows {
    private static final int MOST_IN_A_COLUMN = 37;
    private static final int MARGIN = 60;
    private static final int HEADING = 170;
    private static final int OUTLINE = 2;

    final int width = 1680;
    final int height;

    private final WedgePlan plan;
    private final List<Rectangle> patches = new ArrayList<>();
    private final BufferedImage ink;

    WedgePicture(WedgePlan plan, FilmSize sheet) {
        this.plan = plan;
        this.height = (int) Math.round(width * Math.min(2, sheet.height() / sheet.width()));
        this.ink = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY);
        Graphics2D pen = ink.createGraphics();
        pen.setColor(Color.WHITE);
        heading(pen);
        steps(pen);
        pen.dispose();
    }

    @Override
    public void fill(int row, short[] values) {
        int[] inked = ink.getRaster().getPixels(0, row, width, 1, new int[width]);
        for (int column = 0; column < width; column++) {
            values[column] = (short) (inked[column] == 0 ? HardcopyWriter.WHITE : 0);
        }
        for (int step = 0; step < patches.size(); step++) {
            Rectangle patch = patches.get(step);
            if (row >= patch.y && row < patch.y + patch.height) {
                long stored = Math.round(plan.levels().get(step) * (double) HardcopyWriter.WHITE / plan.maxLevel());
                Arrays.fill(values, patch.x, patch.x + patch.width, (short) stored);
            }
        }
    }

    private void heading(Graphics2D pen) {
        String conditions = plan.conditions().described().entrySet().stream()
                .map(condition -> condition.getKey() + " " + condition.getValue())
                .collect(Collectors.joining(", "));
        write(pen, plan.printer() + ": " + plan.kind() + " wedge " + plan.id(), 44, MARGIN, 80, width - 2 * MARGIN);
        String second =
                (plan.verifies() ? "Corrected" : "Uncorrected") + (conditions.isEmpty() ? "" : "; " + conditions);
        write(pen, SafeText.truncate(second, 160), 30, MARGIN, 130, width - 2 * MARGIN);
    }

    private void steps(Graphics2D pen) {
        int count = plan.levels().size();
        int columns = (count + MOST_IN_A_COLUMN - 1) / MOST_IN_A_COLUMN;
        int rows = (count + columns - 1) / columns;
        int cell = columns == 1 ? width / 2 : (width - 2 * MARGIN) / columns;
        int left = columns == 1 ? width * 3 / 20 : MARGIN;
        int label = cell * 2 / 5;
        int tall = (height - HEADING - MARGIN) / rows;
        for (int step = 0; step < count; step++) {
            Rectangle patch =
                    new Rectangle(left + step / rows * cell + label, HEADING + step % rows * tall, cell - label, tall);
            patches.add(patch);
            pen.fillRect(patch.x - OUTLINE, patch.y - OUTLINE, patch.width + 2 * OUTLINE, tall + 2 * OUTLINE);
            pen.fillRect(patch.x - label + 10, patch.y - 1, label - 10, OUTLINE);
            int size = Math.min(40, tall * 3 / 5);
            String name = (columns == 1 ? "level " : "") + plan.levels().get(step);
            write(pen, name, size, patch.x - label + 12, patch.y + (tall + size * 3 / 4) / 2, label - 20);
        }
    }

    private static void write(Graphics2D pen, String text, int size, int x, int baseline, int room) {
        Shape outline = TextRenderer.bundled().outline(text, size);
        double shrink = Math.min(1, room / outline.getBounds2D().getMaxX());
        pen.fill(new AffineTransform(shrink, 0, 0, shrink, x, baseline).createTransformedShape(outline));
    }
}
