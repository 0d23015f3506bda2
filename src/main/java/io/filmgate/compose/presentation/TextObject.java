package io.filmgate.compose.presentation;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.text.SafeText;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A presentation state's text (PS3.3 §C.10.5.1.1). It is always upright and unmirrored, and is moved onto the page if
 * it would be cut.
 *
 * @param pointer the line or dot that shows its anchor point
 */
record TextObject(Shape letters, Optional<Shape> pointer) {
    private static final double SMALLEST_EM = 9;
    private static final double LINE = 1.2;

    /** Empty if it has no place. */
    static Optional<TextObject> of(DataSet object, String words, DisplayedArea area, TextRenderer text, float pen) {
        Page page = area.page();
        List<Point2D> corners = Stream.of(
                        Tag.BOUNDING_BOX_TOP_LEFT_HAND_CORNER, Tag.BOUNDING_BOX_BOTTOM_RIGHT_HAND_CORNER)
                .flatMap(corner ->
                        GraphicObject.points(object, corner, Tag.BOUNDING_BOX_ANNOTATION_UNITS, area).stream())
                .toList();
        Optional<Point2D> anchor =
                GraphicObject.points(object, Tag.ANCHOR_POINT, Tag.ANCHOR_POINT_ANNOTATION_UNITS, area).stream()
                        .findFirst();
        boolean boxed = corners.size() == 2;
        if (!boxed && anchor.isEmpty()) {
            return Optional.empty();
        }
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(boxed ? corners.get(0) : anchor.get(), boxed ? corners.get(1) : anchor.get());
        if (box.getMaxX() < 0 || box.getMaxY() < 0 || box.getX() > page.columns() || box.getY() > page.rows()) {
            return Optional.of(new TextObject(new Path2D.Float(), Optional.empty())); // Outside the displayed area.
        }
        double alignment = !boxed
                ? 0
                : switch (object.text(Tag.BOUNDING_BOX_TEXT_HORIZONTAL_JUSTIFICATION)) {
                    case "CENTER" -> 0.5;
                    case "RIGHT" -> 1;
                    default -> 0;
                };
        if (!boxed) {
            box.setRect(box.getX() + 3 * pen, box.getY() + 3 * pen, 0, 0);
        }
        Shape letters =
                set(words.lines().map(line -> SafeText.mask(line, ' ')).toList(), box, boxed, alignment, page, text);
        Optional<Shape> pointer = anchor.filter(
                        point -> object.text(Tag.ANCHOR_POINT_VISIBILITY).equals("Y"))
                .map(point -> boxed
                        ? GraphicObject.stroke(new Line2D.Double(point, nearest(letters.getBounds2D(), point)), pen)
                        : GraphicObject.dot(point, pen));
        return Optional.of(new TextObject(letters, pointer));
    }

    /** As large as its box allows, within what can be read and what the page has room for. */
    private static Shape set(
            List<String> lines, Rectangle2D box, boolean boxed, double alignment, Page page, TextRenderer text) {
        double wide = Math.max(
                0.1,
                lines.stream().mapToDouble(line -> text.width(line, 1)).max().orElse(0));
        double tall = lines.size() * LINE / page.aspect();
        double longer = Math.max(page.columns(), page.rows() * page.aspect());
        double wanted =
                boxed ? Math.min(longer / 16, Math.min(box.getWidth() / wide, box.getHeight() / tall)) : longer / 48;
        double em = Math.min(
                Math.max(wanted, Math.max(SMALLEST_EM, longer / 100)),
                Math.min(page.columns() / wide, page.rows() / tall));
        double left = within(box.getX() + alignment * (box.getWidth() - em * wide), page.columns() - em * wide);
        double top = within(box.getY(), page.rows() - em * tall);
        Path2D letters = new Path2D.Float();
        for (int at = 0; at < lines.size(); at++) {
            double indent = alignment * (em * wide - text.width(lines.get(at), em));
            AffineTransform place = new AffineTransform(
                    1, 0, 0, 1 / page.aspect(), left + indent, top + em * (at * LINE + 0.95) / page.aspect());
            letters.append(text.outline(lines.get(at), em).getPathIterator(place), false);
        }
        return letters;
    }

    private static Point2D nearest(Rectangle2D box, Point2D point) {
        return new Point2D.Double(
                box.getX() + within(point.getX() - box.getX(), box.getWidth()),
                box.getY() + within(point.getY() - box.getY(), box.getHeight()));
    }

    private static double within(double value, double most) {
        return Math.max(0, Math.min(most, value));
    }
}
