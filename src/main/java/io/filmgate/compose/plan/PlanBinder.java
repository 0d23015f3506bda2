package io.filmgate.compose.plan;

import io.filmgate.compose.page.Page;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the pages of a plan's boxes, and refuses what cannot be drawn truly. A plan may be older than its files, or edited by a
 * person, and another patient must not print in a box's place.
 */
public final class PlanBinder {
    private final List<PageRef> pages;
    private final ResolvedOptions options;
    private final Map<List<Object>, PageRef> bySource = new HashMap<>();
    private final Map<PageRef, List<PageRef>> stacks = new IdentityHashMap<>();

    public PlanBinder(List<PageRef> pages, ResolvedOptions options) {
        this.pages = pages;
        this.options = options;
        pages.forEach(page -> bySource.put(List.of(page.file().name(), page.index() + 1, page.patient()), page));
    }

    /** For all the sheets of a plan that did not come laid out. */
    public List<LayoutPlanner.Sheet> bind(List<FilmPlan.Sheet> planned) throws BadInputException {
        Map<FilmPlan.Box, PageRef> items = new IdentityHashMap<>();
        Map<Integer, List<PageRef>> byNumber = new HashMap<>();
        List<PageRef> printed = new ArrayList<>();
        for (FilmPlan.Box box :
                planned.stream().flatMap(sheet -> sheet.boxes().stream()).toList()) {
            PageRef item = itemOf(box);
            printed.addAll(box.slab() == null ? List.of(pageOf(box)) : item.slices());
            items.put(box, item);
            if (box.number() > 0) {
                byNumber.computeIfAbsent(box.number(), first -> new ArrayList<>())
                        .add(item);
            }
        }
        Thinning thinning = new Thinning(pages, printed, options.asked());
        List<LayoutPlanner.Sheet> sheets = new ArrayList<>();
        for (FilmPlan.Sheet sheet : planned) {
            List<FilmPlan.Box> boxes = sheet.boxes().stream()
                    .sorted(Comparator.comparingInt(FilmPlan.Box::position))
                    .toList();
            List<PageRef> shown = new ArrayList<>();
            for (FilmPlan.Box box : boxes) {
                PageRef item = Objects.requireNonNull(items.get(box));
                List<ScoutLine> lines = box.lines().stream()
                        .flatMap(number -> byNumber.getOrDefault(number, List.of()).stream()
                                .flatMap(slice -> ScoutLine.of(item, slice, number).stream()))
                        .distinct()
                        .toList();
                shown.add(item.with(new PageRef.Notes(thinning.marksOf(pageOf(box)), box.number(), lines)));
            }
            sheets.add(new LayoutPlanner.Sheet(
                    layout(sheet, sheets.size() + 1),
                    shown,
                    boxes.stream().map(FilmPlan.Box::position).toList()));
        }
        return sheets;
    }

    /** The same sheets with numbers and lines made anew, as after boxes were added, removed or moved. */
    public List<FilmPlan.Sheet> numbered(List<FilmPlan.Sheet> planned, Predicate<FilmPlan.Box> showsLines)
            throws BadInputException {
        List<PageRef> items = new ArrayList<>();
        Set<PageRef> scouts = Collections.newSetFromMap(new IdentityHashMap<>());
        for (FilmPlan.Box box :
                planned.stream().flatMap(sheet -> sheet.boxes().stream()).toList()) {
            items.add(itemOf(box));
            if (showsLines.test(box)) {
                scouts.add(items.get(items.size() - 1));
            }
        }
        Iterator<PageRef> numbered = Scouts.number(items, scouts::contains).iterator();
        List<FilmPlan.Sheet> sheets = new ArrayList<>();
        for (FilmPlan.Sheet sheet : planned) {
            List<FilmPlan.Box> boxes = new ArrayList<>();
            sheet.boxes().forEach(box -> boxes.add(numbered.next().inBox(box.position())));
            sheets.add(new FilmPlan.Sheet(sheet.format(), sheet.orientation(), sheet.filmSize(), false, boxes));
        }
        return sheets;
    }

