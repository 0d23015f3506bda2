package io.filmgate.compose.presentation;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.CroppedBitmap;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.TurnedBitmap;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Optional;

/** The part of an image that a presentation state shows (PS3.3 §C.10.4), and how it is turned (§C.10.6). */
public final class DisplayedArea {
    private static final double SAME = 1e-2;

    private final PresentationState state;
    private final Page stored;
    private final WarningCollector warnings;
    private final DataSet selection;
    /** In stored pixels, counted from 0. It may reach beyond the image. */
    private final Rectangle area;

    private final PageTransform turn;
    private final Page page;

    /** @param turn what the job adds to the state's own rotation and flip */
    public DisplayedArea(PresentationState state, Page stored, PageTransform turn, WarningCollector warnings) {
        this.state = state;
        this.stored = stored;
        this.warnings = warnings;
        this.selection = state.item(Tag.DISPLAYED_AREA_SELECTION_SEQUENCE);
        this.area = readArea();
        this.turn = turn;
        this.page = turned(readTransform().then(turn));
    }

    public Page page() {
        return page;
    }

    /** Takes over the stored image's bitmap.  */
    public Bitmap apply(Bitmap image, TempFiles scratch) throws IOException {
        return TurnedBitmap.of(
                CroppedBitmap.of(image, stored.columns(), stored.rows(), area),
                area.width,
                area.height,
                page.transform(),
                scratch::next);
    }

    /** From the stored image's pixels to the page's. */
    public AffineTransform fromStored() {
        AffineTransform transform = page.transform().onPoints(area.width, area.height);
        transform.translate(-area.x, -area.y);
        return transform;
    }

    /** From an annotation's units to the page's pixels (PS3.3 §C.10.5.1.2); empty for other units. */
    Optional<AffineTransform> fromUnits(String units) {
        return switch (units) {
            case "PIXEL" -> Optional.of(fromStored());
            case "DISPLAY" -> {
                AffineTransform fromShares = AffineTransform.getScaleInstance(page.columns(), page.rows());
                fromShares.concatenate(turn.onPoints(1, 1));
                yield Optional.of(fromShares);
            }
            default -> Optional.empty();
        };
    }

    /** The corners are named for where they end up after turning, so either may be the smaller. */
    private Rectangle readArea() {
        Rectangle whole = new Rectangle(stored.columns(), stored.rows());
        double[] one = selection.decimals(Tag.DISPLAYED_AREA_TOP_LEFT_HAND_CORNER);
        double[] other = selection.decimals(Tag.DISPLAYED_AREA_BOTTOM_RIGHT_HAND_CORNER);
        if (one.length == 2 && other.length == 2) {
            Rectangle2D named = new Rectangle2D.Double(
                    Math.min(one[0], other[0]) - 1,
                    Math.min(one[1], other[1]) - 1,
                    Math.abs(one[0] - other[0]) + 1,
                    Math.abs(one[1] - other[1]) + 1);
            if (named.intersects(whole)
                    && Math.max(named.getWidth(), named.getHeight()) <= Page.MAX_SIDE
                    && named.getWidth() * named.getHeight() <= Page.MAX_PIXELS) {
                return named.getBounds();
            }
        }
        if (!selection.elements().isEmpty()) {
            state.notApplied("a displayed area that is faulty, too large or outside the image", warnings);
        }
        return whole;
    }

    private PageTransform readTransform() {
        int degrees = state.file().data().number(Tag.IMAGE_ROTATION).orElse(0);
        if (degrees % 90 != 0) {
            state.notApplied("a rotation that is no multiple of 90 degrees", warnings);
        }
        return new PageTransform(
                degrees % 90 == 0 ? degrees / 90 % 4 : 0,
                state.file().data().text(Tag.IMAGE_HORIZONTAL_FLIP).equalsIgnoreCase("Y"));
    }

    /** The image's spacing is kept where the state agrees with it, since only the image says where it holds. */
    private Page turned(PageTransform transform) {
        Optional<Spacing> stated = Spacing.read(selection, Tag.PRESENTATION_PIXEL_SPACING, Spacing.Plane.UNKNOWN)
                .filter(DisplayedArea::isPlausible);
        double aspect = stated.or(
                        () -> Spacing.read(selection, Tag.PRESENTATION_PIXEL_ASPECT_RATIO, Spacing.Plane.UNKNOWN)
                                .filter(DisplayedArea::isPlausible))
                .map(Spacing::aspect)
                .filter(own -> !same(own, stored.aspect()))
                .orElse(stored.aspect());
        Optional<Spacing> spacing = stored.spacing()
                .filter(own -> same(own.aspect(), aspect)
                        && same(own.horizontal(), stated.orElse(own).horizontal()))
                .or(() -> stated);
        if (spacing.isEmpty() && stored.spacing().isPresent()) {
            warnings.add(
                    state.file().name(),
                    "the presentation state's pixel aspect ratio contradicts its image's spacing, so the film may be distorted");
        }
        String mode = selection.text(Tag.PRESENTATION_SIZE_MODE);
        if (!mode.isEmpty() && !mode.equals("SCALE TO FIT")) {
            state.notApplied(
                    "the size mode " + TextFile.quote(mode) + "; the layout and truesize decide the size", warnings);
        }
        return new Page(area.width, area.height, aspect, spacing, false, stored.identity()).turned(transform);
    }

    private static boolean isPlausible(Spacing sides) {
        return sides.aspect() <= Page.MAX_ASPECT && sides.aspect() >= 1 / Page.MAX_ASPECT;
    }

    private static boolean same(double one, double other) {
        return Math.abs(one / other - 1) < SAME;
    }
}
