package io.filmgate.compose.page;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** An open file with something to print. One bitmap is open at a time. */
public interface PageSource extends Closeable {
    List<Page> pages();

    Bitmap render(int page) throws IOException;

    @Override
    default void close() throws IOException {}
}
