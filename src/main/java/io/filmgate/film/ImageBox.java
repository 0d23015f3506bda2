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

    /** Whether whoever made the film would have the image cropped, if it does not fit its box at its requested size. */
    public boolean mayBeCropped() {
        return attributes.get(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR).equals(Optional.of("CROP"));
    }

    /** Whether they would have it shrunk instead. */
    public boolean mayBeShrunk() {
        return attributes.get(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR).equals(Optional.of("DECIMATE"));
    }
}
