package io.filmgate.compose.page;

import io.filmgate.text.SafeText;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The patient's directions towards an image's edges: one of L, R, A, P, H and F, and a second for an oblique image.
 *
 * @param right the direction of its rows
 * @param bottom the direction of its columns
 */
public record EdgeLetters(String right, String bottom) {
    /** A direction this far off its main axis, about 15 degrees, gets a second letter. */
    private static final double OBLIQUE = 0.25;

    private static final double TOLERANCE = 0.02;

    /** The positive and negative ends of the patient's x, y and z (PS3.3 §C.7.6.2.1.1). */
    private static final String POSITIVE = "LPH";

    private static final String NEGATIVE = "RAF";

    /** From Image Orientation (Patient). Empty unless it is two unit vectors at right angles. */
    public static Optional<EdgeLetters> ofCosines(double[] cosines) {
        if (cosines.length != 6) {
            return Optional.empty();
        }
        Vector3 row = Vector3.of(cosines, 0);
        Vector3 column = Vector3.of(cosines, 3);
        boolean sound = Math.abs(row.dot(row) - 1) < TOLERANCE
                && Math.abs(column.dot(column) - 1) < TOLERANCE
                && Math.abs(row.dot(column)) < TOLERANCE;
        return sound ? Optional.of(new EdgeLetters(letters(row), letters(column))) : Optional.empty();
    }

    /** From Patient Orientation (PS3.3 §C.7.6.1.1.1). Empty unless it names two different axes. */
    public static Optional<EdgeLetters> ofPatientOrientation(String value) {
        String[] parts = value.replace(" ", "").toUpperCase(Locale.ROOT).split("\\\\", -1);
        if (parts.length != 2
                || !isDirection(parts[0])
                || !isDirection(parts[1])
                || parts[0].length() + parts[1].length() == 2 && axis(parts[0].charAt(0)) == axis(parts[1].charAt(0))) {
            return Optional.empty();
        }
        return Optional.of(new EdgeLetters(SafeText.truncate(parts[0], 2), SafeText.truncate(parts[1], 2)));
    }

    public String left() {
        return opposite(right);
    }

    public String top() {
        return opposite(bottom);
    }

    /** As they are once the image has been turned. */
    public EdgeLetters after(PageTransform transform) {
        EdgeLetters turned = this;
        for (int turn = 0; turn < transform.quarterTurns(); turn++) {
            turned = new EdgeLetters(turned.top(), turned.right);
        }
        return transform.flipped() ? new EdgeLetters(turned.left(), turned.bottom) : turned;
    }

    /** Whether each edge has its main letter among the other's letters. */
    public boolean agreesWith(EdgeLetters other) {
        return other.right.indexOf(right.charAt(0)) >= 0 && other.bottom.indexOf(bottom.charAt(0)) >= 0;
    }

    /** The end of an axis, counted from 0, that a coordinate lies towards. */
    static String letter(int axis, double coordinate) {
        return (coordinate > 0 ? POSITIVE : NEGATIVE).substring(axis, axis + 1);
    }

    private static String letters(Vector3 direction) {
        return IntStream.range(0, 3)
                .boxed()
                .filter(axis -> Math.abs(direction.along(axis)) >= OBLIQUE)
                .sorted(Comparator.comparingDouble(axis -> -Math.abs(direction.along(axis))))
                .limit(2)
                .map(axis -> letter(axis, direction.along(axis)))
                .collect(Collectors.joining());
    }

    private static boolean isDirection(String letters) {
        return letters.matches("[LRAPHF]{1,3}")
                && letters.chars().map(EdgeLetters::axis).distinct().count() == letters.length();
    }

    private static int axis(int letter) {
        return (POSITIVE + NEGATIVE).indexOf(letter) % 3;
    }

    private static String opposite(String letters) {
        StringBuilder other = new StringBuilder();
        letters.chars()
                .forEach(letter -> other.append((NEGATIVE + POSITIVE).charAt((POSITIVE + NEGATIVE).indexOf(letter))));
        return other.toString();
    }
}
