package io.filmgate.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CNumberFormatTest {
    @Property(tries = 5000, seed = "5")
    void fixedRoundsTheExactValue(
            @ForAll int digits, @ForAll @IntRange(max = 10) int shift, @ForAll @IntRange(max = 7) int decimals) {
        double number = digits / Math.pow(10, shift);
        assertThat(CNumberFormat.fixed(number, decimals))
                .isEqualTo(new BigDecimal(number)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "2000, 2000",
        "1291.3085, 1291.31",
        "0.0001, 0.0001",
        "0.000012, 1.2e-05",
        "999999.7, 1e+06",
        "9.9999996, 10",
        "0.00123456789, 0.00123457"
    })
    void briefIsPercentG(double number, String text) {
        assertThat(CNumberFormat.brief(number)).isEqualTo(text);
    }
}
