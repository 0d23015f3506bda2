package io.filmgate.printer.dimse;

/** A tone table in the form that the pixel loops want. */
record PixelTable(int[] values, boolean isIdentity) {
    static PixelTable of(short[] table) {
        int[] values = new int[table.length];
        int differences = 0;
        for (int stored = 0; stored < table.length; stored++) {
            values[stored] = table[stored];
            differences |= table[stored] ^ stored;
        }
        return new PixelTable(values, differences == 0);
    }
}
