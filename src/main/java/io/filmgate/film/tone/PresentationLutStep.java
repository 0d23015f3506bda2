package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import java.util.function.DoubleUnaryOperator;

/** Applies the Presentation LUT, unless the printer does. */
public record PresentationLutStep() implements ToneStep {
    @Override
    public String name() {
        return "presentationLut";
    }

    @Override
    public boolean isNeeded(Film film, PrinterProfile printer) {
        return film.images().stream()
                .anyMatch(box -> box.lut().orElse(PresentationLut.Shape.IDENTITY) != PresentationLut.Shape.IDENTITY);
    }

    @Override
    public DoubleUnaryOperator function(ToneContext context) {
        return value -> context.lut().apply(value, context.storedBits(), context.viewing());
    }
}
