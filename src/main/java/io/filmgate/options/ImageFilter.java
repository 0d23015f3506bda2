package io.filmgate.options;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Instance Numbers that an option asks for, such as {@code 2-4} or {@code 2:3-8, 11, 4:1}.
 *
 * @param ofAny those that stand before any series is named
 */
public record ImageFilter(NumberRanges ofAny, Map<Integer, NumberRanges> bySeries) {
    private static final Pattern SERIES = Pattern.compile("(?:^|[\\s,;]+)(\\d{1,9})\\s*:");
    private static final NumberRanges NONE = new NumberRanges(List.of());

    static final ValueParser<ImageFilter> PARSER = new ValueParser<>(
            "numbers and ranges, such as 2, 4-6, or those of one series, such as 2:3-8, 4:1", ImageFilter::parse);

    /** Whether it names any image of that series. */
    public boolean covers(OptionalInt series) {
        return !ofAny.ranges().isEmpty() || series.isPresent() && bySeries.containsKey(series.getAsInt());
    }

    public boolean matches(OptionalInt series, int image) {
        return ofAny.contains(image)
                || series.isPresent()
                        && bySeries.getOrDefault(series.getAsInt(), NONE).contains(image);
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(ofAny.toString()),
                        bySeries.entrySet().stream().map(own -> own.getKey() + ":" + own.getValue()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static Optional<ImageFilter> parse(String value) {
        String[] lists = SERIES.split(value, -1);
        Matcher series = SERIES.matcher(value);
        Optional<NumberRanges> ofAny =
                lists.length > 1 && lists[0].isEmpty() ? Optional.of(NONE) : NumberRanges.parse(lists[0]);
        Map<Integer, NumberRanges> bySeries = new TreeMap<>();
        for (int at = 1; series.find(); at++) {
            Optional<NumberRanges> own = NumberRanges.parse(lists[at]);
            if (own.isEmpty()) {
                return Optional.empty();
            }
            bySeries.merge(
                    Integer.valueOf(series.group(1)),
                    own.get(),
                    (one, other) -> new NumberRanges(Stream.concat(one.ranges().stream(), other.ranges().stream())
                            .toList()));
        }
        return ofAny.map(numbers -> new ImageFilter(numbers, bySeries));
    }
}
