package io.filmgate.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes one text with the escapes that change between its declared character sets (PS3.5 §6.1.2.5). */
final class Iso2022Encoder {
    private static final int ESCAPE = 0x1B;
    private static final Map<String, String> KANJI_ESCAPES = Map.of("87", "$B", "159", "$(D");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Map<String, Charset> byEscape = new LinkedHashMap<>();
    private final String firstLower;
    private final String firstUpper;

    /** The escapes in force, for the bytes below 128 and for the rest. */
    private String lower;

    private String upper;

    Iso2022Encoder(List<String> registrations) {
        for (String registration : registrations) {
            String kanji = KANJI_ESCAPES.get(registration);
            if (kanji != null) {
                byEscape.put(kanji, Charset.forName(CharacterSet.KANJI.get(kanji)));
            } else if (!upperEscape(registration).isEmpty()) {
                byEscape.put(upperEscape(registration), CharacterSet.registered(registration));
            }
        }
        String first = upperEscape(registrations.get(0));
        // A set of several bytes a character is never in force at the start.
        firstUpper = first.startsWith("$") ? "" : first;
        firstLower = registrations.get(0).equals("13") ? "(J" : "(B";
        lower = firstLower;
        upper = firstUpper;
    }

    byte[] encode(String text) {
        for (char letter : text.toCharArray()) {
            if (letter < ' ' || "\\^=".indexOf(letter) >= 0) {
                returnToFirst();
            }
            write(letter);
        }
        returnToFirst();
        return out.toByteArray();
    }

    private void write(char letter) {
        for (Map.Entry<String, Charset> set : byEscape.entrySet()) {
            if (letter >= 128 && set.getValue().newEncoder().canEncode(letter)) {
                boolean kanji = CharacterSet.KANJI.containsKey(set.getKey());
                lower = change(lower, kanji ? set.getKey() : firstLower);
                upper = change(upper, kanji ? upper : set.getKey());
                out.writeBytes(String.valueOf(letter).getBytes(set.getValue()));
                return;
            }
        }
        lower = change(lower, firstLower);
        out.write(letter < 128 ? letter : '?');
    }

    /** The first set must be in force before a delimiter, and at the end (PS3.5 §6.1.2.5.3). */
    private void returnToFirst() {
        lower = change(lower, firstLower);
        upper = change(upper, firstUpper);
    }

    private String change(String from, String to) {
        if (!to.equals(from) && !to.isEmpty()) {
            out.write(ESCAPE);
            out.writeBytes(to.getBytes(US_ASCII));
        }
        return to;
    }

    private static String upperEscape(String registration) {
        return CharacterSet.UPPER_HALF.entrySet().stream()
                .filter(set -> set.getValue().equals(registration))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }
}
