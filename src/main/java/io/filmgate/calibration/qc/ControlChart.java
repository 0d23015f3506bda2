package io.filmgate.calibration.qc;

import static io.filmgate.calibration.qc.ConstancyFigure.thousandths;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.qc.QcResult.Figure;
import io.filmgate.calibration.qc.QcResult.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** Judges a series of constancy films against the operating levels that its first days give. */
final class ControlChart {
    /** Among an entry's limits: how far a drift must have come, in per cent of the action limit. */
    static final String DRIFT = "drift-percent";

    private static final int BASELINE_DAYS = 5;

    /** A film that is repeated stands for its day. */
    private final NavigableMap<String, QcEntry> lastOfDay = new TreeMap<>();

    private final List<QcEntry> baseline;
    private final Map<ConstancyFigure, Double> levels = new EnumMap<>(ConstancyFigure.class);

    private ControlChart(List<QcEntry> series) {
        series.stream().filter(QcEntry::counts).forEach(film -> lastOfDay.put(film.day(), film));
        baseline = lastOfDay.values().stream().limit(BASELINE_DAYS).toList();
        if (baseline.size() == BASELINE_DAYS) {
            for (ConstancyFigure figure : ConstancyFigure.values()) {
                // To hundredths, as a densitometer reads, so that the limits shown are the limits used.
                levels.put(figure, Math.round(100 * StatUtils.mean(baselineOf(figure)) + QcResult.ROUNDING) / 100.0);
            }
        }
    }

    /** The films are oldest first, and so are their results. */
    static List<QcResult> judge(List<QcEntry> films) {
        List<QcResult> results = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= films.size(); end++) {
            if (end == films.size()
                    || films.get(end).newLevels() && films.get(end).counts()) {
                List<QcEntry> series = films.subList(start, end);
                series.stream().map(new ControlChart(series)::judge).forEach(results::add);
                start = end;
            }
        }
        return results;
    }

    private QcResult judge(QcEntry film) {
        if (!film.counts()) {
            return QcResult.struckOut(film);
        }
        int day = 1 + baseline.stream().map(QcEntry::day).toList().indexOf(film.day());
        List<Figure> figures = new ArrayList<>();
        List<String> findings = new ArrayList<>();
        for (ConstancyFigure figure : ConstancyFigure.values()) {
            Double level = levels.get(figure);
            double limit = film.limit(figure.word);
            figures.add(new Figure(
                    figure.word,
                    figure.label,
                    figure.of(film),
                    level,
                    level == null || !figure.hasLowLimit() ? null : thousandths(level - limit),
                    level == null ? null : thousandths(level + limit),
                    level == null || day > 0
                            ? checkBaseline(figure, film, findings)
                            : check(figure, film, level, findings)));
        }
        String values = figures.stream()
                .map(figure -> figure.label() + " " + fixed(figure.value(), 2))
                .collect(Collectors.joining(", "));
        return new QcResult(
                film,
                QcResult.worst(figures),
                day > 0 ? "Day " + day + " of " + BASELINE_DAYS + ". " + values : values,
                figures,
                findings);
    }

    /** A slip in these days would move the operating level for good. */
    private Verdict checkBaseline(ConstancyFigure figure, QcEntry film, List<String> findings) {
        double off = figure.of(film) - StatUtils.percentile(baselineOf(figure), 50);
        if (baseline.contains(film) && Math.abs(off) > film.limit(figure.word) + QcResult.ROUNDING) {
            findings.add(figure.label + " is " + distance(off) + " the median of these first days. If it is mistyped,"
                    + " strike it out, since it moves the operating level.");
        }
        return Verdict.BASELINE;
    }

    private Verdict check(ConstancyFigure figure, QcEntry film, double level, List<String> findings) {
        double off = figure.of(film) - level;
        double limit = film.limit(figure.word);
        if ((figure.hasLowLimit() ? Math.abs(off) : off) > limit + QcResult.ROUNDING) {
            findings.add(figure.label + " is " + distance(off) + " its operating level of " + fixed(level, 2)
                    + ", past the limit of " + fixed(limit, 2) + ".");
            return Verdict.FAIL;
        }
        List<Double> before = lastOfDay.headMap(film.day(), false).descendingMap().values().stream()
                .limit(2)
                .map(figure::of)
                .toList();
        double step = figure.of(film) - before.get(0);
        // Noise alone makes up to one in three days the end of such a run, but keeps near the level.
        boolean notable = Math.abs(off) + QcResult.ROUNDING >= limit * film.limit(DRIFT) / 100;
        if (notable && step * (before.get(0) - before.get(1)) > 0) {
            findings.add(figure.label + " has " + (step > 0 ? "risen" : "fallen") + " over three days: "
                    + fixed(before.get(1), 2) + ", " + fixed(before.get(0), 2) + ", " + fixed(figure.of(film), 2)
                    + ".");
            return Verdict.DRIFT;
        }
        return Verdict.PASS;
    }

    private double[] baselineOf(ConstancyFigure figure) {
        return baseline.stream().mapToDouble(figure::of).toArray();
    }

    private static String distance(double off) {
        return fixed(Math.abs(off), 2) + (off > 0 ? " above" : " below");
    }
}
