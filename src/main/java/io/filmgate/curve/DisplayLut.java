package io.filmgate.curve;

/** A look-up table: from P-value to DDL for monitors and printers, from DDL to P-value for cameras and scanners. */
public final class DisplayLut {
    private final int[] entries;

    DisplayLut(int[] entries) {
        this.entries = entries;
    }

    /** {@return the number of entries} */
    public int size() {
        return entries.length;
    }

    /**
     * Looks up one entry.
     *
     * @param input from 0 to one less than {@link #size()}
     * @return from 0 to the device's highest DDL
     */
    public int get(int input) {
        return entries[Require.between("the input", input, 0, entries.length - 1)];
    }

    /** {@return a copy of all entries} */
    public int[] toArray() {
        return entries.clone();
    }
}
