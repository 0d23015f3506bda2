package io.filmgate.admin.record;

import static io.filmgate.admin.record.PdfPages.INK;
import static io.filmgate.admin.record.PdfPages.RULE;
import static io.filmgate.admin.record.PdfPages.SMALL;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.qc.ConstancyFigure;
import io.filmgate.calibration.qc.QcResult;
import io.filmgate.calibration.qc.QcResult.Figure;
import io.filmgate.calibration.qc.QcResult.Verdict;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One figure of the constancy films over time, with its operating level and action limits. */
final class ControlChartDrawing {
    static final Color FAILED = new Color(0xB3261E);

    private static final Color DRIFTING = new Color(0xC87800);
    private static final Color MEASURED = new Color(0x0B5CAD);
    private static final double LEFT = PdfPages.LEFT + 28;
    private static final double WIDTH = PdfPages.WIDTH - 28;
    private static final double HEIGHT = 88;
    private static final int TICKS = 4;

    private record Point(long day, Figure figure) {}

    private final PdfPages pages;
    private final List<Point> points;
    private final long firstDay;
    private final long days;
    private final double least;
    private final double most;
    private final double top;

    /** There is at least one film, and none is struck out. */
    ControlChartDrawing(PdfPages pages, List<QcResult> films, ConstancyFigure shown) throws IOException {
        this.pages = pages;
        this.points = films.stream()
                .map(film -> new Point(
                        LocalDate.parse(film.entry().day()).toEpochDay(),
                        film.figures().get(shown.ordinal())))
                .toList();
        this.firstDay = points.get(0).day();
        this.days = points.get(points.size() - 1).day() - firstDay + 1;
        DoubleSummaryStatistics range = points.stream()
                .map(Point::figure)
                .flatMap(figure -> Stream.of(figure.value(), figure.level(), figure.low(), figure.high()))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        double step = Math.ceil(100 * (range.getMax() - range.getMin() + 0.03) / TICKS) / 100;
        this.least = Math.floor(50 * (range.getMin() + range.getMax() - TICKS * step) + 0.5) / 100;
        this.most = least + TICKS * step;
        this.top = pages.take(HEIGHT + 32) + 15;
    }

    void draw() throws IOException {
        pages.text(points.get(0).figure().label(), 9, INK, PdfPages.LEFT, top - 6);
        for (int tick = 0; tick <= TICKS; tick++) {
            double value = least + (most - least) * tick / TICKS;
            pages.line(LEFT, y(value), LEFT + WIDTH, y(value), RULE);
            pages.text(fixed(value, 2), SMALL, INK, PdfPages.LEFT, y(value) + 2.5);
        }
        for (long day = firstDay; day < firstDay + days; day += (days + 11) / 12) {
            String date = LocalDate.ofEpochDay(day).toString().substring(5);
            pages.line(x(day), top + HEIGHT, x(day), top + HEIGHT + 3, INK);
            pages.text(date, SMALL, INK, x(day) - pages.width(date, SMALL) / 2, top + HEIGHT + 11);
        }
        for (int at = 0; at < points.size(); at++) {
            Point point = points.get(at);
            Point next = points.get(Math.min(at + 1, points.size() - 1));
            double until = at == points.size() - 1 ? firstDay + days : next.day();
            level(point.day(), until, point.figure().level(), INK);
            level(point.day(), until, point.figure().low(), FAILED);
            level(point.day(), until, point.figure().high(), FAILED);
            pages.line(
                    x(point.day()),
                    y(point.figure().value()),
                    x(next.day()),
                    y(next.figure().value()),
                    MEASURED);
        }
        for (Point point : points) {
            mark(x(point.day()), y(point.figure().value()), point.figure().verdict());
        }
    }

    private void level(double from, double until, @Nullable Double value, Color colour) throws IOException {
        if (value != null) {
            pages.line(x(from - 0.5), y(value), x(until - 0.5), y(value), colour);
        }
    }

    /** The shapes differ too, since the record may be printed in black and white. */
    private void mark(double x, double y, Verdict verdict) throws IOException {
        switch (verdict) {
            case FAIL -> pages.fill(new Rectangle2D.Double(x - 2.5, y - 2.5, 5, 5), FAILED);
            case DRIFT -> {
                pages.fill(new Ellipse2D.Double(x - 2.2, y - 2.2, 4.4, 4.4), DRIFTING);
                pages.fill(new Ellipse2D.Double(x - 1.2, y - 1.2, 2.4, 2.4), Color.WHITE);
            }
            default -> pages.fill(new Ellipse2D.Double(x - 1.1, y - 1.1, 2.2, 2.2), MEASURED);
        }
    }

    private double x(double day) {
        return LEFT + WIDTH * (day - firstDay + 0.5) / days;
    }

    private double y(double value) {
        return top + HEIGHT * (most - value) / (most - least);
    }
}
