package io.filmgate.compose.presentation;

import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A presentation state's point, line, curve, circle or ellipse (PS3.3 §C.10.5.1.2), as shapes to fill. */
final class GraphicObject {
    private GraphicObject() {}

    /** Empty if the object is faulty or of an unknown type. {@code pen} is the width of a line. */
    static List<Shape> shapes(DataSet object, DisplayedArea area, float pen) {
        List<Point2D> points = points(object, Tag.GRAPHIC_DATA, Tag.GRAPHIC_ANNOTATION_UNITS, area);
        int count = points.size();
        String type = object.text(Tag.GRAPHIC_TYPE);
        if (count == 1 && List.of("POINT", "POLYLINE", "INTERPOLATED").contains(type)) {
            return List.of(dot(points.get(0), pen));
        }
        Optional<Shape> path = switch (type) {
            case "POLYLINE", "INTERPOLATED" ->
                count > 1 ? Optional.of(line(points, type.equals("INTERPOLATED"))) : Optional.empty();
            case "CIRCLE" ->
                count == 2
                        ? Optional.of(circle(points.get(0), points.get(0).distance(points.get(1))))
                        : Optional.empty();
            case "ELLIPSE" -> count == 4 ? Optional.of(ellipse(points)) : Optional.empty();
            default -> Optional.empty();
        };
        boolean filled = object.text(Tag.GRAPHIC_FILLED).equals("Y");
        return path.map(shape -> filled ? List.of(shape, stroke(shape, pen)) : List.of(stroke(shape, pen)))
                .orElse(List.of());
    }

    /** On the page; none if the units are unknown, or a number is missing or absurd. */
    static List<Point2D> points(DataSet object, Tag data, Tag units, DisplayedArea area) {
        double[] numbers = object.decimals(data);
        Optional<AffineTransform> toPage = area.fromUnits(object.text(units));
        if (toPage.isEmpty() || numbers.length % 2 != 0) {
            return List.of();
        }
        toPage.get().transform(numbers, 0, numbers, 0, numbers.length / 2);
        return DoubleStream.of(numbers).allMatch(number -> Math.abs(number) < 4 * Page.MAX_SIDE)
                ? IntStream.range(0, numbers.length / 2)
                        .<Point2D>mapToObj(at -> new Point2D.Double(numbers[2 * at], numbers[2 * at + 1]))
                        .toList()
                : List.of();
    }

    static Shape dot(Point2D center, float pen) {
        return circle(center, 1.5 * pen);
    }

    static Shape stroke(Shape path, float pen) {
        return new BasicStroke(pen, BasicStroke.CAP_SQUARE, BasicStroke.JOIN_ROUND).createStrokedShape(path);
    }

    /** A smooth one is a Catmull-Rom spline, which passes through every point. */
    private static Shape line(List<Point2D> points, boolean smooth) {
        int last = points.size() - 1;
        boolean closed = points.get(0).equals(points.get(last));
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        for (int at = 1; at <= last; at++) {
            Point2D from = points.get(at - 1);
            Point2D to = points.get(at);
            if (smooth) {
                Point2D before = points.get(at > 1 ? at - 2 : closed ? last - 1 : 0);
                Point2D after = points.get(at < last ? at + 1 : closed ? 1 : last);
                path.curveTo(
                        from.getX() + (to.getX() - before.getX()) / 6,
                        from.getY() + (to.getY() - before.getY()) / 6,
                        to.getX() - (after.getX() - from.getX()) / 6,
                        to.getY() - (after.getY() - from.getY()) / 6,
                        to.getX(),
                        to.getY());
            } else {
                path.lineTo(to.getX(), to.getY());
            }
        }
        return path;
    }

    private static Shape circle(Point2D center, double radius) {
        return new Ellipse2D.Double(center.getX() - radius, center.getY() - radius, 2 * radius, 2 * radius);
    }

    /** The ends of the major axis, then those of the minor. */
    private static Shape ellipse(List<Point2D> ends) {
        return new AffineTransform(
                        (ends.get(1).getX() - ends.get(0).getX()) / 2,
                        (ends.get(1).getY() - ends.get(0).getY()) / 2,
                        (ends.get(3).getX() - ends.get(2).getX()) / 2,
                        (ends.get(3).getY() - ends.get(2).getY()) / 2,
                        (ends.get(0).getX() + ends.get(1).getX()) / 2,
                        (ends.get(0).getY() + ends.get(1).getY()) / 2)
                .createTransformedShape(new Ellipse2D.Double(-1, -1, 2, 2));
    }
}
