package io.filmgate.dicom;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A public attribute (PS3.6) that a user names. {@link Tag} has those that the code names.
 *
 * @param keyword empty if the dictionary lacks it; its VR is then UN
 * @param followsPixels it is SS instead of US if the pixels are signed
 */
public record Attribute(int code, Vr vr, String keyword, boolean followsPixels) {
    private static final int KEYWORD_COLUMN = 12;

    /** Searched as text: a caption needs a dozen of its lines, and parsing them all would slow every start. */
    private static final String DICTIONARY = readDictionary();

    private static final Map<Integer, Attribute> BY_CODE = new ConcurrentHashMap<>();

    public static Attribute of(int code) {
        return BY_CODE.computeIfAbsent(code, missing -> {
            int at = DICTIONARY.indexOf("\n" + HexFormat.of().withUpperCase().toHexDigits(code));
            return at < 0 ? new Attribute(code, Vr.UN, "", false) : inLine(at + 1);
        });
    }

    /** Whatever its case. */
    public static Optional<Attribute> named(String keyword) {
        String ending = " " + keyword + "\n";
        int exact = DICTIONARY.indexOf(ending);
        int at = exact >= 0 ? exact : DICTIONARY.toLowerCase(Locale.ROOT).indexOf(ending.toLowerCase(Locale.ROOT));
        return at < 0 || keyword.contains(" ")
                ? Optional.empty()
                : Optional.of(inLine(DICTIONARY.lastIndexOf('\n', at) + 1));
    }

    public static List<String> keywords() {
        return DICTIONARY
                .lines()
                .skip(1)
                .map(line -> line.substring(KEYWORD_COLUMN))
                .toList();
    }

    private static Attribute inLine(int start) {
        String line = DICTIONARY.substring(start, DICTIONARY.indexOf('\n', start));
        String vr = line.substring(9, 11);
        return new Attribute(
                HexFormat.fromHexDigits(line, 0, 8),
                vr.equals("XS") ? Vr.US : Vr.valueOf(vr),
                line.substring(KEYWORD_COLUMN),
                vr.equals("XS"));
    }

    /** The text starts with the line end of the file's heading. */
    private static String readDictionary() {
        try (InputStream in = Objects.requireNonNull(Attribute.class.getResourceAsStream("attributes.txt"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.US_ASCII);
            return text.substring(text.indexOf('\n'));
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}
