package io.filmgate.options;

import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The series that an option asks for, such as {@code 2, 4-6, t2 sag}. A series is wanted if it meets any of the parts.
 *
 * @param phrases each has the words that a Series Description must all hold, in lower case
 */
public record SeriesFilter(NumberRanges numbers, List<List<String>> phrases) {
    private static final Pattern LOCALIZER =
            Pattern.compile("(?i)locali[zs]er|scout|topogram|scanogram|surview|survey|(?<![a-z])loc(?![a-z])");

    /** A CT's localizer may have any description, but never more images than this. */
    private static final int MOST_IN_A_SCOUT = 4;

    static final ValueParser<SeriesFilter> PARSER = new ValueParser<>(
            "numbers, ranges or words of the description, with commas between them, such as 2, 4-6, t2 sag",
            SeriesFilter::parse);

    /** For fetching a study: false only if these options print nothing of that series. A PACS may give no description, and then words rule nothing out. {@code instances} is 0 if it is not known. */
    public static boolean mayNeed(JobOptions options, OptionalInt number, String description, int instances) {
        boolean scout =
                options.get(OptionTable.SCOUT).filter(asked -> !asked.isOff()).isPresent()
                        && (instances <= MOST_IN_A_SCOUT || description.isBlank() || namesLocalizer(description));
        return scout
                || options.get(OptionTable.SERIES)
                        .map(series -> description.isBlank() && !series.phrases.isEmpty()
                                || series.matches(number, description))
                        .or(() -> options.get(OptionTable.IMAGES).map(images -> images.covers(number)))
                        .orElse(true);
    }

    public static boolean namesLocalizer(String description) {
        return LOCALIZER.matcher(description).find();
    }

    public boolean matches(OptionalInt number, String description) {
        return number.isPresent() && numbers.contains(number.getAsInt())
                || phrases.stream().anyMatch(words -> holds(description, words));
    }

    public static boolean holds(String description, List<String> words) {
        return words.stream().allMatch(description.toLowerCase(Locale.ROOT)::contains);
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(numbers.toString()),
                        phrases.stream().map(words -> TextFile.quote(String.join(" ", words))))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static Optional<SeriesFilter> parse(String value) {
        List<NumberRanges.Range> ranges = new ArrayList<>();
        List<List<String>> phrases = new ArrayList<>();
        for (String part : value.split("[,;]+", -1)) {
            Optional<NumberRanges> numbers = NumberRanges.parse(part);
            if (numbers.isPresent()) {
                ranges.addAll(numbers.get().ranges());
            } else if (part.codePoints().anyMatch(Character::isLetter)) {
                phrases.add(List.of(TextFile.unquote(part.strip())
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .split("\\s+")));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new SeriesFilter(new NumberRanges(ranges), phrases));
    }
}
