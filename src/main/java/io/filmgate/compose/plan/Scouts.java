package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Vector3;
import io.filmgate.film.Patient;
import io.filmgate.options.ScoutChoice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Chooses a study's localizers, gives them their place, and numbers the slices that cross them. */
final class Scouts {
    /** Up to this many localizers share a row with the slices. */
    private static final int MOST_BESIDE_SLICES = 3;

    /** A field of view that is wider is not that of a head, neck or limb. */
    private static final double TRUNK_MILLIMETRES = 280;

    private final ScoutChoice asked;
    private final boolean lines;

    /** Slices in one plane have one number, whatever their window or series. Numbers run on through a patient's studies. */
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    /** For one patient. */
    Scouts(ScoutChoice asked, boolean captioned) {
        this.asked = asked;
        this.lines =
                asked.style().map(style -> style == ScoutChoice.Style.LINES).orElse(captioned);
    }

    /** The groups are those of one study. */
    List<List<PageRef>> arrange(List<List<PageRef>> groups) {
        List<PageRef> localizers = groups.stream()
                .flatMap(List::stream)
                .filter(Scouts::isLocalizer)
                .toList();
        if (localizers.isEmpty()) {
            return groups;
        }
        List<List<PageRef>> others = groups.stream()
                .map(group -> group.stream().filter(item -> !isLocalizer(item)).toList())
                .filter(group -> !group.isEmpty())
                .toList();
        Map<PageRef, List<ScoutLine>> drawn = new IdentityHashMap<>();
        List<List<PageRef>> arranged = new ArrayList<>();
        for (List<PageRef> group : others) {
            List<PageRef> showing =
                    asked.best() ? best(localizers, group, drawn.keySet()) : lines ? localizers : List.of();
            arranged.add(
                    group.stream().map(slice -> numbered(slice, showing, drawn)).toList());
        }
        // A PDF page has a film to itself, so the scouts go beside the first or last series of images.
        int[] images = IntStream.range(0, others.size())
                .filter(at -> !others.get(at).get(0).source().document())
                .toArray();
        if (drawn.isEmpty() && asked.place().isEmpty() || images.length == 0) {
            return groups;
        }
        List<PageRef> scouts = localizers.stream()
                .filter(scout -> !asked.best() || drawn.isEmpty() || drawn.containsKey(scout))
                .map(scout -> scout.with(new PageRef.Notes(List.of(), 0, drawn.getOrDefault(scout, List.of()))))
                .toList();
        boolean last = asked.place().equals(Optional.of(ScoutChoice.Place.LAST));
        int at = images[last ? images.length - 1 : 0];
        if (scouts.size() > MOST_BESIDE_SLICES) {
            arranged.add(last ? at + 1 : at, scouts);
        } else {
            List<PageRef> shared = new ArrayList<>(arranged.get(at));
            shared.addAll(last ? shared.size() : 0, scouts);
            arranged.set(at, shared);
        }
        return arranged;
    }

    /** For pages that a person has arranged: each scout gets the lines of all the others that cross it. The order stays. */
    static List<PageRef> number(List<PageRef> items, Predicate<PageRef> isScout) {
        List<PageRef> scouts = items.stream().filter(isScout).toList();
        Map<Patient, Scouts> byPatient = new HashMap<>();
        Map<PageRef, List<ScoutLine>> drawn = new IdentityHashMap<>();
        List<PageRef> numbered = new ArrayList<>();
        for (PageRef item : items) {
            Scouts own = byPatient.computeIfAbsent(item.patient(), first -> new Scouts(ScoutChoice.DEFAULT, true));
            numbered.add(isScout.test(item) || isLocalizer(item) ? item : own.numbered(item, scouts, drawn));
        }
        return numbered.stream()
                .map(item ->
                        drawn.containsKey(item) ? item.with(new PageRef.Notes(List.of(), 0, drawn.get(item))) : item)
                .toList();
    }

    private PageRef numbered(PageRef slice, List<PageRef> scouts, Map<PageRef, List<ScoutLine>> drawn) {
        PageRef result = slice;
        for (PageRef scout : scouts) {
            if (ScoutLine.of(scout, slice, 0).isPresent()) {
                List<ScoutLine> own = drawn.computeIfAbsent(scout, first -> new ArrayList<>());
                if (lines) {
                    int number =
                            numbers.computeIfAbsent(keyOf(slice.plane().orElseThrow()), first -> numbers.size() + 1);
                    own.add(ScoutLine.of(scout, slice, number).orElseThrow());
                    result = slice.with(new PageRef.Notes(List.of(), number, List.of()));
                }
            }
        }
        return result;
    }

    /** The one that most slices cross; then by its direction; then one that is printed anyway; then the nearest to their middle. */
    private static List<PageRef> best(List<PageRef> localizers, List<PageRef> slices, Set<PageRef> printed) {
        Optional<ImagePlane> middle = Slab.middleOf(slices).plane();
        ToLongFunction<PageRef> crossing = scout -> slices.stream()
                .filter(slice -> ScoutLine.of(scout, slice, 0).isPresent())
                .count();
        return localizers.stream()
                .filter(scout -> middle.isPresent() && crossing.applyAsLong(scout) > 0)
                .min(Comparator.comparingLong((PageRef scout) -> -crossing.applyAsLong(scout))
                        .thenComparingInt(scout -> rank(scout.plane().orElseThrow(), slices))
                        .thenComparing(scout -> !printed.contains(scout))
                        .thenComparingDouble(scout -> {
                            ImagePlane plane = scout.plane().orElseThrow();
                            return Math.abs(middle.orElseThrow()
                                    .centre()
                                    .minus(plane.origin())
                                    .dot(plane.normal()));
                        }))
                .stream()
                .toList();
    }

    /** Levels are read from the side, but those of a CT of the trunk from the front. */
    private static int rank(ImagePlane scout, List<PageRef> slices) {
        boolean trunk = slices.get(0)
                        .identity()
                        .filter(identity -> identity.view().modality().equals("CT"))
                        .isPresent()
                && slices.get(0)
                        .plane()
                        .filter(plane -> plane.grid().width() > TRUNK_MILLIMETRES)
                        .isPresent();
        int axis = scout.normal().mainAxis();
        return trunk && axis == 1 ? -1 : axis;
    }

    private static List<Object> keyOf(ImagePlane plane) {
        Vector3 normal = plane.normal();
        return List.of(
                plane.frameOfReference(),
                Math.round(1000 * normal.x()),
                Math.round(1000 * normal.y()),
                Math.round(1000 * normal.z()),
                Math.round(10 * plane.origin().dot(normal)));
    }

    private static boolean isLocalizer(PageRef item) {
        return item.is(ImageView.Role.LOCALIZER);
    }
}
