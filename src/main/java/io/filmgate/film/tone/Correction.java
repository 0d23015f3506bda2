package io.filmgate.film.tone;

import io.filmgate.film.PrintAttributes;
import java.util.function.DoubleUnaryOperator;

/** Makes one printer follow the GSDF. */
public interface Correction {
    /** What receipts call the calibration. */
    String id();

    /** From P-value to printer level, both from 0 (black) to 1, for a film seen in that light and sent at that depth. */
    DoubleUnaryOperator curve(ViewingConditions lighting, int bits);

    /** The film box with the lighting that the wedge was sent with, so that the printer responds as it was measured. */
    default PrintAttributes asMeasured(PrintAttributes filmBox) {
        return filmBox;
    }
}
