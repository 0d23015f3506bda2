package io.filmgate.compose;

import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import java.util.Optional;

/**
 * One page of one file, counted from 0, and how it is to be shown: what fills an image box.
 *
 * @param source as the file gives it
 * @param window empty for its own
 * @param tile present if only a part of it is shown
 */
record PageRef(
        InputFile file, int index, Page source, Optional<Window> window, PageTransform turn, Optional<Tile> tile) {
    PageRef(InputFile file, int index, Page source) {
        this(file, index, source, Optional.empty(), PageTransform.NONE, Optional.empty());
    }

    /** As it is shown. */
    Page page() {
        Page whole = turn.equals(PageTransform.NONE) ? source : source.turned(turn);
        return tile.map(part -> new Page(
                        part.columns(),
                        part.rows(),
                        whole.aspect(),
                        whole.spacing(),
                        whole.document(),
                        whole.identity(),
                        whole.transform()))
                .orElse(whole);
    }

    Optional<ImageIdentity> identity() {
        return source.identity();
    }

    PageRef with(Window other) {
        return new PageRef(file, index, source, Optional.of(other), turn, tile);
    }

    PageRef with(Tile part) {
        return new PageRef(file, index, source, window, turn, Optional.of(part));
    }

    PageRef turned(PageTransform more) {
        return new PageRef(file, index, source, window, turn.then(more), tile);
    }
}
