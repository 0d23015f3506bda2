package io.filmgate.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A {@code keyword value} line of a spool command or a ticket.
 *
 * @param keyword in lower case
 * @param place file and line, to start a message with; empty if it was not in a file
 */
public record KeywordLine(String keyword, String value, String place) {
    public static final int MAX_FILE_BYTES = 64 << 10;

    /** Their values may have a {@code #} in them, as in {@code Bed #2}, so a comment needs a space after its own. */
    private static final Set<String> IDENTIFIERS = Set.of("patientid", "issuer", "patientname", "accession");

    /** As a ticket's line, with quotes if an identifier would otherwise be read as another. */
    public String text(char separator) {
        if (!IDENTIFIERS.contains(keyword)) {
            return keyword + separator + value;
        }
        String quotes = Stream.of("\"\"", "''", "\u201C\u201D", "\u2018\u2019")
                .filter(pair -> value.indexOf(pair.charAt(1)) < 0)
                .findFirst()
                .orElse("  ");
        return keyword + "=" + quotes.charAt(0) + value + quotes.charAt(1);
    }

    /** What a message about it starts with. */
    public String prefix() {
        return place.isEmpty() ? "" : place + ": ";
    }

    /** As {@link #of}, for a file from disk: it refuses a value that rests on a guess of the encoding. */
    public static List<KeywordLine> checked(TextFile file) throws BadInputException {
        List<KeywordLine> lines = of(file);
        for (KeywordLine line : lines) {
            file.requireCertain(line.place, line.value);
        }
        return lines;
    }

    /** Passes over comments and empty lines. People also write {@code Keyword = "value"} and {@code keyword: value}. */
    public static List<KeywordLine> of(TextFile file) {
        List<KeywordLine> lines = new ArrayList<>();
        for (int line = 1; line <= file.lines().size(); line++) {
            String text = file.lines().get(line - 1).strip();
            if (!text.isEmpty() && !text.startsWith("#")) {
                String[] parts = text.split("[=:]\\s*|\\s+(?:[=:]\\s+)?", 2);
                String keyword = parts[0].toLowerCase(Locale.ROOT);
                String value = parts.length < 2 ? "" : parts[1];
                boolean freeText = keyword.equals("label") || keyword.equals("owner_id");
                value = IDENTIFIERS.contains(keyword)
                        ? TextFile.value(value)
                        : TextFile.unquote(freeText ? value : value.split("\\s#", 2)[0]);
                lines.add(new KeywordLine(keyword, value, file.name() + ", line " + line));
            }
        }
        return lines;
    }
}
