package io.filmgate.printer;

import io.filmgate.text.SafeText;
import java.util.Locale;

/** Makes what a printer says short and safe to show. */
public final class PrinterText {
    private PrinterText() {}

    /** Free text, for a receipt. */
    public static String plain(String text) {
        return SafeText.mask(SafeText.truncate(text, 200), ' ');
    }

    /** What an engineer needs, to follow a cause's plain words. The console sets these brackets apart. */
    public static String dicomDetail(String detail) {
        return " [DICOM: " + detail + "]";
    }

    /** A code string, which is fit for a log too. */
    public static String code(String text) {
        StringBuilder code = new StringBuilder(text.toUpperCase(Locale.ROOT));
        code.setLength(Math.min(code.length(), 32));
        for (int at = 0; at < code.length(); at++) {
            if (code.charAt(at) < ' ' || code.charAt(at) > '~') {
                code.setCharAt(at, '?');
            }
        }
        return code.toString();
    }
}
