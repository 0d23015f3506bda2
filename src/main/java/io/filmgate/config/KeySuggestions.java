package io.filmgate.config;

import io.filmgate.text.EditDistance;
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
        return EditDistance.between(first.toLowerCase(Locale.ROOT), second.toLowerCase(Locale.ROOT));
    }
}
