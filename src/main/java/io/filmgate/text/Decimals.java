package io.filmgate.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Decimal numbers as C reads and prints them. {@code String.format} rounds differently and is slow to load. */
public final class Decimals {
    private Decimals() {}

    /** The value of a plain number such as {@code -1.5e3}, or NaN. Java's own parser would take {@code 1f} too. */
    public static double parse(String text) {
        boolean digits = false;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next >= '0' && next <= '9') {
                digits = true;
            } else if ("+-.eE".indexOf(next) < 0) {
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
        return new BigDecimal(number).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** As {@code %g}: six significant digits, without trailing zeros. */
    public static String brief(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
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
}
