package io.filmgate.compose.label;

import io.filmgate.dicom.Attribute;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that a caption template can put in braces: DICOM keywords (PS3.6), and values that Filmgate works out. */
final class Placeholders {
    private static final List<String> COMPUTED = List.of(
            "Window",
            "Frame",
            "Side",
            "View",
            "SlicePosition",
            "Film",
            "Films",
            "Age",
            "Contrast",
            "Thickness",
            "TubeLoad");
    private static final Pattern TAG = Pattern.compile("\\(?(\\p{XDigit}{3}[02468ACEace]), ?(\\p{XDigit}{4})\\)?");
    private static final Map<String, Attribute> ATTRIBUTES = new ConcurrentHashMap<>();

    private Placeholders() {}

    /** As the standard spells it, whatever its case. A public tag such as {@code 0018,0060} gives its keyword, or else itself. */
    static Optional<String> find(String typed) {
        return COMPUTED.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .or(() -> lookUp(typed).map(found -> found.keyword().isEmpty() ? typed : found.keyword()));
    }

    static boolean isComputed(String name) {
        return COMPUTED.contains(name);
    }

    static List<String> all() {
        return Stream.concat(COMPUTED.stream(), Attribute.keywords().stream()).toList();
    }

    /** For a name that {@link #find} gave, and that is not computed. */
    static Attribute attribute(String name) {
        return ATTRIBUTES.computeIfAbsent(name, missing -> lookUp(name).orElseThrow());
    }

    private static Optional<Attribute> lookUp(String name) {
        Matcher tag = TAG.matcher(name);
        return tag.matches()
                ? Optional.of(Attribute.of(Integer.parseUnsignedInt(tag.group(1) + tag.group(2), 16)))
                : Attribute.named(name);
    }
}
