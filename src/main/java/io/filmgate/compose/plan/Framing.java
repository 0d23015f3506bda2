package io.filmgate.compose.plan;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Vector3;
import io.filmgate.options.Flip;
import io.filmgate.options.OptionTable;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Crops, zooms, turns, flips and inverts pages as a job's options say. */
final class Framing {
    private final ResolvedOptions options;
    private final BodyBounds bodies;
    private final WarningCollector warnings;
    private final PageTransform turn;

    Framing(ResolvedOptions options, BodyBounds bodies, WarningCollector warnings) {
        this.options = options;
        this.bodies = bodies;
        this.warnings = warnings;
        PageTransform flip = switch (options.get(OptionTable.FLIP).orElse(Flip.OFF)) {
            case HORIZONTAL -> new PageTransform(0, true);
            case VERTICAL -> new PageTransform(2, true);
            case OFF -> PageTransform.NONE;
        };
        this.turn = new PageTransform(options.get(OptionTable.ROTATE).orElse(0), false).then(flip);
    }

    List<PageRef> frame(List<PageRef> group) throws IOException {
        int shift = group.stream()
                .flatMap(item -> item.slab().stream())
                .mapToInt(Framing::widestShift)
                .max()
                .orElse(0);
        List<PageRef> framed = new ArrayList<>();
        for (PageRef item : group) {
            Display display =
                    item.display().inverted(options.get(OptionTable.INVERT).orElse(false));
            PageRef cut = item.with(area(item, shift).map(display::with).orElse(display));
            framed.add(upright(Mammograms.hang(cut, warnings)).turned(turn));
        }
        return framed;
    }

    /** A zoom would cut the lines off a scout, and the text off a screenshot. */
    private Optional<Area> area(PageRef item, int shift) throws IOException {
        Rectangle whole = new Rectangle(item.source().columns(), item.source().rows());
        Rectangle body = whole;
        if (options.get(OptionTable.CROP).orElse(false) && !item.is(ImageView.Role.SCREENSHOT)) {
            body = new Rectangle(bodies.around(item, warnings).orElse(whole));
            body.grow(shift, shift);
            for (ScoutLine line : item.notes().lines()) {
                body.add(line.segment().getBounds());
            }
            body = body.intersection(whole);
        }
        double zoom = options.get(OptionTable.ZOOM).orElse(1.0);
        if (zoom > 1 && item.notes().lines().isEmpty() && !item.is(ImageView.Role.SCREENSHOT)) {
            return Optional.of(Area.of(body, false).zoomed(zoom));
        }
        return body.equals(whole) ? Optional.empty() : Optional.of(Area.of(body, true));
    }

    private static int widestShift(Slab slab) {
        return IntStream.range(0, slab.slices().size())
                .mapToObj(slab::shift)
                .mapToInt(shift -> Math.max(Math.abs(shift.x), Math.abs(shift.y)))
                .max()
                .orElse(0);
    }

    /** Axial slices are seen from the feet, coronal ones from the front, and sagittal ones from the left. */
    private PageRef upright(PageRef item) {
        if (!options.get(OptionTable.UPRIGHT).orElse(false)) {
            return item;
        }
        ImagePlane plane = item.plane().orElse(null);
        if (plane == null
                || item.source().edges().isEmpty()
                || item.identity().orElseThrow().isMammogram()) {
            return item;
        }
        int axis = plane.normal().mainAxis();
        Vector3 right = axis == 0 ? new Vector3(0, 1, 0) : new Vector3(1, 0, 0);
        Vector3 down = axis == 2 ? new Vector3(0, 1, 0) : new Vector3(0, 0, -1);
        return item.turned(IntStream.range(0, 8)
                .mapToObj(way -> new PageTransform(way % 4, way >= 4))
                .max(Comparator.comparingDouble(way -> {
                    AffineTransform shown = item.source().transform().then(way).onPoints(1, 1);
                    return plane.row()
                                    .times(shown.getScaleX())
                                    .plus(plane.column().times(shown.getShearX()))
                                    .dot(right)
                            + plane.row()
                                    .times(shown.getShearY())
                                    .plus(plane.column().times(shown.getScaleY()))
                                    .dot(down);
                }))
                .orElseThrow());
    }
}
