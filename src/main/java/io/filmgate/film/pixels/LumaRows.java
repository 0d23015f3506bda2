package io.filmgate.film.pixels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A colour image as 12-bit grey, by the weights of ITU-R BT.601. */
final class LumaRows implements SampleRows {
    private static final int WHITE = (1 << LUMA_BITS) - 1;

    private final HardcopyImage image;
    private final List<SampleRows> channels = new ArrayList<>();

    LumaRows(HardcopyImage image) {
        this.image = image;
    }

    @Override
    public int[] next() throws IOException {
        while (channels.size() < 3) {
            channels.add(SampleRows.ofChannel(image, channels.size()));
        }
        int[] red = channels.get(0).next();
        int[] green = channels.get(1).next();
        int[] blue = channels.get(2).next();
        for (int column = 0; column < red.length; column++) {
            red[column] = ((299 * red[column] + 587 * green[column] + 114 * blue[column]) * WHITE + 127_500) / 255_000;
        }
        return red;
    }

    @Override
    public void close() throws IOException {
        for (SampleRows channel : channels) {
            channel.close();
        }
    }
}
