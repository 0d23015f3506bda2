package io.filmgate.compose.page;

import io.filmgate.dicom.Attribute;

/** The DICOM attributes of one page, for captions. */
public interface PageAttributes {
    /** As text, with several values joined by backslashes. A sequence gives the meanings of its codes. Empty if it is absent. */
    String text(Attribute attribute);

    /** Whether the patient has other directions than a human's. */
    boolean isAnimal();

    boolean isLossy();

    /** Whether it, or its presentation state, defines a subtraction mask. It is printed without. */
    boolean isUnsubtracted();
}
