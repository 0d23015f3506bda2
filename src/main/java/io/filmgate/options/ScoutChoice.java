package io.filmgate.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What becomes of localizers, as in {@code lines best last}.
 *
 * @param style empty if it is left to the captions
 * @param best for each series, only the one that shows it best
 */
public record ScoutChoice(Optional<Style> style, boolean best, Optional<Place> place) {
    public static final ScoutChoice DEFAULT = new ScoutChoice(Optional.empty(), false, Optional.empty());

    static final ValueParser<ScoutChoice> PARSER = new ValueParser<>(
            "lines, plain or off; lines and plain may be followed by best, and by first or last", ScoutChoice::parse);

    public enum Style {
        LINES,
        PLAIN,
        OFF
    }

    public enum Place {
        FIRST,
        LAST
    }

    public boolean isOff() {
        return style.equals(Optional.of(Style.OFF));
    }

    private static Optional<ScoutChoice> parse(String value) {
        List<String> words =
                new ArrayList<>(List.of(value.toUpperCase(Locale.ROOT).split("[\\s,]+")));
        ScoutChoice choice =
                new ScoutChoice(take(words, Style.values()), words.remove("BEST"), take(words, Place.values()));
        return Optional.of(choice)
                .filter(any -> words.isEmpty()
                        && !choice.equals(DEFAULT)
                        && !(choice.isOff() && (choice.best || choice.place.isPresent())));
    }

    private static <T extends Enum<T>> Optional<T> take(List<String> words, T[] constants) {
        Optional<T> found = Stream.of(constants)
                .filter(constant -> words.contains(constant.name()))
                .findFirst();
        found.ifPresent(constant -> words.remove(constant.name()));
        return found;
    }
}
