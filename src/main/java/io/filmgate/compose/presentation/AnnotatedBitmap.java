package io.filmgate.compose.presentation;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.text.WarningCollector;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;

/** A page with its presentation state's annotations, drawn a band at a time. */
public final class AnnotatedBitmap implements Bitmap {
    private static final int BAND_ROWS = 64;

    private final Bitmap image;
    private final Page page;
    private final List<Annotations.Pass> passes;
    private final short[][] band;
    private final BufferedImage coverage;

    private AnnotatedBitmap(Bitmap image, Page page, List<Annotations.Pass> passes) {
        this.image = image;
        this.page = page;
        this.passes = passes;
        this.band = new short[BAND_ROWS][page.columns()];
        this.coverage = new BufferedImage(page.columns(), BAND_ROWS, BufferedImage.TYPE_BYTE_GRAY);
    }

    /** Takes over the image, which already shows the displayed area. */
    public static Bitmap of(
            Bitmap image, PresentationState state, DisplayedArea area, TextRenderer text, WarningCollector warnings) {
        List<Annotations.Pass> passes = new Annotations(state, area, text, warnings).passes();
        return passes.isEmpty() ? image : new AnnotatedBitmap(image, area.page(), passes);
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        if (row % BAND_ROWS == 0) {
            DecoderErrorTranslator.stopIfInterrupted();
            for (int line = 0; line < Math.min(BAND_ROWS, page.rows() - row); line++) {
                image.fill(row + line, band[line]);
            }
            passes.forEach(pass -> draw(pass, row));
        }
        System.arraycopy(band[row % BAND_ROWS], 0, values, 0, values.length);
    }

    @Override
    public String window() {
        return image.window();
    }

    @Override
    public void close() throws IOException {
        image.close();
    }

    private void draw(Annotations.Pass pass, int top) {
        List<Shape> shapes = pass.shapes().stream()
                .filter(shape -> shape.getBounds2D().intersects(0, top, page.columns(), BAND_ROWS))
                .toList();
        if (shapes.isEmpty()) {
            return;
        }
        Graphics2D graphics = coverage.createGraphics();
        graphics.clearRect(0, 0, page.columns(), BAND_ROWS);
        graphics.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING,
                pass.smooth() ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.translate(0, -top);
        shapes.forEach(graphics::fill);
        graphics.dispose();
        int[] covered = new int[page.columns()];
        for (int line = 0; line < BAND_ROWS; line++) {
            coverage.getRaster().getSamples(0, line, covered.length, 1, 0, covered);
            for (int column = 0; column < covered.length; column++) {
                band[line][column] += (short) ((pass.level() - band[line][column]) * covered[column] / 255);
            }
        }
    }
}
