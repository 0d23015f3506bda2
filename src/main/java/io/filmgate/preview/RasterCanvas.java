package io.filmgate.preview;

import io.filmgate.film.ImageBox;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.util.Arrays;

/** Draws a page, or a part of one, as pixels. Memory depends on the size of that part, not the images'. */
final class RasterCanvas implements PageCanvas {
    /** Keeps an absurd Requested Image Size from overflowing an int. */
    private static final int FAR = 1 << 29;

    private final FilmPage page;
    private final double pixelsPerMillimetre;
    private final Rectangle part;
    private final BufferedImage picture;
    private final byte[] samples;
    private final int channels;

    private RasterCanvas(FilmPage page, double pixelsPerMillimetre, Rectangle part) {
        this.page = page;
        this.pixelsPerMillimetre = pixelsPerMillimetre;
        this.part = part;
        this.channels = page.isColour() ? 3 : 1;
        this.picture = new BufferedImage(
                part.width, part.height, page.isColour() ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY);
        this.samples = samplesOf(picture);
    }

    /** {@code part} is in pixels of the whole page. */
    static BufferedImage draw(FilmPage page, double pixelsPerMillimetre, Rectangle part) throws IOException {
        RasterCanvas canvas = new RasterCanvas(page, pixelsPerMillimetre, part);
        Arrays.fill(canvas.samples, (byte) 255);
        page.drawOn(canvas);
        return canvas.picture;
    }

    /** Row after row; a colour pixel is blue, green and red. */
    static byte[] samplesOf(BufferedImage picture) {
        return ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
    }

    @Override
    public void fill(Rectangle2D area, double tone) {
        fillPixels(snapped(area), tone);
    }

    @Override
    public void frame(Rectangle2D area, double thickness, double tone) {
        Rectangle frame = snapped(area);
        frame.grow(Math.max(1, pixels(thickness)), Math.max(1, pixels(thickness)));
        fillPixels(frame, tone);
    }

    @Override
    public void image(ImageBox image, Rectangle2D whole, Rectangle2D shown, String magnification) throws IOException {
        Rectangle painted = snapped(shown).intersection(snapped(whole)).intersection(part);
        if (painted.isEmpty()) {
            return;
        }
        boolean colour = page.isColour() && image.image().isColour();
        for (int channel = 0; channel < (colour ? 3 : 1); channel++) {
            int first = colour ? 2 - channel : 0;
            int last = colour ? first : channels - 1;
            try (PValueRows rows = new PValueRows(image, page.lighting(), colour ? channel : PValueRows.GREY)) {
                new Scaler(image.image(), snapped(whole), painted, magnification)
                        .paint(rows, (y, levels) -> setRow(offset(painted.x, y), levels, first, last));
            }
        }
    }

    @Override
    public void text(String text, Rectangle2D line, double tone) {
        Graphics2D graphics = picture.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(tone == 1 ? Color.WHITE : Color.BLACK);
        graphics.translate(-part.x, -part.y);
        graphics.fill(PageCanvas.outline(text, snapped(line)));
        graphics.dispose();
    }

    private void setRow(int start, byte[] levels, int firstChannel, int lastChannel) {
        for (int channel = firstChannel; channel <= lastChannel; channel++) {
            for (int x = 0; x < levels.length; x++) {
                samples[start + x * channels + channel] = levels[x];
            }
        }
    }

    private void fillPixels(Rectangle area, double tone) {
        Rectangle inside = area.intersection(part);
        for (int y = inside.y; y < inside.y + inside.height && inside.width > 0; y++) {
            Arrays.fill(samples, offset(inside.x, y), offset(inside.x + inside.width, y), Scaler.grey(tone));
        }
    }

    private int offset(int x, int y) {
        return ((y - part.y) * part.width + x - part.x) * channels;
    }

    private Rectangle snapped(Rectangle2D area) {
        int x = pixels(area.getX());
        int y = pixels(area.getY());
        return new Rectangle(x, y, pixels(area.getMaxX()) - x, pixels(area.getMaxY()) - y);
    }

    private int pixels(double millimetres) {
        return (int) Math.round(Math.max(-FAR, Math.min(FAR, millimetres * pixelsPerMillimetre)));
    }
}
