package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.Spacing;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The black strip below an image, with its caption and scale bar. Lengths are in pixel widths. */
final class CaptionStrip {
    /** Short of white, which would dazzle beside a dark image. */
    static final int INK = 3600;

    private static final double LINE = 1.25;
    private static final double INSET = 0.4;
    private static final double BAR = 1.0;
    private static final String GAP = "    ";
    private static final int BAND_ROWS = 64;

    private final TextRenderer renderer;
    private final int columns;
    private final double em;
    private final double aspect;
    private final Optional<Spacing> scale;
    private final List<String> lines = new ArrayList<>();
    private final int[] coverage;
    private Optional<BufferedImage> band = Optional.empty();

    /** {@code aspect} is a pixel's height over its width, and {@code scale} the spacing of the pixels sent. */
    CaptionStrip(
            int columns,
            double em,
            double aspect,
            List<List<String>> caption,
            Optional<Spacing> scale,
            TextRenderer renderer) {
        this.renderer = renderer;
        this.columns = columns;
        this.em = em;
        this.aspect = aspect;
        this.scale = scale;
        this.coverage = new int[columns];
        scale.ifPresent(spacing ->
                wrap(List.of(barMillimetres(spacing) + " mm " + spacing.plane().words())));
        caption.forEach(this::wrap);
    }

    int rows() {
        return lines.isEmpty() ? 0 : (int) Math.ceil((textTop() + em * (lines.size() * LINE + INSET)) / aspect);
    }

    List<String> lines() {
        return lines;
    }

    /** Rows are asked for from the top. */
    void fill(int row, short[] values) {
        if (row % BAND_ROWS == 0) {
            band = Optional.of(draw(row));
        }
        band.orElseThrow().getRaster().getSamples(0, row % BAND_ROWS, columns, 1, 0, coverage);
        for (int column = 0; column < columns; column++) {
            values[column] = (short) (coverage[column] * INK / 255);
        }
    }

    private BufferedImage draw(int top) {
        BufferedImage rows = new BufferedImage(columns, BAND_ROWS, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = rows.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.translate(0, -top);
        graphics.scale(1, 1 / aspect);
        graphics.translate(Math.round(em * INSET), 0);
        scale.ifPresent(spacing -> drawBar(graphics, barMillimetres(spacing) / spacing.horizontal()));
        graphics.translate(0, Math.round(textTop() + em));
        for (String line : lines) {
            graphics.fill(renderer.outline(line, em));
            graphics.translate(0, Math.round(em * LINE));
        }
        graphics.dispose();
        return rows;
    }

    /** Its outer ends are the stated length apart, and its ticks divide it by ten. */
    private void drawBar(Graphics2D graphics, double length) {
        double thickness = Math.max(1, Math.round(em / 10));
        double foot = Math.round(textTop() - em / 8);
        graphics.fill(new Rectangle2D.Double(0, foot - thickness, length, thickness));
        for (int tick = 0; tick <= 10; tick++) {
            double height = em * (tick % 5 == 0 ? 0.8 : 0.45);
            double left = Math.max(0, Math.min(length - thickness, length * tick / 10 - thickness / 2));
            graphics.fill(new Rectangle2D.Double(left, foot - height, thickness, height));
        }
    }

    private int barMillimetres(Spacing spacing) {
        return IntStream.of(100, 50, 20, 10, 5, 2)
                .filter(length -> length / spacing.horizontal() <= room())
                .findFirst()
                .orElse(1);
    }

    private double textTop() {
        return em * (INSET + (scale.isPresent() ? BAR : 0));
    }

    private double room() {
        return columns - 2 * em * INSET;
    }

    /** Nothing is cut off: a field that is longer than a line goes on in the next. */
    private void wrap(List<String> fields) {
        String line = "";
        for (String field : fields) {
            if (!line.isEmpty() && fits(line + GAP + field)) {
                line += GAP + field;
                continue;
            }
            if (!line.isEmpty()) {
                lines.add(line);
            }
            for (line = field; !fits(line) && line.codePointCount(0, line.length()) > 1; ) {
                int end = breakIn(line);
                lines.add(line.substring(0, end).strip());
                line = line.substring(end).strip();
            }
        }
        if (!line.isEmpty()) {
            lines.add(line);
        }
    }

    private int breakIn(String text) {
        int end = text.offsetByCodePoints(0, 1);
        while (fits(text.substring(0, text.offsetByCodePoints(end, 1)))) {
            end = text.offsetByCodePoints(end, 1);
        }
        int space = text.lastIndexOf(' ', end);
        return space > end / 2 ? space : end;
    }

    private boolean fits(String text) {
        return renderer.width(text, em) <= room();
    }
}
