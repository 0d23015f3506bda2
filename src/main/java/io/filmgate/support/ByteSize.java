package io.filmgate.support;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;

/** Sizes for messages. */
public final class ByteSize {
    private static final List<String> UNITS = List.of("bytes", "KB", "MB", "GB");

    private ByteSize() {}

    /** Such as "64 KB" or "1.5 GB". */
    public static String inWords(long bytes) {
        double size = bytes;
        int unit = 0;
        while (size >= 1024 && unit < UNITS.size() - 1) {
            size /= 1024;
            unit++;
        }
        String number = new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(size);
        return bytes == 1 ? "1 byte" : number + " " + UNITS.get(unit);
    }
}
