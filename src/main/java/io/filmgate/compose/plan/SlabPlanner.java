package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.options.SlabChoice;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Joins the slices of one stack into slabs. What cannot be joined is printed as it is, and a warning says why. */
final class SlabPlanner {
    private static final double UNEVEN = 1.1;

    private final SlabChoice asked;
    private final WarningCollector warnings;

    SlabPlanner(SlabChoice asked, WarningCollector warnings) {
        this.asked = asked;
        this.warnings = warnings;
    }

    List<PageRef> join(List<PageRef> stack) {
        if (asked.millimetres() == 0
                || stack.size() < 2
                || !stack.stream().allMatch(item -> item.is(ImageView.Role.IMAGE))) {
            return stack;
        }
        List<PageRef> joined = new ArrayList<>();
        for (List<PageRef> alike : alikeSlices(stack)) {
            if (alike.size() == 1) {
                joined.addAll(alike);
            } else {
                joinAlike(byPosition(alike), joined);
            }
        }
        return joined;
    }

    /** A stray image of another orientation does not part the slices around it. */
    private List<List<PageRef>> alikeSlices(List<PageRef> stack) {
        List<List<PageRef>> kinds = new ArrayList<>();
        for (PageRef item : stack) {
            Optional<List<PageRef>> kind = Slab.isJoinable(item)
                    ? kinds.stream()
                            .filter(known -> Slab.unlike(known.get(0), item).isEmpty())
                            .findFirst()
                    : Optional.empty();
            if (kind.isPresent()) {
                kind.get().add(item);
            } else {
                Slab.unlike(stack.get(0), item).ifPresent(obstacle -> warn(item, obstacle));
                kinds.add(new ArrayList<>(List.of(item)));
            }
        }
        return kinds;
    }

    /** In the direction that they came in. */
    private static List<PageRef> byPosition(List<PageRef> slices) {
        ImagePlane first = slices.get(0).plane().orElseThrow();
        double way = Slab.depth(slices.get(slices.size() - 1), first) < 0 ? -1 : 1;
        return slices.stream()
                .sorted(Comparator.comparingDouble(slice -> way * Slab.depth(slice, first)))
                .toList();
    }

    /** A slab takes the number of slices that comes nearest to its thickness. */
    private void joinAlike(List<PageRef> slices, List<PageRef> into) {
        double usualStep = Slab.usualStep(slices);
        int start = 0;
        for (int next = 1; next < slices.size(); next++) {
            PageRef slice = slices.get(next);
            double step = Slab.distance(slices.get(next - 1), slice);
            boolean full = Slab.distance(slices.get(start), slice) + step / 2 > asked.millimetres() + 1e-3;
            boolean thin = slice.plane().orElseThrow().thickness() <= asked.millimetres() / 1.5;
            Optional<Slab.Obstacle> obstacle = Slab.between(slices.get(next - 1), slice, usualStep);
            obstacle.filter(any -> thin).ifPresent(cause -> warn(slice, cause));
            if (full || !thin || obstacle.isPresent()) {
                into.add(slab(slices.subList(start, next)));
                start = next;
            }
        }
        into.add(slab(slices.subList(start, slices.size())));
    }

    private PageRef slab(List<PageRef> slices) {
        PageRef middle = Slab.middleOf(slices);
        if (slices.size() == 1) {
            return middle;
        }
        DoubleSummaryStatistics steps = IntStream.range(1, slices.size())
                .mapToDouble(at -> Slab.distance(slices.get(at - 1), slices.get(at)))
                .summaryStatistics();
        if (steps.getMax() > UNEVEN * steps.getMin()) {
            warnings.add(
                    middle.file().name(),
                    "its slab has uneven spacing, so each slice counts by the distance that it covers");
        }
        return middle.with(Slab.of(asked.method(), slices));
    }

    private void warn(PageRef item, Slab.Obstacle obstacle) {
        warnings.add(
                item.file().name(), "not joined to the image before it, since no slab is made of " + obstacle.words);
    }
}
