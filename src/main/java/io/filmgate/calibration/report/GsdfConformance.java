package io.filmgate.calibration.report;

import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.Report.Judgement;
import io.filmgate.calibration.report.Report.Point;
import io.filmgate.calibration.report.Report.Step;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.curve.Gsdf;
import io.filmgate.curve.internal.CurveFile.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holds rows against the GSDF that runs from their black to their white. No fit comes into it. */
public final class GsdfConformance {
    /** Over shorter steps than these, contrast shows the meter's noise and not the display. */
    private static final int MOST_ROWS_FOR_CONTRAST = 52;

    public final List<Point> points = new ArrayList<>();
    public final List<Step> steps = new ArrayList<>();
    public final Judgement judgement;

    private final Readings readings;
    private final List<Row> rows;
    private final double black;
    private final double white;

    /** The rows are those of the readings, or predicted ones in the same light. */
    public GsdfConformance(Readings readings, List<Row> rows, Settings settings) {
        this.readings = readings;
        this.rows = rows;
        double first = readings.luminance(rows.get(0));
        double last = readings.luminance(rows.get(rows.size() - 1));
        boolean rises = first >= Gsdf.MIN_LUMINANCE * 0.9 && last > first;
        this.black = rises ? first : Math.max(Gsdf.MIN_LUMINANCE, readings.device.minLuminance());
        this.white = rises ? last : readings.device.maxLuminance();
        rows.forEach(row -> points.add(point(row)));
        List<Point> ends = points.size() > MOST_ROWS_FOR_CONTRAST ? spread(WedgePlanner.VERIFICATION_STEPS) : points;
        for (int at = 1; at < ends.size(); at++) {
            steps.add(step(ends.get(at - 1), ends.get(at)));
        }
        this.judgement = readings.isFilm()
                ? byDensity(settings.number(Setting.DENSITY_TOLERANCE))
                : byContrast(settings.number(Setting.CONTRAST_TOLERANCE));
    }

    /** Targets run through the first and last readings, so a few rows can show a failure, but not a pass. */
    public String verdict() {
        boolean tooFew = rows.size() < ReadingsValidator.FEWEST_READINGS
                && judgement.verdict().equals("pass");
        return tooFew || readings.gsdf.isEmpty() ? "inconclusive" : judgement.verdict();
    }

    /** The measured rows nearest to that many equally spaced levels. */
    List<Point> spread(int count) {
        return IntStream.range(0, count)
                .mapToObj(at -> points.stream()
                        .min(Comparator.comparingDouble(point -> Math.abs(share(point.level()) - at / (count - 1.0))))
                        .orElseThrow())
                .distinct()
                .toList();
    }

    private Point point(Row row) {
        double target = target(share(row.ddl()));
        return new Point(row.ddl(), row.value(), readings.reading(target), readings.luminance(row), target);
    }

    /** PS3.14's two formulas are not quite each other's inverse, which would move a dark target by 0.01 in density. */
    private double target(double share) {
        double missAtBlack = black / Gsdf.luminance(jnd(0));
        double missAtWhite = white / Gsdf.luminance(jnd(1));
        return Gsdf.luminance(jnd(share)) * (missAtBlack + share * (missAtWhite - missAtBlack));
    }

    private Step step(Point from, Point to) {
        double start = jnd(share(from.level()));
        double end = jnd(share(to.level()));
        double width = Math.max(1e-9, end - start);
        double contrast = contrast(from.luminance(), to.luminance()) / width;
        double target = Math.max(1e-12, contrast(from.targetLuminance(), to.targetLuminance()) / width);
        return new Step(from.level(), to.level(), (start + end) / 2, contrast, target, contrast / target - 1);
    }

    private Judgement byDensity(double tolerance) {
        Point worst = points.stream()
                .max(Comparator.comparingDouble(point -> Math.abs(point.value() - point.target())))
                .orElseThrow();
        return new Judgement("density", tolerance, worst.value() - worst.target(), worst.level(), worst.level());
    }

    private Judgement byContrast(double tolerance) {
        Step worst = steps.stream()
                .max(Comparator.comparingDouble(step -> Math.abs(step.deviation())))
                .orElseThrow();
        return new Judgement("contrast", tolerance, worst.deviation(), worst.fromLevel(), worst.toLevel());
    }

    private double share(int level) {
        int first = rows.get(0).ddl();
        return (level - first) / (double) (rows.get(rows.size() - 1).ddl() - first);
    }

    private double jnd(double share) {
        return Gsdf.jndIndex(black) + share * (Gsdf.jndIndex(white) - Gsdf.jndIndex(black));
    }

    private static double contrast(double darker, double brighter) {
        return darker == brighter ? 0 : 2 * (brighter - darker) / (brighter + darker);
    }
}
