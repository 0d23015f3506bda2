package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import java.util.function.DoubleUnaryOperator;

/** Reverses the tones of an image box whose Polarity is REVERSE, unless the printer does. */
public record PolarityStep() implements ToneStep {
    @Override
    public String name() {
        return "polarity";
    }

    @Override
    public boolean isNeeded(Film film, PrinterProfile printer) {
        return film.images().stream().anyMatch(ImageBox::reversed);
    }

    @Override
    public DoubleUnaryOperator function(ToneContext context) {
        return value -> context.reversed() ? 1 - value : value;
    }
}
