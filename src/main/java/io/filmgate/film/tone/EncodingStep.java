package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import java.util.function.DoubleUnaryOperator;

/** Rounds to the printer's depth, and inverts for MONOCHROME1. */
public record EncodingStep() implements ToneStep {
    @Override
    public String name() {
        return "encoding";
    }

    @Override
    public boolean isNeeded(Film film, PrinterProfile printer) {
        return true;
    }

    @Override
    public DoubleUnaryOperator function(ToneContext context) {
        int white = (1 << context.bits()) - 1;
        return value -> context.monochrome1() ? white - Math.round(value * white) : Math.round(value * white);
    }
}
