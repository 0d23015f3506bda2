package io.filmgate.film;

import io.filmgate.dicom.Tag;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.PresentationLut;
import java.util.Optional;

/** One image on a film. Positions count from 1; the LUT is the box's own or the film's. */
public record ImageBox(int position, HardcopyImage image, PrintAttributes attributes, Optional<PresentationLut> lut) {
    public boolean reversed() {
        return attributes.get(Tag.POLARITY).equals(Optional.of("REVERSE"));
    }
}
