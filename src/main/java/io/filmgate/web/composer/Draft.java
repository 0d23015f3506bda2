package io.filmgate.web.composer;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.Tile;
import io.filmgate.options.SlabMethod;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A plan as the page edits it. It names images by their number in the study, so no request can name a file or a patient.
 * The constructors refuse a request's nulls.
 *
 * @param preset empty for none
 */
public record Draft(String printer, String preset, int copies, List<Film> films) {
    public Draft {
        Objects.requireNonNull(printer);
        Objects.requireNonNull(preset);
        films = List.copyOf(films);
    }

    public record Film(int columns, int rows, String orientation, List<Box> boxes) {
        public Film {
            Objects.requireNonNull(orientation);
            boxes = List.copyOf(boxes);
        }
    }

    /** @param lines it shows a numbered line for each printed slice that crosses it */
    public record Box(
            int position,
            int image,
            @Nullable Slab slab,
            @Nullable Window window,
            boolean inverted,
            @Nullable Area area,
            PageTransform turn,
            @Nullable Tile tile,
            boolean lines) {
        public Box {
            Objects.requireNonNull(turn);
        }

        /** All that go into it. */
        List<Integer> images() {
            return slab == null ? List.of(image) : slab.images();
        }
    }

    public record Slab(SlabMethod method, List<Integer> images) {
        public Slab {
            Objects.requireNonNull(method);
            images = List.copyOf(images);
        }
    }

    List<Box> boxes() {
        return films.stream().flatMap(film -> film.boxes().stream()).toList();
    }
}
