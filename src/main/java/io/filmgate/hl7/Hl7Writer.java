package io.filmgate.hl7;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a message with the usual delimiters. Every value is escaped, which HAPI would not do for text such as {@code \X|\}. */
final class Hl7Writer {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ", Locale.ROOT);
    private static final int CHARSET_FIELD = 18;

    private final List<List<String>> segments = new ArrayList<>();

    Hl7Writer(Instant now, String controlId) {
        segment("MSH").set(7, TIME.format(now.atZone(ZoneId.systemDefault()))).set(10, controlId);
        put(0, 2, "^~\\&");
    }

    /** From 2.5 on, MSH-9 names the structure, and ERR has a field for each fact. */
    static boolean isFrom25(String version) {
        return version.compareTo("2.5") >= 0;
    }

    /** Starts a segment, which {@link #set} then fills. */
    Hl7Writer segment(String name) {
        segments.add(new ArrayList<>(List.of(name)));
        return this;
    }

    Hl7Writer set(int field, String... components) {
        return put(segments.size() - 1, field, join("^", Stream.of(components)));
    }

    /** For a field whose only value is in the subcomponents of one component. */
    Hl7Writer setSubcomponents(int field, int component, String... parts) {
        return put(segments.size() - 1, field, "^".repeat(component - 1) + join("&", Stream.of(parts)));
    }

    /** In the set that the other side used, or in UTF-8 if that cannot hold the text. */
    byte[] encode(Hl7Charset wanted) {
        Hl7Charset used = wanted.charset().newEncoder().canEncode(text()) ? wanted : Hl7Charset.UNICODE;
        if (!used.declared().isEmpty()) {
            put(0, CHARSET_FIELD, join("~", used.declared().stream()));
        }
        return text().getBytes(used.charset());
    }

    private String text() {
        return segments.stream().map(fields -> String.join("|", fields) + "\r").collect(Collectors.joining());
    }

    private Hl7Writer put(int segment, int field, String text) {
        List<String> fields = segments.get(segment);
        int index = segment == 0 ? field - 1 : field; // MSH-1 is the separator itself.
        while (fields.size() <= index) {
            fields.add("");
        }
        fields.set(index, text);
        return this;
    }

    private static String join(String separator, Stream<String> values) {
        List<String> parts = new ArrayList<>(values.map(Hl7Writer::escape).toList());
        while (!parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return String.join(separator, parts);
    }

    private static String escape(String text) {
        return text.replace("\\", "\\E\\")
                .replace("|", "\\F\\")
                .replace("^", "\\S\\")
                .replace("&", "\\T\\")
                .replace("~", "\\R\\")
                .replaceAll("[\\p{Cntrl}\\v]", " ");
    }
}
