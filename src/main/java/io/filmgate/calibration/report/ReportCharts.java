package io.filmgate.calibration.report;

import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.report.Chart.Mark;
import io.filmgate.calibration.report.Report.Point;
import io.filmgate.calibration.report.Report.Predicted;
import io.filmgate.calibration.report.Report.Step;
import io.filmgate.curve.Gsdf;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The three plots of a report. */
record ReportCharts(Report report) {
    private static final int MEASURED = 0x0B5CAD;
    private static final int TARGET = 0x1B1F24;
    private static final int PREDICTED = 0xC85A00;
    private static final int[] EARLIER = {0xC85A00, 0x1A7036, 0x8442A8, 0x6B7480};
    private static final int MOST_DOTS = 70;

    Chart response() {
        boolean film = report.ofFilm();
        Chart plot = new Chart("Response", "Level, or P-value", film ? "Optical density" : "Luminance, cd/m²", !film);
        ToDoubleFunction<Point> value = film ? Point::value : point -> Math.max(0.01, point.luminance());
        List<Point> readings = report.readings();
        plot.add(
                "GSDF target",
                TARGET,
                Mark.LINE,
                readings,
                Point::level,
                film ? Point::target : Point::targetLuminance);
        plot.add(
                "Measured",
                MEASURED,
                readings.size() > MOST_DOTS ? Mark.LINE : Mark.DOTS,
                readings,
                Point::level,
                value);
        Predicted predicted = report.predictedAfterCorrection();
        if (predicted != null) {
            plot.add("Corrected (predicted)", PREDICTED, Mark.SQUARES, predicted.points(), Point::level, value);
        }
        return plot;
    }

    /** A step without contrast has no place on a logarithmic axis, so it is drawn at a tenth of its target. */
    Chart contrast() {
        Chart plot = new Chart("Contrast per JND", "JND index", "dL/L for one JND", true);
        List<Step> steps = report.steps();
        ToDoubleFunction<Step> shown = step -> Math.max(step.contrast(), step.targetContrast() / 10);
        plot.band("±20%", 0xE2E6EB, 0.2, steps, Step::jnd, Step::targetContrast);
        plot.band("±10%", 0xB9D9C0, 0.1, steps, Step::jnd, Step::targetContrast);
        plot.add("GSDF", TARGET, Mark.LINE, steps, Step::jnd, Step::targetContrast);
        plot.add("Measured", MEASURED, Mark.DOTS, steps, Step::jnd, shown);
        Predicted predicted = report.predictedAfterCorrection();
        if (predicted != null) {
            plot.add("Corrected (predicted)", PREDICTED, Mark.SQUARES, predicted.steps(), Step::jnd, shown);
        }
        return plot;
    }

    Chart drift() {
        boolean film = report.ofFilm();
        List<MeasurementHistory.Entry> history = report.history();
        Chart plot = new Chart(
                history.size() > 1 ? "Drift since earlier measurements" : "Drift: no earlier measurement yet",
                "Level",
                film ? "Change in density" : "Change in luminance, %",
                false);
        List<Double> now = history.get(history.size() - 1).curve();
        List<Integer> places = IntStream.range(0, now.size()).boxed().toList();
        ToDoubleFunction<Integer> level = at -> at * (double) report.figures().maxLevel() / (now.size() - 1);
        plot.add("No change", TARGET, Mark.LINE, places, level, at -> 0);
        plot.include(film ? 0.03 : 5);
        for (int age = 1; age < history.size() && age <= EARLIER.length; age++) {
            // The oldest one is always shown, since slow drift hides between neighbours.
            MeasurementHistory.Entry entry = history.get(age == EARLIER.length ? 0 : history.size() - 1 - age);
            List<Double> then = entry.curve();
            plot.add(
                    "Since " + day(entry),
                    EARLIER[age - 1],
                    Mark.LINE,
                    places,
                    level,
                    at -> film ? now.get(at) - then.get(at) : change(then.get(at), now.get(at)));
        }
        return plot;
    }

    /** In per cent. A black of 0 is measured against the GSDF's darkest luminance. */
    private static double change(double then, double now) {
        return 100 * (now - then) / Math.max(Gsdf.MIN_LUMINANCE, then);
    }

    static String day(MeasurementHistory.Entry entry) {
        return entry.received().substring(0, 16).replace('T', ' ') + "Z";
    }
}
