package io.filmgate.access.audit;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line as it is stored. Its {@code mac} covers the text before it and the previous line's {@code mac}.
 *
 * @param body the line up to its {@code mac}
 */
record ChainedText(long number, String body, String mac) {
    private static final Pattern START = Pattern.compile("\\{\"format\":\\d{1,9},\"number\":(\\d{1,18}),");
    private static final String MAC_FIELD = ",\"mac\":\"";
    private static final String END = "\"}";

    static ChainedText of(AuditLine line, String previousMac, AuditKey key) {
        String json = line.json();
        String body = json.substring(0, json.length() - 1);
        return new ChainedText(line.number(), body, key.lineMac(previousMac, body));
    }

    /** Empty for a line of format 1, and for most damaged ones. */
    static Optional<ChainedText> parse(String text) {
        Matcher start = START.matcher(text);
        int field = text.length() - END.length() - ChainHead.START.mac().length() - MAC_FIELD.length();
        return start.lookingAt() && text.startsWith(MAC_FIELD, field) && text.endsWith(END)
                ? Optional.of(new ChainedText(
                        Long.parseLong(start.group(1)),
                        text.substring(0, field),
                        text.substring(field + MAC_FIELD.length(), text.length() - END.length())))
                : Optional.empty();
    }

    boolean follows(String previousMac, AuditKey key) {
        return key.lineMac(previousMac, body).equals(mac);
    }

    String text() {
        return body + MAC_FIELD + mac + END;
    }
}
