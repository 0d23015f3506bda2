package io.filmgate.film.tone;

import java.util.Optional;

/**
 * What a tone step may depend on. Some of it is known only once the association is open.
 *
 * @param reversed the image box's polarity is applied here, not by the printer
 * @param lut the Presentation LUT to apply here; the identity if the printer applies it
 * @param bits the depth that is sent
 */
public record ToneContext(
        int storedBits,
        boolean reversed,
        PresentationLut lut,
        ViewingConditions viewing,
        Optional<Correction> correction,
        int bits,
        boolean monochrome1) {}
