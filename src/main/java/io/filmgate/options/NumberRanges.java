package io.filmgate.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whole numbers as a ticket gives them, such as {@code 2, 4-6}. */
public record NumberRanges(List<Range> ranges) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    public record Range(int first, int last) {}

    public static Optional<NumberRanges> parse(String text) {
        List<Range> ranges = new ArrayList<>();
        for (String part : text.replaceAll("\\s*(?:[-\u2010-\u2015\u2212]|\\.\\.)\\s*", "-")
                .strip()
                .split("[\\s,;]+", -1)) {
            Matcher ends = RANGE.matcher(part);
            if (!ends.matches()) {
                return Optional.empty();
            }
            ranges.add(new Range(
                    Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(ends.group(2) == null ? 1 : 2))));
        }
        return Optional.of(new NumberRanges(ranges))
                .filter(all -> ranges.stream().allMatch(range -> range.first() <= range.last()));
    }

    /** The shortest way to write these numbers. */
    public static NumberRanges of(IntStream numbers) {
        List<Range> ranges = new ArrayList<>();
        numbers.distinct().sorted().forEach(number -> {
            boolean follows = !ranges.isEmpty() && ranges.get(ranges.size() - 1).last() == number - 1;
            ranges.add(new Range(follows ? ranges.remove(ranges.size() - 1).first() : number, number));
        });
        return new NumberRanges(ranges);
    }

    public boolean contains(int number) {
        return ranges.stream().anyMatch(range -> number >= range.first() && number <= range.last());
    }

    @Override
    public String toString() {
        return ranges.stream()
                        .limit(30)
                        .map(range -> range.first() + (range.last() > range.first() ? "-" + range.last() : ""))
                        .collect(Collectors.joining(", "))
                + (ranges.size() > 30 ? " and more" : "");
    }
}
