package io.filmgate.text;

import java.util.stream.IntStream;

/** Levenshtein's distance: how many characters must be added, removed or replaced to turn one text into another. */
public final class EditDistance {
    private EditDistance() {}

    public static int between(String one, String other) {
        int[] edits = IntStream.rangeClosed(0, other.length()).toArray();
        for (int row = 0; row < one.length(); row++) {
            int diagonal = edits[0]++;
            for (int column = 1; column < edits.length; column++) {
                int replaced = diagonal + (one.charAt(row) == other.charAt(column - 1) ? 0 : 1);
                diagonal = edits[column];
                edits[column] = Math.min(replaced, Math.min(diagonal, edits[column - 1]) + 1);
            }
        }
        return edits[other.length()];
    }
}
