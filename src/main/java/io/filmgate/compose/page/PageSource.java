package io.filmgate.compose.page;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** An open file with something to print. One bitmap is open at a time. */
public interface PageSource extends Closeable {
    List<Page> pages();

    Bitmap render(int page, ColourChannel channel) throws IOException;

    /** Present for whatever came as DICOM. */
    default Optional<PageAttributes> attributes(int page) {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}
}
