package io.filmgate.scp;

import io.filmgate.dicom.Tag;
import java.util.OptionalInt;

/** The densities that a printer can give, in hundredths. A limit is empty if only the printer knows it. */
public record DensityRange(OptionalInt lowest, OptionalInt highest) {
    static final DensityRange UNKNOWN = new DensityRange(OptionalInt.empty(), OptionalInt.empty());

    /**
     * The Min or Max Density to use: the one asked for, or outside the range the printer's own minimum or maximum (PS3.4
     * H.4.2.2.1.2). Empty leaves it to the printer. A maximum of 0 is outside any range.
     */
    OptionalInt limit(Tag tag, int asked) {
        int low = lowest.orElse(0);
        int high = highest.orElse(Integer.MAX_VALUE);
        if (tag == Tag.MIN_DENSITY) {
            return asked >= low && asked < high ? OptionalInt.of(asked) : lowest;
        }
        return asked > low && asked <= high ? OptionalInt.of(asked) : highest;
    }
}
