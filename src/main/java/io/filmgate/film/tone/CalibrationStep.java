package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import java.util.function.DoubleUnaryOperator;

/** Applies the printer's correction, if the request has one. */
public record CalibrationStep() implements ToneStep {
    @Override
    public String name() {
        return "calibration";
    }

    @Override
    public boolean isNeeded(Film film, PrinterProfile printer) {
        return printer.has(PrinterProfile.Flag.CALIBRATE);
    }

    @Override
    public DoubleUnaryOperator function(ToneContext context) {
        return context.correction()
                .map(correction -> correction.curve(context.viewing(), context.bits()))
                .orElse(value -> value);
    }
}
