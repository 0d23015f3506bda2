package io.filmgate.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Specific Character Set (PS3.3 §C.12.1.1.2), with ISO 2022 escapes (PS3.5 §6.1.2.5).
 *
 * @param terms the attribute's value; empty for the default repertoire
 */
public record CharacterSet(String terms) {
    public static final CharacterSet DEFAULT = new CharacterSet("");
    public static final CharacterSet LATIN_1 = new CharacterSet("ISO_IR 100");
    public static final CharacterSet UNICODE = new CharacterSet("ISO_IR 192");

    private static final Map<String, String> BY_REGISTRATION = Map.ofEntries(
            entry("100", "ISO-8859-1"),
            entry("101", "ISO-8859-2"),
            entry("109", "ISO-8859-3"),
            entry("110", "ISO-8859-4"),
            entry("144", "ISO-8859-5"),
            entry("127", "ISO-8859-6"),
            entry("126", "ISO-8859-7"),
            entry("138", "ISO-8859-8"),
            entry("148", "ISO-8859-9"),
            entry("203", "ISO-8859-15"),
            entry("13", "JIS_X0201"),
            entry("166", "TIS-620"),
            entry("149", "EUC-KR"),
            entry("58", "GB2312"),
            entry("192", "UTF-8"),
            entry("GB18030", "GB18030"),
            entry("GBK", "GBK"));
    /** Escapes that choose the meaning of bytes above 127. */
    static final Map<String, String> UPPER_HALF = Map.ofEntries(
            entry("-A", "100"),
            entry("-B", "101"),
            entry("-C", "109"),
            entry("-D", "110"),
            entry("-L", "144"),
            entry("-G", "127"),
            entry("-F", "126"),
            entry("-H", "138"),
            entry("-M", "148"),
            entry("-b", "203"),
            entry(")I", "13"),
            entry("-T", "166"),
            entry("$)C", "149"),
            entry("$)A", "58"));

    static final Map<String, String> KANJI = Map.of("$B", "x-JIS0208", "$(D", "JIS_X0212-1990");

    /** This set if it can carry all the texts, else the plainest that can. */
    public CharacterSet orOneThatHolds(Collection<String> texts) {
        for (CharacterSet candidate : List.of(this, LATIN_1)) {
            if (texts.stream().allMatch(candidate::holds)) {
                return candidate;
            }
        }
        return UNICODE;
    }

    /** False if the first term is one that we cannot decode, so that only ASCII comes out right. */
    public boolean isKnown() {
        String registration = firstRegistration();
        return BY_REGISTRATION.containsKey(registration)
                || List.of("", "6", "87", "159").contains(registration);
    }

    public String decode(byte[] bytes) {
        return decode(bytes, Vr.LO);
    }

    /** The first set returns after each delimiter of the VR (PS3.5 §6.1.2.5.3). In kanji those bytes are no delimiters. */
    public String decode(byte[] bytes, Vr vr) {
        if (isPlainAscii(bytes)) {
            return new String(bytes, ISO_8859_1);
        }
        String delimiters = "\r\n\f\t" + (vr == Vr.PN ? "\\^=" : vr == Vr.ST || vr == Vr.LT || vr == Vr.UT ? "" : "\\");
        // A first set of ASCII alone has no upper half to return to, so the last one chosen is the best guess.
        boolean returns = BY_REGISTRATION.containsKey(firstRegistration());
        Charset upper = initial();
        Charset active = upper;
        StringBuilder text = new StringBuilder();
        int start = 0;
        for (int at = 0; at < bytes.length; at++) {
            if (bytes[at] == 0x1B) {
                text.append(decode(Arrays.copyOfRange(bytes, start, at), active));
                String escape = escapeAt(bytes, at + 1);
                upper = UPPER_HALF.containsKey(escape) ? registered(UPPER_HALF.get(escape)) : upper;
                active = KANJI.containsKey(escape) ? Charset.forName(KANJI.get(escape)) : upper;
                at += escape.length();
                start = at + 1;
            } else if (returns
                    && active.equals(upper)
                    && delimiters.indexOf(bytes[at]) >= 0
                    && !upper.equals(initial())) {
                text.append(decode(Arrays.copyOfRange(bytes, start, at), active));
                upper = initial();
                active = upper;
                start = at;
            }
        }
        return text.append(decode(Arrays.copyOfRange(bytes, start, bytes.length), active))
                .toString();
    }

    public byte[] encode(String text) {
        return terms.contains("2022") ? new Iso2022Encoder(registrations()).encode(text) : text.getBytes(initial());
    }

    /** Every set agrees on these, but for the two that JIS X 0201 has its own signs for. */
    private static boolean isPlainAscii(byte[] bytes) {
        for (byte one : bytes) {
            if (one < 0 || one == 0x1B || one == '\\' || one == '~') {
                return false;
            }
        }
        return true;
    }

    public boolean holds(String text) {
        return text.chars().allMatch(c -> c < 128)
                || !terms.isEmpty() && isKnown() && decode(encode(text)).equals(text);
    }

    private String decode(byte[] bytes, Charset charset) {
        if (terms.isEmpty() && charset.equals(ISO_8859_1)) {
            // Undeclared UTF-8 is common, and Latin-1 text is almost never valid UTF-8 by chance.
            try {
                return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException notUtf8) {
                return new String(bytes, ISO_8859_1);
            }
        }
        return new String(bytes, charset);
    }

    private static String escapeAt(byte[] bytes, int start) {
        int end = start;
        while (end < bytes.length && bytes[end] >= 0x20 && bytes[end] <= 0x2F) {
            end++;
        }
        return new String(bytes, start, Math.min(end + 1, bytes.length) - start, ISO_8859_1);
    }

    /** After a first set of ASCII alone, some writers leave out the escape to the second. */
    private Charset initial() {
        return registered(registrations().stream()
                .filter(BY_REGISTRATION::containsKey)
                .findFirst()
                .orElse(""));
    }

    private String firstRegistration() {
        return registrations().get(0);
    }

    private List<String> registrations() {
        List<String> numbers = new ArrayList<>();
        for (String term : terms.toUpperCase(Locale.ROOT).split("\\\\", -1)) {
            int mark = term.indexOf("IR");
            numbers.add((mark < 0
                            ? term
                            : term.substring(mark + 2).replace('_', ' ').replace('-', ' '))
                    .trim());
        }
        return numbers;
    }

    static Charset registered(String registration) {
        return Charset.forName(BY_REGISTRATION.getOrDefault(registration, "ISO-8859-1"));
    }
}
