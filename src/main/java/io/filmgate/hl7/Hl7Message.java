package io.filmgate.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ca.uhn.hl7v2.parser.EncodingCharacters;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A message's segments in their order, or a group of them. The first of a whole message is its MSH.
 *
 * @param shared for a group, the segments that it has in common with the others, such as the PID
 */
record Hl7Message(List<Hl7Segment> segments, List<Hl7Segment> shared, Hl7Charset charset) {
    static final Hl7Message NONE = new Hl7Message(List.of(), List.of(), Hl7Charset.UNICODE);

    private static final Pattern START = Pattern.compile("MSH(\\p{Punct})(\\p{Punct}{4})#?\\1");
    private static final FieldPath CHARSET = FieldPath.of("MSH-18");
    private static final Hl7Charset BYTES = new Hl7Charset(List.of(), ISO_8859_1);

    /** As {@link #parse}, for bytes in the set that MSH-18 names. */
    static Hl7Message decode(byte[] bytes, Charset byDefault) throws Hl7Error.Refusal {
        Hl7Charset charset = declared(header(bytes), byDefault);
        return parse(charset.decode(bytes), charset);
    }

    /** For text whose encoding is settled. MSH-18 still says how to read hexadecimal escapes, and how to answer. */
    static Hl7Message parse(String text, Charset byDefault) throws Hl7Error.Refusal {
        return parse(text, declared(parse(text, BYTES), byDefault));
    }

    /** The MSH alone, a byte for a character, so that even a message that cannot be decoded can be answered. */
    static Hl7Message header(byte[] bytes) throws Hl7Error.Refusal {
        String text = new String(bytes, ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "");
        return parse(text.stripLeading().lines().findFirst().orElse(""), BYTES);
    }

    /** The first of these places that has a value; empty if none has. Each is in the first segment of its name. */
    String get(List<FieldPath> places) throws Hl7Error.Refusal {
        for (FieldPath place : places) {
            List<Hl7Segment> named = all(place.segment());
            String value = named.isEmpty() ? "" : named.get(0).get(place, 0);
            if (!value.isEmpty()) {
                return value;
            }
        }
        return "";
    }

    String get(String... places) throws Hl7Error.Refusal {
        return get(List.of(places).stream().map(FieldPath::of).toList());
    }

    List<Hl7Segment> all(String name) {
        return Stream.concat(segments.stream(), shared.stream())
                .filter(segment -> segment.name().equals(name))
                .toList();
    }

    /** One group for each segment of that name: it has the segments up to the next, and shares those before the first. */
    List<Hl7Message> groups(String name) {
        List<Integer> starts = new ArrayList<>();
        for (int at = 0; at < segments.size(); at++) {
            if (segments.get(at).name().equals(name)) {
                starts.add(at);
            }
        }
        starts.add(segments.size());
        List<Hl7Segment> common = Stream.concat(segments.subList(0, starts.get(0)).stream(), shared.stream())
                .toList();
        List<Hl7Message> groups = new ArrayList<>();
        for (int group = 1; group < starts.size(); group++) {
            groups.add(new Hl7Message(segments.subList(starts.get(group - 1), starts.get(group)), common, charset));
        }
        return groups;
    }

    private static Hl7Charset declared(Hl7Message message, Charset byDefault) throws Hl7Error.Refusal {
        Hl7Segment header = message.segments.get(0);
        List<String> names = new ArrayList<>();
        for (int repetition = 0; repetition < header.repetitions(CHARSET.field()); repetition++) {
            names.add(header.get(CHARSET, repetition));
        }
        return Hl7Charset.of(names, byDefault);
    }

    private static Hl7Message parse(String whole, Hl7Charset charset) throws Hl7Error.Refusal {
        String text = whole.replaceFirst("^\uFEFF", "").strip();
        Matcher start = START.matcher(text);
        if (!start.lookingAt()
                || (start.group(1) + start.group(2)).chars().distinct().count() < 5) {
            throw Hl7Error.NO_HEADER.refusal("the message does not start with MSH and its five delimiters", "");
        }
        EncodingCharacters delimiters = new EncodingCharacters(start.group(1).charAt(0), start.group(2));
        String name = "[A-Z][A-Z0-9]{2}";
        String separator = Pattern.quote(start.group(1));
        Pattern segment = Pattern.compile(name + "(" + separator + "|$)");
        List<Hl7Segment> segments = new ArrayList<>();
        // Some senders end segments with LF, and others leave one in free text.
        for (String line : text.split("\r|\n(?=" + name + separator + ")", -1)) {
            if (line.isBlank()) {
                continue;
            }
            if (!segment.matcher(line.strip()).lookingAt()) {
                throw Hl7Error.SEGMENT.refusal(
                        "segment " + (segments.size() + 1) + " does not start with a segment's name",
                        "keep each segment on one line");
            }
            segments.add(new Hl7Segment(line.strip(), delimiters, charset));
        }
        return new Hl7Message(segments, List.of(), charset);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Hl7Message";
    }
}
