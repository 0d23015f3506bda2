package io.filmgate.printer.ipp;

import io.filmgate.film.FilmSize;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A paper as IPP names it, such as {@code iso_a4_210x297mm} (PWG 5101.1). */
record PaperSize(String name, FilmSize size) {
    private static final Pattern NAME = Pattern.compile(
            "(?!(?:custom|roll)_(?:min|max)).+_(\\d{1,4}(?:\\.\\d{1,6})?)x(\\d{1,4}(?:\\.\\d{1,6})?)(mm|in)");

    /** Printers of IPP 1.0 and 1.1 have names without a size, such as {@code iso-a4} or {@code iso-a4-white}. */
    private static final Map<String, String> OLD_NAMES = Map.of(
            "iso-a3", "iso_a3_297x420mm",
            "iso-a4", "iso_a4_210x297mm",
            "iso-a5", "iso_a5_148x210mm",
            "na-letter", "na_letter_8.5x11in",
            "na-legal", "na_legal_8.5x14in",
            "tabloid", "na_ledger_11x17in");

    /** Empty for a name that gives no size, and for a label or a roll that no film could be laid out on. */
    static Optional<PaperSize> parse(String name) {
        Matcher sides = NAME.matcher(OLD_NAMES.getOrDefault(name.replaceFirst("-white$", ""), name));
        if (!sides.matches()) {
            return Optional.empty();
        }
        double unit = sides.group(3).equals("in") ? 25.4 : 1;
        double first = unit * Double.parseDouble(sides.group(1));
        double second = unit * Double.parseDouble(sides.group(2));
        FilmSize size = new FilmSize(Math.min(first, second), Math.max(first, second));
        return size.width() < 50 || size.height() > 2000 ? Optional.empty() : Optional.of(new PaperSize(name, size));
    }

    boolean is(FilmSize other) {
        return Math.abs(size.width() - other.width()) < 1 && Math.abs(size.height() - other.height()) < 1;
    }
}
