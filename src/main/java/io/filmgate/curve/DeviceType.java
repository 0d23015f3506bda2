package io.filmgate.curve;

/** What was measured. */
public enum DeviceType {
    /** Shows a DDL as a luminance. */
    MONITOR,
    /** Records a luminance as a DDL. */
    CAMERA,
    /** Prints a DDL as an optical density. */
    PRINTER,
    /** Records an optical density as a DDL. */
    SCANNER;

    /**
     * Tells what the device's values are.
     *
     * @return true for optical density, false for luminance
     */
    public boolean isHardcopy() {
        return this == PRINTER || this == SCANNER;
    }

    /**
     * Tells which way the device's look-up tables run.
     *
     * @return true from DDL to P-value, false from P-value to DDL
     */
    public boolean isInput() {
        return this == CAMERA || this == SCANNER;
    }
}
