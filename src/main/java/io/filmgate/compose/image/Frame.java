package io.filmgate.compose.image;

import java.io.Closeable;
import java.io.IOException;

/** One frame's cells, whatever their encoding. */
interface Frame extends Closeable {
    /** Rows are read once each, from the top. The samples of a pixel lie side by side. */
    void read(int row, int[] cells) throws IOException;

    /** What the samples are once decoded, which a codestream may know better than the attributes. */
    default PixelModule.Photometric photometric(PixelModule.Photometric stated) {
        return stated;
    }
}
