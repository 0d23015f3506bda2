package io.filmgate.dcmtk;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/**
 * The name {@code PREFIX_PRINTER_digits.job}. Commands found together go by prefix, then number.
 *
 * @param printer the longest configured name that fits, or empty if none does
 */
public record SpoolName(String prefix, String printer, BigInteger number) implements Comparable<SpoolName> {
    /** dcmpsprt's prefixes are seconds, so prefixes of digits go by value. */
    private static final Comparator<SpoolName> ORDER = Comparator.comparingInt(SpoolName::digits)
            .thenComparing(SpoolName::prefix)
            .thenComparing(SpoolName::number)
            .thenComparing(SpoolName::printer);

    /** Empty if the name does not have the form of a command. */
    public static Optional<SpoolName> parse(String fileName, PrintersConfig config) {
        int numberAt = fileName.lastIndexOf('_') + 1;
        if (numberAt == 0
                || !fileName.substring(numberAt).toLowerCase(Locale.ROOT).matches("\\d+\\.job")) {
            return Optional.empty();
        }
        BigInteger number = new BigInteger(fileName.substring(numberAt, fileName.length() - 4));
        String stem = fileName.substring(0, numberAt - 1);
        String printer = config.printers().stream()
                .map(PrinterProfile::name)
                .filter(name ->
                        stem.regionMatches(true, stem.length() - name.length() - 1, "_" + name, 0, name.length() + 1))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        String prefix = printer.isEmpty() ? stem : stem.substring(0, stem.length() - printer.length() - 1);
        return Optional.of(new SpoolName(prefix, printer, number));
    }

    @Override
    public int compareTo(SpoolName other) {
        return ORDER.compare(this, other);
    }

    private int digits() {
        for (int at = 0; at < prefix.length(); at++) {
            if (!Character.isDigit(prefix.charAt(at))) {
                return Integer.MAX_VALUE;
            }
        }
        return prefix.length();
    }
}
