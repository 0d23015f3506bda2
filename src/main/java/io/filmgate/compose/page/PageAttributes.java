package io.filmgate.compose.page;

import java.util.OptionalDouble;

/** The DICOM attributes of one page, for captions. */
public interface PageAttributes {
    /** As text, with several values joined by backslashes. Empty if it is absent, or neither text nor a short number. */
    String text(int tag);

    /** Slice Location, or else the distance of the image's plane from the origin, in millimetres. */
    OptionalDouble slicePosition();

    boolean isLossy();
}
