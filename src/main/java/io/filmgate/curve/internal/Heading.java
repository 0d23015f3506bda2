package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the words above a column, or beside a number, say of it. */
record Heading(
        String text, Role role, Quantity quantity, @Nullable Unit unit) {
    enum Role {
        LEVEL,
        /** It numbers the rows, and holds the levels only if no other column does. */
        COUNTER,
        MEASURED,
        AVERAGE,
        /** A target, a figure worked out from the readings, or a remark. */
        OTHER,
        SETTING,
        UNKNOWN
    }

    private static final Pattern LEVEL =
            any("ddls?|levels?|driv\\w*|p ?val\\w*|gr[ae]y(scale|level)?|pixel|rgb|input|grau\\w*|niveau|nivel");
    private static final Pattern COUNTER = any("steps?|no|nr|n|number|index|patch|pattern|row|field|stufe");
    private static final Pattern MEASURED =
            any("(re)?meas\\w*|read(ings?)?|actual|observed|recorded|repeat|retest|messwert|gemessen|ist");
    private static final Pattern AVERAGE = any("average[ds]?|avg|ave|mean|median|mittel\\w*|moyenne");
    private static final Pattern LUMINANCE = any("lum|lumin\\w*|lumval|l|lv|brightness|leuchtdichte");
    private static final Pattern DENSITY = any("dens\\w*|optical|d|dichte");
    private static final Pattern TARGET =
            any("targets?|expected|ideal|nominal|gsdf|dicom|ref|reference|theor\\w*|aim|goal"
                    + "|desired|predicted|calc|calculated|spec|required|baseline|fit|fitted|soll\\w*|cible");
    private static final Pattern DERIVED = any(
            "dev|deviation|diff\\w*|delta|err|error|percent\\w*|ratio|lr|jnds?|j|contrast"
                    + "|tol|tolerance|limits?|lower|upper|[ld]?min|minimum|[ld]?max|maximum|range|sd|std\\w*|stdev|uncertainty|log|ln"
                    + "|dl|residual|cct|temp|temperature|time|date|pass|notes?|remarks?|comments?|net|transmi\\w*|abweichung");
    private static final Pattern WITH_AMBIENT = Pattern.compile(
            "(?i)(\\b(incl\\w*|inc|with|plus|contains?)\\b\\.?|\\+) ?(the |reflected )*(l_? ?)?amb|amb\\w*( light)?( is)?\\W+incl|\\bl ?['\u2032\u2019]");
    private static final Pattern NEGATION = any("no|not|excl\\w*|without|false");

    private static Pattern any(String words) {
        return Pattern.compile("(?<!\\p{L})(" + words + ")(?!\\p{L})");
    }

    static Heading of(String text) {
        Unit unit = Unit.within(text);
        String words = words(text);
        Quantity quantity = unit != null && unit.isLuminance()
                ? Quantity.LUMINANCE
                : unit == Unit.DENSITY || has(DENSITY, words)
                        ? Quantity.DENSITY
                        : has(LUMINANCE, words) ? Quantity.LUMINANCE : Quantity.ANY;
        return new Heading(text, role(text, words, quantity), quantity, unit);
    }

    private static Role role(String text, String words, Quantity quantity) {
        Keyword keyword = SettingLine.named(words);
        boolean ofReadings = saysAmbientIsIncluded(text) || words.equals("lum");
        if (keyword != null && !ofReadings || words.contains("illuminance")) {
            return Role.SETTING;
        }
        boolean derived =
                has(DERIVED, words.replace("percent", "")) || text.matches("(?s).*[\u0394\u03B4\u2206].*|[xyuvXZ]'?");
        if (has(LEVEL, words) && quantity == Quantity.ANY && !has(MEASURED, words) && !derived) {
            return Role.LEVEL;
        }
        if (derived || isPercentage(text) || has(TARGET, words) && !has(MEASURED, words)) {
            return Role.OTHER;
        }
        if (has(AVERAGE, words)) {
            return Role.AVERAGE;
        }
        if (has(MEASURED, words) || quantity != Quantity.ANY || words.matches("values?( \\d+)?")) {
            return Role.MEASURED;
        }
        return has(COUNTER, words) || text.equals("#") ? Role.COUNTER : Role.UNKNOWN;
    }

    /** Whether words that only spaces part are headings, and no sentence. */
    static boolean namesColumns(List<String> words) {
        return words.size() <= 12
                && words.stream().noneMatch(word -> SheetCell.of(0, 0, word).isNumber() && !word.matches("[1-9]"))
                && SettingLine.of(String.join(" ", words), words) == null
                && words.stream().limit(3).anyMatch(word -> has(LEVEL, words(word)));
    }

    static boolean saysAmbientIsIncluded(String text) {
        return WITH_AMBIENT.matcher(text).find() && !isNegative(text);
    }

    static boolean isNegative(String text) {
        return has(NEGATION, words(text));
    }

    static boolean isPercentage(String text) {
        return text.contains("%") || words(text).contains("percent");
    }

    /** In lower case, without units and punctuation. */
    static String words(String text) {
        return Unit.removedFrom(text)
                .replaceAll("(\\p{Ll}{2})(\\p{Lu})", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip();
    }

    /** As in "Reading 2": one of several readings of the same device. */
    boolean isRepeat() {
        return words(text)
                .matches("(?!.*(monitor|display|screen|printer|room))(.*\\D)?([1-9](st|nd|rd|th)?| [a-e])( \\D*)?");
    }

    private static boolean has(Pattern pattern, String words) {
        return pattern.matcher(words).find();
    }
}
