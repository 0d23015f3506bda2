package io.filmgate.preview;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ViewingConditions;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A film as it would look on a light box, as a grey PNG. Memory depends on the picture's size, not the images'. */
public final class FilmPreviewRenderer {
    public static final int LONGEST_SIDE = 2048;

    private static final int LONGEST_ANNOTATION = 256;

    /** Keeps an absurd Requested Image Size from overflowing an int. */
    private static final int FAR = 1 << 29;

    private final Film film;
    private final FilmGeometry sheet;
    private final ViewingConditions lighting;
    private final double pixelsPerMillimetre;
    private final BufferedImage picture;
    private final double border;

    private FilmPreviewRenderer(Film film, int longestSide) {
        this.film = film;
        this.sheet = new FilmGeometry(film);
        this.lighting = ViewingConditions.of(film.attributes());
        this.pixelsPerMillimetre =
                longestSide / Math.max(sheet.size().width(), sheet.size().height());
        this.picture = new BufferedImage(
                Math.max(1, pixels(sheet.size().width())),
                Math.max(1, pixels(sheet.size().height())),
                BufferedImage.TYPE_BYTE_GRAY);
        this.border = tone(Tag.BORDER_DENSITY);
    }

    /** Leaves the stream open. */
    public static void write(Film film, OutputStream png) throws IOException {
        write(film, LONGEST_SIDE, png);
    }

    public static void write(Film film, int longestSide, OutputStream png) throws IOException {
        BufferedImage picture = new FilmPreviewRenderer(film, longestSide).draw();
        // ImageIO's default cache would put the picture in a temporary file.
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(picture, "png", out);
        }
    }

    private BufferedImage draw() throws IOException {
        fill(picture.getRaster().getBounds(), border);
        Set<Integer> filled = film.images().stream().map(ImageBox::position).collect(Collectors.toSet());
        for (int position = 1; position <= sheet.boxes(); position++) {
            if (!filled.contains(position)) {
                fill(snapped(sheet.box(position)), tone(Tag.EMPTY_IMAGE_DENSITY));
            }
        }
        for (ImageBox image : film.images()) {
            drawImage(image);
        }
        for (int line = 0; line < sheet.lines().size(); line++) {
            drawText(sheet.lines().get(line), snapped(sheet.line(line)));
        }
        return picture;
    }

    private void drawImage(ImageBox image) throws IOException {
        Rectangle whole = snapped(sheet.image(image));
        Rectangle shown = whole.intersection(snapped(sheet.box(image.position())));
        if (shown.isEmpty()) {
            return;
        }
        if (sheet.trimmed()) {
            Rectangle frame = new Rectangle(shown);
            frame.grow(Math.max(1, pixels(0.3)), Math.max(1, pixels(0.3)));
            fill(frame, ink());
        }
        try (PValueRows rows = new PValueRows(image, lighting)) {
            new Scaler(image.image(), whole, shown, sheet.magnification(image)).paint(rows, picture.getRaster());
        }
    }

    private void drawText(String text, Rectangle line) {
        Shape outline = TextRenderer.bundled()
                .outline(text.substring(0, Math.min(text.length(), LONGEST_ANNOTATION)), 0.55 * line.height);
        Rectangle2D bounds = outline.getBounds2D();
        double shrink = Math.min(1, 0.96 * line.width / Math.max(1, bounds.getWidth()));
        Graphics2D graphics = picture.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(ink() == 1 ? Color.WHITE : Color.BLACK);
        graphics.translate(line.getCenterX() - shrink * bounds.getCenterX(), line.y + 0.65 * line.height);
        graphics.scale(shrink, shrink);
        graphics.fill(outline);
        graphics.dispose();
    }

    private void fill(Rectangle area, double pValue) {
        Rectangle inside = area.intersection(picture.getRaster().getBounds());
        if (inside.isEmpty()) {
            return;
        }
        byte[] row = new byte[inside.width];
        Arrays.fill(row, Scaler.grey(pValue));
        for (int y = inside.y; y < inside.y + inside.height; y++) {
            picture.getRaster().setDataElements(inside.x, y, inside.width, 1, row);
        }
    }

    /** A density is BLACK, WHITE or hundredths of optical density. */
    private double tone(Tag density) {
        String value = film.attributes().get(density).orElse("BLACK");
        if (value.matches("\\d{1,5}")) {
            return lighting.pValue(Integer.parseInt(value) / 100.0);
        }
        return value.equals("WHITE") ? 1 : 0;
    }

    private int ink() {
        return border > 0.5 ? 0 : 1;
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
