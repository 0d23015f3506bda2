package io.filmgate.compose.plan;

import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import io.filmgate.film.Patient;
import java.util.List;
import java.util.Optional;

/**
 * One page of one file, counted from 0, and how it is to be shown: what fills an image box.
 *
 * @param source as the file gives it
 * @param window empty for its own
 * @param tile present if only a part of it is shown
 * @param marks what its caption must add, whatever the template
 */
public record PageRef(
        InputFile file,
        int index,
        Page source,
        Optional<Window> window,
        PageTransform turn,
        Optional<Tile> tile,
        List<String> marks) {
    public PageRef(InputFile file, int index, Page source) {
        this(file, index, source, Optional.empty(), PageTransform.NONE, Optional.empty(), List.of());
    }

    /** As it is shown. */
    public Page page() {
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

    public Optional<ImageIdentity> identity() {
        return source.identity();
    }

    public Patient patient() {
        return identity().map(ImageIdentity::patient).orElse(Patient.NOBODY);
    }

    FilmPlan.Box inBox(int position) {
        return new FilmPlan.Box(
                position, file.name(), index + 1, patient(), window.orElse(null), turn, tile.orElse(null));
    }

    public PageRef shownAs(FilmPlan.Box box) {
        return new PageRef(
                file,
                index,
                source,
                Optional.ofNullable(box.window()),
                box.turn(),
                Optional.ofNullable(box.crop()),
                marks);
    }

    public PageRef marked(List<String> words) {
        return new PageRef(file, index, source, window, turn, tile, words);
    }

    PageRef with(Window other) {
        return new PageRef(file, index, source, Optional.of(other), turn, tile, marks);
    }

    PageRef with(Tile part) {
        return new PageRef(file, index, source, window, turn, Optional.of(part), marks);
    }

    PageRef turned(PageTransform more) {
        return new PageRef(file, index, source, window, turn.then(more), tile, marks);
    }
}
