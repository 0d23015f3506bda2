package io.filmgate.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Finite numbers as people write them: with a point in every locale, and with no exponent or trailing zeros. */
public final class Decimals {
    private Decimals() {}

    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    public static String rounded(double number, int places) {
        return BigDecimal.valueOf(number)
                .setScale(places, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
