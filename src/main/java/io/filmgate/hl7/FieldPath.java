package io.filmgate.hl7;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place in a message, such as {@code OBR-18} or {@code OBR-3.1}. Each number counts from 1. */
record FieldPath(String segment, int field, int component, int subcomponent) {
    private static final Pattern FORM =
            Pattern.compile("([A-Z][A-Z0-9]{2})[-. ]?([1-9]\\d?)(?:[-.]([1-9]\\d?)(?:[-.]([1-9]))?)?");

    static Optional<FieldPath> parse(String typed) {
        Matcher parts = FORM.matcher(typed.strip().toUpperCase(Locale.ROOT));
        return parts.matches()
                ? Optional.of(new FieldPath(parts.group(1), number(parts, 2), number(parts, 3), number(parts, 4)))
                : Optional.empty();
    }

    static FieldPath of(String constant) {
        return parse(constant).orElseThrow();
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 1 : Integer.parseInt(parts.group(group));
    }

    @Override
    public String toString() {
        return segment + "-" + field + (component * subcomponent > 1 ? "." + component : "")
                + (subcomponent > 1 ? "." + subcomponent : "");
    }
}
