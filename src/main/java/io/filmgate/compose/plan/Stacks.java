package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.SeriesPlace;
import io.filmgate.compose.page.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides a series into its echoes, b-values, stacks and phases, and puts the slices of each in order. */
final class Stacks {
    private static final Comparator<SeriesPlace> BY_DIMENSIONS = (one, other) -> Arrays.compare(
            one.dimensions().toArray(Double[]::new), other.dimensions().toArray(Double[]::new));

    private static final Comparator<SeriesPlace> BY_KIND = Comparator.comparing(
                    SeriesPlace::contrast, SeriesPlace.Contrast.ORDER)
            .thenComparingInt(place -> place.stack().length())
            .thenComparing(SeriesPlace::stack)
            .thenComparingInt(SeriesPlace::phase);

    private Stacks() {}

    /** The series comes by Instance Number and frame. Every item has an identity. */
    static List<List<PageRef>> of(List<PageRef> series) {
        List<PageRef> sorted =
                isNumbered(series) ? series : sorted(series, isIndexed(series) ? BY_DIMENSIONS : BY_KIND);
        return groups(sorted, item -> place(item).contrast()).stream()
                .flatMap(part -> split(part, item -> place(item).stack()))
                .flatMap(Stacks::byOrientation)
                .flatMap(part -> split(part, item -> place(item).phase()))
                .flatMap(Stacks::byPass)
                .map(Stacks::inOrder)
                .toList();
    }

    /** A key that changes with nearly every image is what the series runs along, as the time in a cine, and divides nothing. */
    private static Stream<List<PageRef>> split(List<PageRef> items, Function<PageRef, Object> key) {
        List<List<PageRef>> parts = groups(items, key);
        return 2 * parts.size() <= items.size() + 1 ? parts.stream() : Stream.of(items);
    }

    private static Stream<List<PageRef>> byOrientation(List<PageRef> items) {
        List<ImagePlane> seen = new ArrayList<>();
        return !hasPlanes(items)
                ? Stream.of(items)
                : split(items, item -> {
                    ImagePlane own = plane(item);
                    ImagePlane first =
                            seen.stream().filter(own::isParallelTo).findFirst().orElse(own);
                    if (first == own) {
                        seen.add(own);
                    }
                    return first;
                });
    }

    /** Where the same positions come again and again, each pass through them is a stack, even if only a private attribute says why. */
    private static Stream<List<PageRef>> byPass(List<PageRef> items) {
        List<List<PageRef>> positions = hasPlanes(items) ? groups(items, Stacks::position) : List.of();
        if (positions.size() < 2 || positions.size() == items.size()) {
            return Stream.of(items);
        }
        if (positions.stream()
                .anyMatch(repeats -> repeats.size() != positions.get(0).size())) {
            // Counting would mix passes of unequal length, so the attributes must tell them apart.
            boolean told =
                    groups(items, item -> List.of(position(item), place(item).pass()))
                                    .size()
                            == items.size();
            return told ? split(items, item -> place(item).pass()) : Stream.of(items);
        }
        Map<PageRef, Integer> passes = new IdentityHashMap<>();
        for (List<PageRef> repeats : positions) {
            List<PageRef> inTurn = sorted(repeats, Comparator.comparing(SeriesPlace::pass, SeriesPlace.Pass.ORDER));
            IntStream.range(0, inTurn.size()).forEach(pass -> passes.put(inTurn.get(pass), pass));
        }
        return groups(items, item -> passes.getOrDefault(item, 0)).stream();
    }

    /** By position, unless numbers or dimension indices give the order. It runs the way that the numbers or stored frames do. */
    private static List<PageRef> inOrder(List<PageRef> stack) {
        PageRef first = stack.get(0);
        PageRef last = stack.get(stack.size() - 1);
        if (isNumbered(stack)
                || isIndexed(stack)
                || !hasPlanes(stack)
                || !stack.stream().allMatch(item -> plane(item).isParallelTo(plane(first)))) {
            return stack;
        }
        Vector3 normal = plane(first).normal();
        boolean directed = identity(first).frames() > 1
                || !identity(first).instance().equals(identity(last).instance());
        Vector3 way = directed
                        && plane(last).origin().dot(normal)
                                < plane(first).origin().dot(normal)
                ? normal.times(-1)
                : normal;
        return sorted(
                stack,
                Comparator.comparingLong(place ->
                        micrometres(place.plane().orElseThrow().origin().dot(way))));
    }

    /** Whether each has an Instance Number of its own. */
    private static boolean isNumbered(List<PageRef> items) {
        return items.stream()
                        .flatMapToInt(item -> identity(item).instance().stream())
                        .distinct()
                        .count()
                == items.size();
    }

    private static boolean isIndexed(List<PageRef> items) {
        return items.stream()
                        .map(item -> place(item).dimensions())
                        .filter(values -> !values.isEmpty())
                        .distinct()
                        .count()
                == items.size();
    }

    private static boolean hasPlanes(List<PageRef> items) {
        return items.stream().allMatch(item -> place(item).plane().isPresent());
    }

    private static List<Long> position(PageRef item) {
        Vector3 origin = plane(item).origin();
        return List.of(micrometres(origin.x()), micrometres(origin.y()), micrometres(origin.z()));
    }

    private static long micrometres(double millimetres) {
        return Math.round(1000 * millimetres);
    }

    /** In the order of their first items. */
    private static List<List<PageRef>> groups(List<PageRef> items, Function<PageRef, Object> key) {
        return List.copyOf(items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static List<PageRef> sorted(List<PageRef> items, Comparator<SeriesPlace> order) {
        return items.stream().sorted(Comparator.comparing(Stacks::place, order)).toList();
    }

    private static ImagePlane plane(PageRef item) {
        return place(item).plane().orElseThrow();
    }

    private static SeriesPlace place(PageRef item) {
        return identity(item).place();
    }

    private static ImageIdentity identity(PageRef item) {
        return item.identity().orElseThrow();
    }
}
