package io.filmgate.compose.label;

import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.BasicStroke;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws a scout's numbered lines onto an image, and a slice's number if it has no margin to stand in. */
public final class ReferenceRows implements HardcopyWriter.Rows {
    /** A line is dark where the image is brighter than this. */
    private static final int BRIGHT = HardcopyWriter.WHITE * 3 / 4;

    /** In ems: how far a numbered line reaches beyond the others, and the height of a number's black ground. */
    private static final double LEADER = 0.6;

    private static final double GROUND = 1.05;

    /** Lines fade until they hide no more than this share of the image behind them. */
    private static final double MOST_HIDDEN = 0.3;

    private record Numeral(Rectangle ground, Stencil digits) {}

    private final HardcopyWriter.Rows image;
    private final Margins.Geometry shape;
    private final GlyphStencils stencils;
    private final Rectangle whole;
    private final List<Numeral> numbers = new ArrayList<>();
    private final Stencil numberedLines;
    private final Stencil otherLines;

    /** Of the lines that have no number, from 0 to 1. */
    private final double strength;

    /** {@code own} is the number for the corner, or 0. */
    public ReferenceRows(
            HardcopyWriter.Rows image,
            List<Labels.Line> given,
            int own,
            Margins.Geometry shape,
            GlyphStencils stencils) {
        this.image = image;
        this.shape = shape;
        this.stencils = stencils;
        this.whole = new Rectangle(shape.imageColumns(), shape.imageRows());
        if (own > 0) {
            place(own, new Point2D.Double(), 0, 0);
        }
        Path2D numbered = new Path2D.Double();
        Path2D others = new Path2D.Double();
        for (Labels.Line line : given.stream()
                .sorted(Comparator.comparingInt(Labels.Line::number))
                .toList()) {
            visiblePart(line.segment())
                    .ifPresent(part -> withNumber(line.number(), part)
                            .ifPresentOrElse(
                                    longer -> numbered.append(longer, false), () -> others.append(part, false)));
        }
        BasicStroke stroke =
                new BasicStroke((float) Math.max(1, shape.em() / 16), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
        this.numberedLines = Stencil.of(stroke.createStrokedShape(numbered), 1);
        this.otherLines = Stencil.of(stroke.createStrokedShape(others), 1);
        byte[] ink = otherLines.ink();
        double hidden = IntStream.range(0, ink.length)
                        .map(at -> ink[at] & 0xFF)
                        .average()
                        .orElse(0)
                / 255;
        this.strength = Math.min(1, MOST_HIDDEN / hidden);
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        image.fill(row, values);
        draw(otherLines, strength, row, values);
        draw(numberedLines, 1, row, values);
        for (Numeral number : numbers) {
            Rectangle ground = number.ground;
            if (row >= ground.y && row < ground.y + ground.height) {
                Arrays.fill(values, ground.x, ground.x + ground.width, (short) 0);
                int baseline = ground.y + (int) Math.round(0.85 * ground.height);
                number.digits.drawRow(row - baseline - number.digits.top(), values, ground.x + 1, false);
            }
        }
    }

    private static void draw(Stencil lines, double strength, int row, short[] values) {
        int y = row - lines.top();
        int end = y < 0 || y >= lines.rows() ? 0 : Math.min(values.length, lines.left() + lines.columns());
        for (int x = Math.max(0, lines.left()); x < end; x++) {
            int cover = lines.ink()[y * lines.columns() + x - lines.left()] & 0xFF;
            values[x] +=
                    (short) (((values[x] > BRIGHT ? 0 : HardcopyWriter.WHITE) - values[x]) * strength * cover / 255);
        }
    }

    /** Puts the number at the line's left or upper end, unless another is in the way. Gives the line drawn up to it, if it got one. */
    private Optional<Line2D> withNumber(int number, Line2D line) {
        boolean level = Math.abs(line.getX2() - line.getX1()) >= Math.abs(line.getY2() - line.getY1());
        boolean forward = level ? line.getX1() <= line.getX2() : line.getY1() <= line.getY2();
        Point2D start = forward ? line.getP1() : line.getP2();
        Point2D end = forward ? line.getP2() : line.getP1();
        double share = LEADER * shape.em() / Math.max(1, start.distance(end));
        Point2D tip = new Point2D.Double(
                start.getX() - share * (end.getX() - start.getX()), start.getY() - share * (end.getY() - start.getY()));
        return place(number, tip, level ? 1 : 0.5, level ? 0.5 : 1)
                ? Optional.of(new Line2D.Double(tip, end))
                : Optional.empty();
    }

    /** The anchor lies at those shares of the number's width and height, unless the number would then leave the image. */
    private boolean place(int number, Point2D anchor, double across, double down) {
        String text = Integer.toString(number);
        int width = (int) Math.ceil(stencils.renderer().width(text, shape.em())) + 3;
        int height = (int) Math.ceil(GROUND * shape.em() / shape.aspect());
        Rectangle ground = new Rectangle(
                (int) Math.max(0, Math.min(whole.width - width, Math.round(anchor.getX() - across * width))),
                (int) Math.max(0, Math.min(whole.height - height, Math.round(anchor.getY() - down * height))),
                width,
                height);
        boolean free = whole.contains(ground) && numbers.stream().noneMatch(other -> other.ground.intersects(ground));
        if (free) {
            numbers.add(new Numeral(ground, stencils.of(text, shape.em(), shape.aspect())));
        }
        return free;
    }

    /** In pixels. */
    private Optional<Line2D> visiblePart(Line2D shares) {
        double[] start = {shares.getX1(), shares.getY1()};
        double[] way = {shares.getX2() - start[0], shares.getY2() - start[1]};
        double from = 0;
        double to = 1;
        for (int axis = 0; axis < 2; axis++) {
            if (way[axis] != 0) {
                from = Math.max(from, ((way[axis] > 0 ? 0 : 1) - start[axis]) / way[axis]);
                to = Math.min(to, ((way[axis] > 0 ? 1 : 0) - start[axis]) / way[axis]);
            } else if (start[axis] < 0 || start[axis] > 1) {
                return Optional.empty();
            }
        }
        return from < to
                ? Optional.of(new Line2D.Double(
                        (start[0] + from * way[0]) * whole.width, (start[1] + from * way[1]) * whole.height,
                        (start[0] + to * way[0]) * whole.width, (start[1] + to * way[1]) * whole.height))
                : Optional.empty();
    }
}
