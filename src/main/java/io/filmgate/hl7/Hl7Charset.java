package io.filmgate.hl7;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A message's character set (HL7 table 0211).
 *
 * @param declared the repetitions of MSH-18; none if the set is the site's default
 */
record Hl7Charset(List<String> declared, Charset charset) {
    static final Hl7Charset UNICODE = new Hl7Charset(List.of("UNICODE UTF-8"), UTF_8);

    /** Short Chinese or Korean text can be sound UTF-8 by chance, but then not of this kind. */
    private static final Pattern SURELY_UTF_8 =
            Pattern.compile("[^\\x00-\\u07ff]|[A-Za-z]\\P{ASCII}|\\P{ASCII}[A-Za-z]|\\P{ASCII}{5}");

    /** With several sets, the text switches to the later ones by ISO 2022, so the last one tells the encoding. */
    static Hl7Charset of(List<String> declared, Charset byDefault) throws Hl7Error.Refusal {
        if (declared.stream().allMatch(String::isBlank)) {
            return new Hl7Charset(List.of(), byDefault);
        }
        String last = declared.get(declared.size() - 1);
        return new Hl7Charset(
                declared,
                named(last)
                        .orElseThrow(() -> Hl7Error.TABLE_VALUE.refusal(
                                "MSH-18 names the character set " + TextFile.quote(last) + ", which is not supported",
                                "send UNICODE UTF-8")));
    }

    /** Takes HL7's names, and the Internet's, which many senders use. MLLP cannot carry UTF-16 or UTF-32. */
    static Optional<Charset> named(String typed) {
        String name = typed.strip().toUpperCase(Locale.ROOT);
        try {
            return Optional.of(Charset.forName(
                            switch (name) {
                                case "ISO IR6" -> "US-ASCII";
                                case "UNICODE", "UNICODE UTF-8" -> "UTF-8";
                                case "GB 18030-2000" -> "GB18030";
                                case "BIG-5" -> "Big5";
                                case "KS X 1001" -> "EUC-KR";
                                case "CNS 11643-1992" -> "x-EUC-TW";
                                case "ISO IR14" -> "JIS_X0201";
                                case "ISO IR87", "ISO IR159" -> "ISO-2022-JP-2";
                                default -> name.replaceFirst("^8859/", "ISO-8859-");
                            }))
                    .filter(set -> set.canEncode() && "MSH".getBytes(set).length == 3 && "M".getBytes(set)[0] == 'M');
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Refuses bytes that are not of this set, since reading them anyway would garble a name. */
    String decode(byte[] bytes) throws Hl7Error.Refusal {
        boolean oneByte = charset.newEncoder().maxBytesPerChar() == 1;
        boolean looksLikeUtf8 = !charset.equals(UTF_8)
                && strictly(bytes, UTF_8)
                        .filter(text -> oneByte
                                ? text.length() < bytes.length
                                : SURELY_UTF_8.matcher(text).find())
                        .isPresent();
        // No HL7 set has C1 controls. They are what Windows-1252 looks like when it is read as ISO 8859.
        Optional<String> text =
                strictly(bytes, charset).filter(read -> read.chars().noneMatch(c -> c >= 0x80 && c < 0xA0));
        if (text.isEmpty() || looksLikeUtf8) {
            throw Hl7Error.DATA_TYPE.refusal(
                    "the bytes are " + (looksLikeUtf8 ? "UTF-8, " : "") + "not "
                            + (declared.isEmpty()
                                    ? charset.name() + ", as an empty MSH-18 means here"
                                    : String.join("~", declared) + ", as MSH-18 says"),
                    "name their character set in MSH-18");
        }
        return text.get();
    }

    private static Optional<String> strictly(byte[] bytes, Charset set) {
        try {
            return Optional.of(set.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException other) {
            return Optional.empty();
        }
    }
}
