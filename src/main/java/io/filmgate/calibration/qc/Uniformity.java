package io.filmgate.calibration.qc;

import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.qc.QcResult.Figure;
import io.filmgate.calibration.qc.QcResult.Verdict;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** How evenly a film or a monitor shows one grey, in per cent. */
public final class Uniformity {
    public static final String FIGURE = "uniformity";

    /** Where the readings are taken, in their order. */
    public static final List<String> FILM_PLACES =
            List.of("Top left", "Top right", "Centre", "Bottom left", "Bottom right");

    public static final List<String> MONITOR_PLACES =
            List.of("Top left", "Top", "Top right", "Left", "Centre", "Right", "Bottom left", "Bottom", "Bottom right");

    private Uniformity() {}

    static QcResult judge(QcEntry entry, boolean film) {
        if (!entry.counts()) {
            return QcResult.struckOut(entry);
        }
        double[] readings =
                entry.readings().stream().mapToDouble(Double::doubleValue).toArray();
        double most = StatUtils.max(readings);
        double least = StatUtils.min(readings);
        double median = StatUtils.percentile(readings, 50);
        // For a monitor this is the deviation from the median (LUDM) of AAPM report 270.
        double percent = 100
                * (film
                        ? (most - least) / readings[FILM_PLACES.indexOf("Centre")]
                        : Math.max(most - median, median - least) / median);
        double limit = entry.limit(FIGURE);
        Verdict verdict = percent <= limit + QcResult.ROUNDING ? Verdict.PASS : Verdict.FAIL;
        String label = film ? "Density spread" : "Deviation from the median";
        String summary = label + " " + fixed(percent, 1) + "%, limit " + brief(limit) + "%";
        double furthest = most - median >= median - least ? most : least;
        String place =
                (film ? FILM_PLACES : MONITOR_PLACES).get(entry.readings().indexOf(furthest));
        return new QcResult(
                entry,
                verdict,
                film ? summary : summary + "; TG18 deviation " + fixed(200 * (most - least) / (most + least), 1) + "%",
                List.of(new Figure(FIGURE, label, percent, null, null, limit, verdict)),
                verdict == Verdict.PASS
                        ? List.of()
                        : List.of(place + " is furthest off: " + brief(furthest) + ", where the median is "
                                + brief(median) + "."));
    }
}
