package io.filmgate.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Decimal numbers as C reads and prints them. {@code String.format} rounds differently and is slow to load. */
public final class CNumberFormat {
    private CNumberFormat() {}

    /** The value of a plain number such as {@code -1.5e3}, or NaN. Java's own parser would take {@code 1f} too. */
    public static double parse(String text) {
        boolean digits = false;
        for (char next : text.toCharArray()) {
            if (next >= '0' && next <= '9') {
                digits = true;
            } else if (next != '.' && "+-eE".indexOf(next) < 0) {
                return Double.NaN;
            }
        }
        try {
            double number = digits && text.length() <= 64 ? Double.parseDouble(text) : Double.NaN;
            return Double.isFinite(number) ? number + 0.0 : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** As {@code %.Nf}. */
    public static String fixed(double number, int decimals) {
        return appendFixed(new StringBuilder(), number, decimals).toString();
    }

    /** Exact arithmetic is slow, and needed only for huge numbers and where the rounding is close. */
    public static StringBuilder appendFixed(StringBuilder text, double number, int decimals) {
        long unit = 1;
        for (int place = 0; place < decimals; place++) {
            unit *= 10;
        }
        double scaled = number * unit;
        long rounded = (long) (scaled + 0.5);
        if (decimals == 0 || !(scaled >= 0 && scaled < 1e12) || Math.abs(scaled - rounded) > 0.499) {
            return text.append(new BigDecimal(number)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString());
        }
        int point = text.append(rounded / unit).length();
        text.append(unit + rounded % unit).setCharAt(point, '.');
        return text;
    }

    /** As {@code %g}: six significant digits, without trailing zeros. */
    public static String brief(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        if (number == 0 || number >= 0.001 && number < 99_999) {
            return withoutZeros(fixed(number, number == 0 ? 1 : 5 - (int) Math.floor(Math.log10(number))));
        }
        BigDecimal rounded = new BigDecimal(number)
                .round(new MathContext(6, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < 6) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    private static String withoutZeros(String fraction) {
        int end = fraction.length();
        while (fraction.charAt(end - 1) == '0') {
            end--;
        }
        return fraction.substring(0, fraction.charAt(end - 1) == '.' ? end - 1 : end);
    }
}
