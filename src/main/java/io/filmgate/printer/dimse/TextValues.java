package io.filmgate.printer.dimse;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Vr;
import io.filmgate.text.WarningCollector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;

/**
 * Makes single text values legal for their VR (PS3.5 §6.2), with a warning for each change. The warnings never quote
 * the text, which may name a patient.
 */
record TextValues(WarningCollector warnings) {
    /** Letters that Unicode does not decompose into an ASCII letter and an accent. */
    private static final String STROKED = "ŁłØøĐđı";

    private static final String UNSTROKED = "LlOoDdi";

    /** With {@code asciiOnly}, for a printer that was told of no character set. */
    String fit(Tag tag, String value, boolean asciiOnly) {
        Vr vr = tag.vr();
        int limit = maxLength(vr);
        if (limit == 0) {
            return value;
        }
        String text = value;
        if (asciiOnly || vr == Vr.CS) {
            text = changed(tag, text, toAscii(text), "was sent in ASCII, without its accents and other letters");
        }
        if (vr != Vr.ST) {
            text = changed(tag, text, text.replaceAll("\\p{Cc}", " "), "was sent with spaces for control characters");
        }
        if (vr == Vr.LO || vr == Vr.SH) {
            text = changed(tag, text, text.replace('\\', '/'), "was sent with / for \\, which separates DICOM values");
        } else if (vr != Vr.ST) {
            text = changed(tag, text, text.split("\\\\", 2)[0], "has several values, and only the first was sent");
        }
        if (text.codePointCount(0, text.length()) > limit) {
            String shorter = vr == Vr.DS ? rounded(text, limit) : text;
            int kept = Math.min(limit, shorter.codePointCount(0, shorter.length()));
            text = changed(
                    tag,
                    text,
                    shorter.substring(0, shorter.offsetByCodePoints(0, kept)),
                    "was cut to DICOM's limit of " + limit + " characters");
        }
        return text;
    }

    private String changed(Tag tag, String before, String after, String how) {
        if (!after.equals(before)) {
            warnings.add("the " + tag.describe() + " " + how);
        }
        return after;
    }

    /** 0 for the VRs whose values reach us as checked numbers. */
    private static int maxLength(Vr vr) {
        return switch (vr) {
            case CS, DS, SH -> 16;
            case LO -> 64;
            case ST -> 1024;
            default -> 0;
        };
    }

    /** Cutting a decimal string could take off its exponent. */
    private static String rounded(String decimal, int limit) {
        try {
            BigDecimal number = new BigDecimal(decimal.strip());
            String text = decimal;
            for (int digits = limit; digits > 0 && text.length() > limit; digits--) {
                text = number.round(new MathContext(digits)).toString();
            }
            return text;
        } catch (NumberFormatException | ArithmeticException noNumber) {
            return decimal;
        }
    }

    private static String toAscii(String text) {
        StringBuilder ascii = new StringBuilder();
        Normalizer.normalize(text.replace("ß", "ss"), Normalizer.Form.NFKD)
                .codePoints()
                .filter(letter -> Character.getType(letter) != Character.NON_SPACING_MARK)
                .forEach(letter -> {
                    int stroked = STROKED.indexOf(letter);
                    ascii.append(letter < 128 ? (char) letter : stroked < 0 ? '?' : UNSTROKED.charAt(stroked));
                });
        return ascii.toString();
    }
}
