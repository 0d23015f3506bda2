package io.filmgate.preview;

import io.filmgate.film.FilmSize;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A film as it would look when printed, as a PNG. Memory depends on the picture's size, not the images'. */
public final class FilmPreviewRenderer {
    public static final int LONGEST_SIDE = 2048;

    private FilmPreviewRenderer() {}

    /** Leaves the stream open. */
    public static void write(FilmPage page, int longestSide, OutputStream png) throws IOException {
        FilmSize size = page.size();
        double scale = longestSide / Math.max(size.width(), size.height());
        Rectangle all = new Rectangle((int) Math.max(1, Math.round(size.width() * scale)), (int)
                Math.max(1, Math.round(size.height() * scale)));
        write(RasterCanvas.draw(page, scale, all), png);
    }

    /** Only the image box at that position, with what the image leaves of it. */
    public static void writeBox(FilmPage page, int position, int longestSide, OutputStream png) throws IOException {
        Rectangle2D box = page.box(position);
        double scale = longestSide / Math.max(box.getWidth(), box.getHeight());
        Rectangle part = new Rectangle(
                (int) Math.round(box.getX() * scale),
                (int) Math.round(box.getY() * scale),
                (int) Math.max(1, Math.round(box.getWidth() * scale)),
                (int) Math.max(1, Math.round(box.getHeight() * scale)));
        write(RasterCanvas.draw(page, scale, part), png);
    }

    public static void write(BufferedImage picture, OutputStream png) throws IOException {
        // ImageIO's default cache would put the picture in a temporary file.
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(picture, "png", out);
        }
    }
}
