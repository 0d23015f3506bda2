package io.filmgate.web.composer;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.PlanBinder;
import io.filmgate.film.DisplayFormat;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a plan's sheets into a draft's films and back. A draft comes from a request, so all of it is checked. */
final class DraftConverter {
    /** Each image of the largest job in four windows. A slab counts as its slices. */
    static final int MOST_IMAGES = 4 * Page.MAX_COUNT;

    private static final double WIDEST_WINDOW = 1e12;

    private final Study study;

    /** Each with the first image of its series. Only the planner can say that a crop shows the whole body, or where tiles overlap. */
    private final Set<List<Object>> plannedParts = new HashSet<>();

    DraftConverter(Study study) {
        this.study = study;
    }

    /** Boxes whose images have been rejected are left out. */
    List<Draft.Film> filmsOf(FilmPlan plan) throws BadInputException {
        List<Draft.Film> films = new ArrayList<>();
        for (FilmPlan.Sheet sheet : plan.films()) {
            if (sheet.laidOut()) {
                throw Study.laidOut();
            }
            DisplayFormat grid = DisplayFormat.parse(sheet.format()).orElseThrow();
            List<Draft.Box> boxes =
                    sheet.boxes().stream().flatMap(box -> draftOf(box).stream()).toList();
            if (!boxes.isEmpty()) {
                films.add(new Draft.Film(grid.columns(), grid.rows(), sheet.orientation(), boxes));
            }
        }
        return films;
    }

    /** The planner has yet to check them. */
    List<FilmPlan.Sheet> sheetsOf(Draft draft, String filmSize, PlanBinder binder) throws BadInputException {
        if (draft.boxes().stream()
                        .mapToLong(box -> Math.max(1, box.images().size()))
                        .sum()
                > MOST_IMAGES) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    "the films show more than " + MOST_IMAGES + " images",
                    "print them in parts");
        }
        Set<FilmPlan.Box> scouts = Collections.newSetFromMap(new IdentityHashMap<>());
        List<FilmPlan.Sheet> sheets = new ArrayList<>();
        for (Draft.Film film : draft.films()) {
            String place = "film " + (sheets.size() + 1);
            String format = "STANDARD\\" + film.columns() + "," + film.rows();
            require(DisplayFormat.parse(format).isPresent(), place + " has no layout of 1 to 32 columns and rows");
            require(
                    List.of("PORTRAIT", "LANDSCAPE").contains(film.orientation()),
                    place + " is neither PORTRAIT nor LANDSCAPE");
            List<FilmPlan.Box> boxes = new ArrayList<>();
            for (Draft.Box box : film.boxes()) {
                FilmPlan.Box planned = plannedOf(box, place + ", box " + box.position());
                boxes.add(planned);
                if (box.lines()) {
                    scouts.add(planned);
                }
            }
            requireOneOwner(film, place);
            sheets.add(new FilmPlan.Sheet(format, film.orientation(), filmSize, false, boxes));
        }
        return binder.numbered(sheets, scouts::contains);
    }

    private Optional<Draft.Box> draftOf(FilmPlan.Box box) {
        FilmPlan.Slab slab = box.slab();
        List<Integer> slices = slab == null
                ? List.of()
                : slab.slices().stream()
                        .flatMap(slice -> study.numberOf(slice).stream())
                        .toList();
        Optional<Integer> image = study.numberOf(new FilmPlan.Slice(box.source(), box.frame()));
        if (image.isEmpty() || slab != null && slices.size() < slab.slices().size()) {
            return Optional.empty();
        }
        Optional.ofNullable(box.area()).ifPresent(area -> plannedParts.add(part(image.get(), area)));
        Optional.ofNullable(box.tile()).ifPresent(tile -> plannedParts.add(List.of(image.get(), box.turn(), tile)));
        return Optional.of(new Draft.Box(
                box.position(),
                image.get(),
                slab == null ? null : new Draft.Slab(slab.method(), slices),
                box.window(),
                box.inverted(),
                box.area(),
                box.turn(),
                box.tile(),
                !box.lines().isEmpty()));
    }

    private FilmPlan.Box plannedOf(Draft.Box box, String place) throws BadInputException {
        PageRef page = study.page(box.image());
        Window window = box.window();
        require(
                window == null
                        || window.function() != null
                                && Math.abs(window.center()) <= WIDEST_WINDOW
                                && window.width() > 0
                                && window.width() <= WIDEST_WINDOW,
                place + ": its window needs a center, a function and a width above 0");
        require(
                box.tile() == null || plannedParts.contains(List.of(box.image(), box.turn(), box.tile())),
                place + ": a tile must stay as it was planned");
        return new FilmPlan.Box(
                box.position(),
                page.file().name(),
                page.index() + 1,
                page.patient(),
                slabOf(box, place),
                window,
                box.inverted(),
                areaOf(box),
                box.turn(),
                box.tile(),
                0,
                List.of());
    }

    private FilmPlan.@Nullable Slab slabOf(Draft.Box box, String place) throws BadInputException {
        if (box.slab() == null) {
            return null;
        }
        require(box.images().contains(box.image()), place + ": its image is not in its slab");
        List<FilmPlan.Slice> slices = new ArrayList<>();
        for (int image : box.images()) {
            slices.add(Study.sliceOf(study.page(image)));
        }
        return new FilmPlan.Slab(box.slab().method(), slices);
    }

    private @Nullable Area areaOf(Draft.Box box) {
        Area area = box.area();
        return area == null || plannedParts.contains(part(box.image(), area))
                ? area
                : new Area(area.left(), area.top(), area.columns(), area.rows(), false);
    }

    private List<Object> part(int image, Area area) {
        return List.of(study.seriesOf(image).images().get(0), area);
    }

    private void requireOneOwner(Draft.Film film, String place) throws BadInputException {
        long owners = film.boxes().stream()
                .flatMap(box -> box.images().stream())
                .map(image -> study.seriesOf(image).owner())
                .distinct()
                .count();
        if (owners > 1) {
            throw new BadInputException(
                    ProblemCode.MIXED_PATIENTS,
                    place + " would show images that are not known to be of one patient",
                    "give each their own film");
        }
    }

    private static void require(boolean holds, String cause) throws BadInputException {
        if (!holds) {
            throw new BadInputException(ProblemCode.BAD_REQUEST, cause);
        }
    }
}
