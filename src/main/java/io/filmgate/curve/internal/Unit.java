package io.filmgate.curve.internal;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that headings and cells name. */
enum Unit {
    FOOT_LAMBERT("fL", 3.4262591, "fl|f(oo)?t[ .-]?l(amberts?)?"),
    MILLICANDELA("mcd/m\u00B2", 0.001, "mcd ?/ ?m\\^?[2\u00B2]"),
    KILOCANDELA("kcd/m\u00B2", 1000, "kcd ?/ ?m\\^?[2\u00B2]"),
    CANDELA_PER_SQUARE_FOOT("cd/ft\u00B2", 10.76391, "cd ?/ ?ft\\^?[2\u00B2]"),
    MILLILAMBERT("millilambert", 3.1830989, "millilamberts?"),
    APOSTILB("asb", 0.31830989, "asb|apostilbs?"),
    CANDELA("cd/m\u00B2", 1, "cd ?/? ?(m\\^?\\S?|sqm)2?|cd[ .\u00B7]m\\S{1,3}|nits?"),
    DENSITY("optical density", 1, "o\\.?d\\.?"),
    /** Light that falls on a surface says nothing of its luminance. */
    ILLUMINANCE("lux or foot-candles", Double.NaN, "lux|lx|fc|f(oo)?t[ -]?candles?"),
    MULTIPLE("a multiple of a unit", Double.NaN, "[x\u00D7*] ?10+|1/10+|cd ?/ ?(cm|in)\\^?[2\u00B2]");

    final String symbol;

    /** To cd/m², or NaN if there is no way. */
    final double factor;

    private final Pattern word;

    Unit(String symbol, double factor, String spellings) {
        this.symbol = symbol;
        this.factor = factor;
        this.word = Pattern.compile("(?i)(?<!\\p{L})(" + spellings + ")(?![\\p{L}\\d])");
    }

    static @Nullable Unit within(String text) {
        Unit found = null;
        for (Unit unit : values()) {
            if ((found == null || unit == MULTIPLE) && unit.word.matcher(text).find()) {
                found = unit;
            }
        }
        return found;
    }

    /** Null unless the text is a unit and nothing else. */
    static @Nullable Unit of(String text) {
        Unit unit = text.length() > 24 ? null : within(text);
        return unit != null && removedFrom(text).matches("[ ()\\[\\]]*") ? unit : null;
    }

    static String removedFrom(String text) {
        String rest = text;
        for (Unit unit : values()) {
            rest = unit.word.matcher(rest).replaceAll(" ");
        }
        return rest;
    }

    boolean isLuminance() {
        return this != DENSITY && !Double.isNaN(factor);
    }

    boolean needsConversion() {
        return isLuminance() && this != CANDELA;
    }
}
