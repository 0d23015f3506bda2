package io.filmgate.compose.plan;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import java.awt.Rectangle;
import java.util.Optional;

/**
 * How a page is shown. Its area is turned, and then the tile is cut from that.
 *
 * @param window empty for its own
 */
public record Display(
        Optional<Window> window, boolean inverted, Optional<Area> area, PageTransform turn, Optional<Tile> tile) {
    static final Display PLAIN =
            new Display(Optional.empty(), false, Optional.empty(), PageTransform.NONE, Optional.empty());

    static Display of(FilmPlan.Box box) {
        return new Display(
                Optional.ofNullable(box.window()),
                box.inverted(),
                Optional.ofNullable(box.area()),
                box.turn(),
                Optional.ofNullable(box.tile()));
    }

    /** What is shown of the whole page, once that is turned. */
    public Rectangle shownOf(Page source) {
        Rectangle turned = turn.onPoints(source.columns(), source.rows())
                .createTransformedShape(
                        area.map(Area::rectangle).orElseGet(() -> new Rectangle(source.columns(), source.rows())))
                .getBounds();
        return tile.map(part ->
                        new Rectangle(turned.x + part.left(), turned.y + part.top(), part.columns(), part.rows()))
                .orElse(turned);
    }

    Display with(Window other) {
        return new Display(Optional.of(other), inverted, area, turn, tile);
    }

    Display with(Area part) {
        return new Display(window, inverted, Optional.of(part), turn, tile);
    }

    Display with(Tile part) {
        return new Display(window, inverted, area, turn, Optional.of(part));
    }

    Display turned(PageTransform more) {
        return new Display(window, inverted, area, turn.then(more), tile);
    }

    Display inverted(boolean reversed) {
        return new Display(window, reversed, area, turn, tile);
    }
}
