package io.filmgate.identify;

import io.filmgate.text.EditDistance;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Patient IDs and accession numbers as they stand in a film's text. Likeness only ever raises doubt, and never matches. */
final class Identifiers {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}._/-]+");
    /** A hyphen in a font of fixed width leaves a gap that is read as a space. */
    private static final Pattern SPLIT_AT_HYPHEN = Pattern.compile("(?<=\\w)- (?=\\d)");

    private static final Pattern EDGES = Pattern.compile("^[._/-]+|[._/-]+$");
    private static final Pattern POSSIBLE = Pattern.compile("(?=.*\\d)(?!\\d{3}$).{3,64}");
    private static final int SHORT = 5;

    private Identifiers() {}

    static List<String> words(String text) {
        return BETWEEN_WORDS
                .splitAsStream(SPLIT_AT_HYPHEN.matcher(text).replaceAll("-"))
                .map(word -> EDGES.matcher(word).replaceAll(""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Shorter numbers, such as those of slices, would match by chance. */
    static Stream<String> candidates(String text) {
        return words(text).stream().filter(POSSIBLE.asMatchPredicate());
    }

    /** Whether the word could be another value of the same numbering. */
    static boolean hasFormOf(String word, String value) {
        return shape(word).equals(shape(value));
    }

    /** Whether the word could be that value misread. */
    static boolean isNear(String word, String value) {
        int most = value.length() < SHORT ? 0 : value.length() < SHORT + 2 ? 1 : 2;
        return Math.abs(word.length() - value.length()) <= most && distance(word, value) <= most;
    }

    static boolean isLookAlike(String one, String other) {
        return distance(one, other) <= 2;
    }

    /** The values that one misread, lost or doubled digit would turn into this one. */
    static List<String> neighbours(String value) {
        List<String> found = new ArrayList<>();
        for (int at = 0; at < value.length(); at++) {
            if (Character.isDigit(value.charAt(at))) {
                String before = value.substring(0, at);
                String after = value.substring(at + 1);
                IntStream.range(0, 10).forEach(digit -> found.add(before + digit + after));
                found.add(before + after);
                found.add(before + value.charAt(at) + value.substring(at));
            }
        }
        return found.stream().distinct().filter(other -> !other.equals(value)).toList();
    }

    private static String shape(String word) {
        return folded(word).replaceAll("\\d", "0");
    }

    private static String folded(String word) {
        return word.toUpperCase(Locale.ROOT).replace('O', '0').replace('I', '1').replace('L', '1');
    }

    /** The edit distance, where letters that look like digits count as those. */
    static int distance(String word, String value) {
        return EditDistance.between(folded(word), folded(value));
    }
}
