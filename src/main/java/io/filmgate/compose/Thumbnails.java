package io.filmgate.compose;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.image.BufferedImage;
import java.io.IOException;

/** Small grey pictures of a job's images, to choose among. They have no labels. */
public final class Thumbnails {
    private Thumbnails() {}

    public static BufferedImage of(PageRef item, JobSources sources, int longestSide) throws IOException {
        Page page = item.page();
        int columns = (int) Math.max(1, Math.round(longestSide / Math.max(1, page.proportion())));
        int rows = (int) Math.max(1, Math.round(longestSide * Math.min(1, page.proportion())));
        BufferedImage picture = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
        try (Bitmap bitmap = sources.opener.render(item, ColourChannel.luma())) {
            Resampler reduced = new Resampler(bitmap, page.columns(), page.rows(), columns, rows);
            short[] values = new short[columns];
            for (int row = 0; row < rows; row++) {
                reduced.fill(row, values);
                for (int column = 0; column < columns; column++) {
                    picture.getRaster().setSample(column, row, 0, values[column] * 255 / HardcopyWriter.WHITE);
                }
            }
        }
        return picture;
    }
}
