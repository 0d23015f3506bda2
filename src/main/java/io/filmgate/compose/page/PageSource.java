package io.filmgate.compose.page;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** An open file with something to print. One bitmap is open at a time. */
public interface PageSource extends Closeable {
    List<Page> pages();

    Bitmap render(int page, ColourChannel channel) throws IOException;

    /** The page, turned. A source that writes on its pages does so afterwards, so that the text can be read. */
    default Bitmap render(int page, ColourChannel channel, PageTransform turn, TempFiles scratch) throws IOException {
        Page stored = pages().get(page);
        return TurnedBitmap.of(render(page, channel), stored.columns(), stored.rows(), turn, scratch::next);
    }

    /** Present for whatever came as DICOM. */
    default Optional<PageAttributes> attributes(int page) {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}
}
