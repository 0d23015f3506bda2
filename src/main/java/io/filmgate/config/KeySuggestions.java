package io.filmgate.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Suggests the key that someone probably meant. */
public final class KeySuggestions {
    private KeySuggestions() {}

    /** A phrase to end a message with, or nothing. */
    public static String hint(String typed, Collection<String> known) {
        String question = question(typed, known);
        return question.isEmpty() ? "" : "; " + question;
    }

    /** The same as a remedy. */
    public static String question(String typed, Collection<String> known) {
        return known.stream()
                .filter(key -> Math.abs(key.length() - typed.length()) <= 3 && distance(typed, key) <= 3)
                .min(Comparator.comparingInt(key -> distance(typed, key)))
                .map(key -> "did you mean " + key + "?")
                .orElse("");
    }

    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] edits = java.util.stream.IntStream.rangeClosed(0, b.length()).toArray();
        for (int row = 1; row <= a.length(); row++) {
            int diagonal = edits[0]++;
            for (int column = 1; column <= b.length(); column++) {
                int replace = diagonal + (a.charAt(row - 1) == b.charAt(column - 1) ? 0 : 1);
                diagonal = edits[column];
                edits[column] = Math.min(replace, Math.min(edits[column], edits[column - 1]) + 1);
            }
        }
        return edits[b.length()];
    }
}
