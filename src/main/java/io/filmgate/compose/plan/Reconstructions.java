package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.SeriesTraits;
import io.filmgate.compose.page.Window;
import io.filmgate.options.Reconstruction;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses among the reconstructions of one CT acquisition. A stack gives way only to one that is printed, and shows all that it shows. */
final class Reconstructions {
    /** A window at least this wide is for bone or lung. */
    private static final double WIDE_WINDOW = 1000;

    /** Reconstructions may give one moment slightly different times. Two phases of contrast lie further apart. */
    private static final double SAME_SECONDS = 2;

    /** A stack of alike CT slices. {@code depths} are along the normal of its first. */
    private record Volume(
            ImageIdentity identity,
            ImagePlane plane,
            DoubleSummaryStatistics depths,
            boolean gapless,
            DoubleSummaryStatistics times,
            Set<Integer> acquisitions) {
        static Optional<Volume> of(List<PageRef> stack) {
            PageRef first = stack.get(0);
            if (stack.size() < 2
                    || !first.is(ImageView.Role.IMAGE)
                    || !first.identity().orElseThrow().view().modality().equals("CT")
                    || stack.stream()
                            .anyMatch(slice -> Slab.unlike(first, slice).isPresent())) {
                return Optional.empty();
            }
            ImagePlane plane = first.plane().orElseThrow();
            List<ImageIdentity> identities =
                    stack.stream().map(slice -> slice.identity().orElseThrow()).toList();
            return Optional.of(new Volume(
                    identities.get(0),
                    plane,
                    stack.stream()
                            .mapToDouble(slice ->
                                    slice.plane().orElseThrow().origin().dot(plane.normal()))
                            .summaryStatistics(),
                    plane.thickness() > 0
                            && IntStream.range(1, stack.size())
                                    .allMatch(at -> Slab.between(stack.get(at - 1), stack.get(at), 0)
                                            .isEmpty()),
                    identities.stream()
                            .flatMapToDouble(own -> own.traits().acquired().stream())
                            .summaryStatistics(),
                    identities.stream()
                            .map(own -> own.place().pass().acquisition())
                            .filter(number -> number > 0)
                            .collect(Collectors.toSet())));
        }

        SeriesTraits traits() {
            return identity.traits();
        }

        /** A coronal or sagittal reformat, or a projection. */
        boolean isByProduct() {
            return traits().origin() == SeriesTraits.Origin.PROJECTION
                    || traits().origin() == SeriesTraits.Origin.DERIVED && !plane.isAxial();
        }

        boolean sharesStudyWith(Volume other) {
            return identity.patient().equals(other.identity.patient())
                    && identity.studyUid().equals(other.identity.studyUid())
                    && plane.sharesFrameWith(other.plane);
        }

        /** Where files give no times, only another thickness shows that a series is no second scan. */
        boolean sharesAcquisitionWith(Volume other) {
            boolean timed = times.getCount() > 0 && other.times.getCount() > 0;
            return traits().contrastAgent().equals(other.traits().contrastAgent())
                    && (acquisitions.isEmpty()
                            || other.acquisitions.isEmpty()
                            || !Collections.disjoint(acquisitions, other.acquisitions))
                    && (timed
                            ? times.getMin() <= other.times.getMax() + SAME_SECONDS
                                    && other.times.getMin() <= times.getMax() + SAME_SECONDS
                            : plane.thickness() != other.plane.thickness());
        }

        /** A scanner leaves out the last thick slice if the scan ends within it. */
        boolean covers(Volume other) {
            double reach = 1.5 * Math.max(plane.thickness(), other.plane.thickness());
            Rectangle2D field = new Rectangle2D.Double(
                    -0.02 * plane.grid().columns(),
                    -0.02 * plane.grid().rows(),
                    1.04 * plane.grid().columns(),
                    1.04 * plane.grid().rows());
            return gapless
                    && plane.isParallelTo(other.plane)
                    && depths.getMin() - reach <= other.depths.getMin()
                    && depths.getMax() + reach >= other.depths.getMax()
                    && other.plane.corners().stream().allMatch(corner -> field.contains(plane.pixelOf(corner)));
        }
    }

    private final Reconstruction asked;
    private final Map<List<PageRef>, Volume> volumes = new IdentityHashMap<>();

    Reconstructions(Reconstruction asked, List<List<PageRef>> stacks) {
        this.asked = asked;
        if (asked != Reconstruction.ALL) {
            stacks.forEach(stack -> Volume.of(stack).ifPresent(volume -> volumes.put(stack, volume)));
        }
    }

    /** Whether one of the stacks that this was made with is printed in that window, or with none in its own. */
    boolean prints(List<PageRef> stack, Optional<Window> window) {
        Volume own = volumes.get(stack);
        return own == null
                || replacements(own, window)
                        .noneMatch(
                                other -> replacements(other, window).findAny().isEmpty());
    }

    /** These can form a circle, since a stack's own window counts only against another kernel. */
    private Stream<Volume> replacements(Volume own, Optional<Window> window) {
        return volumes.values().stream().filter(other -> other != own && replaces(other, own, window));
    }

    private boolean replaces(Volume other, Volume own, Optional<Window> window) {
        if (!other.sharesStudyWith(own) || other.isByProduct()) {
            return false;
        }
        if (own.isByProduct()) {
            return other.plane.isAxial() && other.gapless;
        }
        return other.sharesAcquisitionWith(own) && other.covers(own) && isBetter(other, own, window);
    }

    /** Two of one thickness and kernel differ in something else, such as energy or heart phase, so both print. */
    private boolean isBetter(Volume one, Volume other, Optional<Window> window) {
        boolean sameKernel = one.traits().kernel().equals(other.traits().kernel());
        if (sameKernel && one.plane.thickness() == other.plane.thickness()) {
            return false;
        }
        boolean wide = window.map(Window::width).orElse(other.traits().windowWidth()) >= WIDE_WINDOW;
        Comparator<Volume> byKernel =
                Comparator.comparing(volume -> !sameKernel && volume.traits().windowWidth() >= WIDE_WINDOW != wide);
        Comparator<Volume> thinFirst = Comparator.comparingDouble(volume -> volume.plane.thickness());
        Comparator<Volume> order = switch (asked) {
            case THIN -> thinFirst.thenComparing(byKernel);
            case THICK -> thinFirst.reversed().thenComparing(byKernel);
            default -> byKernel.thenComparing(thinFirst.reversed());
        };
        return order.thenComparingInt(volume -> volume.identity.series().orElse(0))
                        .compare(one, other)
                < 0;
    }
}
