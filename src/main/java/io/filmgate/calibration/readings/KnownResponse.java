package io.filmgate.calibration.readings;

import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.FilmCorrection;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a wedge should show if its printer is as it was at calibration. Levels run from 0 to 1.
 *
 * @param uncertainty how far off {@code density} may be, where the curve bends between two measured levels
 */
public record KnownResponse(DoubleUnaryOperator density, DoubleUnaryOperator uncertainty) {
    /** Null if no calibration is in force. */
    public static @Nullable KnownResponse of(Home home, PrinterProfile printer, String folder, CurveFile file)
            throws IOException {
        Optional<Calibration> inForce = new CalibrationStore(home, printer.name()).inForce();
        if (inForce.isEmpty()) {
            return null;
        }
        Calibration calibration = inForce.get();
        return folder.equals(CurveService.VERIFY)
                ? corrected(calibration.correction(), file.value(Keyword.LUM), file.value(Keyword.AMB))
                : uncorrected(calibration.maxLevel(), calibration.levels(), calibration.densities());
    }

    public static KnownResponse uncorrected(int maxLevel, List<Integer> levels, List<Double> densities) {
        FilmCorrection fit = new FilmCorrection(maxLevel, levels, densities);
        double[] x =
                levels.stream().mapToDouble(level -> level / (double) maxLevel).toArray();
        PolynomialSplineFunction straight = new LinearInterpolator()
                .interpolate(x, Arrays.stream(x).map(fit::density).toArray());
        return new KnownResponse(
                fit::density,
                level -> straight.isValidPoint(level) ? 2 * Math.abs(fit.density(level) - straight.value(level)) : 0.1);
    }

    /** The GSDF between the printer's black and white; null in a light that the GSDF does not cover. */
    static @Nullable KnownResponse corrected(FilmCorrection printer, double illumination, double ambient) {
        if (illumination == 0 || !printer.covers(illumination, ambient)) {
            return null;
        }
        return new KnownResponse(
                new FilmTargets(printer.density(0), printer.density(1), illumination, ambient)::density, level -> 0);
    }
}
