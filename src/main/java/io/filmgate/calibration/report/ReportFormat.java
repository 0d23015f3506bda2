package io.filmgate.calibration.report;

import io.filmgate.calibration.report.Report.Judgement;
import io.filmgate.text.CNumberFormat;

/** Figures as a report puts them. */
public final class ReportFormat {
    private ReportFormat() {}

    static String deviation(Judgement judgement, double deviation) {
        return isDensity(judgement) ? signed(deviation, 3) : signed(100 * deviation, 1) + "%";
    }

    public static String worst(Judgement judgement) {
        String amount = deviation(judgement, judgement.worstDeviation());
        return isDensity(judgement)
                ? "The worst deviation is " + amount + " in density, at level " + judgement.worstLevel()
                : "The worst deviation is " + amount + " in contrast, between levels " + judgement.worstFromLevel()
                        + " and " + judgement.worstLevel();
    }

    public static String rule(Judgement judgement) {
        return isDensity(judgement)
                ? "each density must be within " + CNumberFormat.brief(judgement.tolerance()) + " of its target"
                : "each step's contrast must be within " + CNumberFormat.brief(100 * judgement.tolerance())
                        + "% of the GSDF's";
    }

    static String signed(double number, int decimals) {
        String text = CNumberFormat.fixed(number, decimals);
        return Double.parseDouble(text) > 0 ? "+" + text : text;
    }

    /** Four significant digits or so, which is as much as a photometer shows. */
    static String luminance(double number) {
        return CNumberFormat.fixed(number, number >= 100 ? 1 : number >= 10 ? 2 : 3);
    }

    private static boolean isDensity(Judgement judgement) {
        return judgement.criterion().equals("density");
    }
}
