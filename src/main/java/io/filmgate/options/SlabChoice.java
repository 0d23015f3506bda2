package io.filmgate.options;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slabs as an option asks for them, such as {@code 10 max}. A thickness of 0 is {@code off}. */
public record SlabChoice(double millimetres, SlabMethod method) {
    private static final Pattern FORM = Pattern.compile(
            "(?i)(\\d{1,3}(?:[.,]\\d{1,3})?)\\s*(?:mm)?[\\s,]*(?:(mean|average|)|(max|maximum|mip)|(min|minimum|minip))");

    static final ValueParser<SlabChoice> PARSER = new ValueParser<>(
            "millimetres up to 100, then mean, max or min, such as 10 max; or off", SlabChoice::parse);

    private static Optional<SlabChoice> parse(String value) {
        Matcher parts = FORM.matcher(value);
        if (!parts.matches()) {
            return value.equalsIgnoreCase("off") ? Optional.of(new SlabChoice(0, SlabMethod.MEAN)) : Optional.empty();
        }
        SlabMethod method =
                parts.group(3) != null ? SlabMethod.MAX : parts.group(4) != null ? SlabMethod.MIN : SlabMethod.MEAN;
        return Optional.of(new SlabChoice(Double.parseDouble(parts.group(1).replace(',', '.')), method))
                .filter(slab -> slab.millimetres > 0 && slab.millimetres <= 100);
    }
}
