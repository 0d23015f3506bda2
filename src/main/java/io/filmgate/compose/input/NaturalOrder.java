package io.filmgate.compose.input;

import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Orders names as a file manager does: scan2 before scan10, whatever the case. */
final class NaturalOrder {
    static final Comparator<String> NAMES =
            Comparator.comparing(NaturalOrder::key).thenComparing(Comparator.naturalOrder());

    private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

    private NaturalOrder() {}

    /** Puts each number's length before it. */
    static String key(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number ->
                        "0" + (char) ('a' + Math.min(25, number.group(1).length())) + number.group(1));
    }
}