    /** A new object each time, with no notes. */
    private PageRef itemOf(FilmPlan.Box box) throws BadInputException {
        PageRef page = pageOf(box);
        return (box.slab() == null ? page : page.with(slab(box, box.slab(), page))).with(display(box, page));
    }

    private PageRef pageOf(FilmPlan.Box box) throws BadInputException {
        return find(new FilmPlan.Slice(box.source(), box.frame()), box);
    }

    private Layout layout(FilmPlan.Sheet sheet, int film) throws BadInputException {
        DisplayFormat format = DisplayFormat.parse(sheet.format())
                .filter(DisplayFormat::isStandard)
                .orElseThrow(() -> refusal("film " + film, "its layout is no grid of columns and rows"));
        long places = sheet.boxes().stream()
                .mapToInt(FilmPlan.Box::position)
                .filter(position -> position >= 1 && position <= format.boxes())
                .distinct()
                .count();
        if (places == 0 || places < sheet.boxes().size()) {
            throw refusal("film " + film, "it needs at least one image, and each in a box of its own");
        }
        if (sheet.patients().size() > 1) {
            throw refusal("film " + film, "it would show images of different patients");
        }
        return new Layout(format, sheet.orientation(), options.sheet(), options.onPaper());
    }

    private static Display display(FilmPlan.Box box, PageRef page) throws BadInputException {
        Display display = Display.of(box);
        boolean sound = box.turn().quarterTurns() >= 0
                && box.turn().quarterTurns() < 4
                && display.window()
                        .map(window -> Double.isFinite(window.center() + window.width()) && window.width() > 0)
                        .orElse(true)
                && display.area().map(area -> area.liesIn(page.source())).orElse(true);
        Page turned = page.source().turned(box.turn());
        if (!sound || !new Rectangle(turned.columns(), turned.rows()).contains(display.shownOf(page.source()))) {
            throw refusal(
                    box.source(),
                    "its area must lie inside the image, its window have a width, and its turn be 0 to 3 quarters");
        }
        return display;
    }

    private Slab slab(FilmPlan.Box box, FilmPlan.Slab planned, PageRef page) throws BadInputException {
        List<PageRef> slices = new ArrayList<>();
        for (FilmPlan.Slice slice : planned.slices()) {
            slices.add(find(slice, box));
        }
        if (stacks.isEmpty()) {
            PageSorter.series(pages).forEach(stack -> stack.forEach(slice -> stacks.put(slice, stack)));
        }
        if (slices.size() < 2
                || Slab.middleOf(slices) != page
                || slices.stream().anyMatch(slice -> stacks.get(slice) != stacks.get(page))) {
            throw refusal(box.source(), "a slab needs two or more slices of one series, with this one in their middle");
        }
        double usualStep = slices.stream().allMatch(Slab::isJoinable) ? Slab.usualStep(slices) : 0;
        double travelled = 0;
        for (int at = 1; at < slices.size(); at++) {
            // Without a thickness, only the whole series shows what a gap is, and planning has judged that.
            Optional<Slab.Obstacle> obstacle =
                    Slab.between(slices.get(at - 1), slices.get(at), Double.POSITIVE_INFINITY);
            if (obstacle.isPresent()) {
                throw refusal(box.source(), "no slab is made of " + obstacle.get().words);
            }
            travelled += Slab.distance(slices.get(at - 1), slices.get(at));
        }
        if (travelled > Slab.distance(slices.get(0), slices.get(slices.size() - 1)) + usualStep / 2) {
            throw refusal(box.source(), "the slices of its slab are out of order");
        }
        return Slab.of(planned.method(), slices);
    }

    private PageRef find(FilmPlan.Slice slice, FilmPlan.Box box) throws BadInputException {
        PageRef page = bySource.get(List.of(slice.source(), slice.frame(), box.patient()));
        if (page == null) {
            throw HardcopyImage.changed(slice.source());
        }
        return page;
    }

    private static BadInputException refusal(String place, String cause) {
        return new BadInputException(ProblemCode.BAD_OPTION, place + ": " + cause, "correct the plan");
    }
}
