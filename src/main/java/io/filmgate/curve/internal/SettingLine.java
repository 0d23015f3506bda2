package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A line that names a keyword in people's own words, as in "Reflected ambient (cd/m2);0,5".
 *
 * @param value the words after the name; null if the line is prose that only mentions the keyword beside a number
 */
record SettingLine(Keyword keyword, @Nullable List<String> value) {
    private static final Set<String> AMBIENT = Set.of("amb", "ambient", "lamb", "la");
    private static final Set<String> ILLUMINATION =
            Set.of("illum", "illumination", "l0", "lightbox", "viewbox", "illuminator");
    private static final Set<String> MAX = Set.of("max", "maximum", "highest", "maxddl", "ddlmax", "maxlevel");
    private static final Set<String> ORDER = Set.of("ord", "order", "polynomial");

    /** The other words that each keyword's name may have. */
    private static final Set<String> OF_LIGHT =
            Set.of("reflected", "light", "lighting", "luminance", "brightness", "level", "room", "l", "of", "the");

    private static final Set<String> OF_MAX =
            Set.of("ddl", "level", "value", "digital", "driving", "gray", "grey", "pixel", "p", "input");
    private static final Set<String> OF_ORDER = Set.of("fit", "fitting", "curve", "of", "the", "degree");
    private static final Set<String> UNITS = Set.of("cd", "m", "m2", "m\u00B2", "2", "sqm", "nit", "nits", "in");

    /** Neighbours that show another meaning, as in "work order" and "ambient temperature". */
    private static final Set<String> OTHER_MEANING = Set.of(
            "work",
            "purchase",
            "service",
            "job",
            "sales",
            "by",
            "dr",
            "no",
            "number",
            "temperature",
            "temp",
            "humidity");

    /** Null for a line that sets nothing. */
    static @Nullable SettingLine of(String line, List<String> words) {
        for (int length = Math.min(words.size(), 8); length > 0; length--) {
            List<String> name = words.subList(0, length);
            Keyword keyword = name.stream().anyMatch(LineTokenizer::startsLikeNumber) ? null : named(parts(name));
            if (keyword != null) {
                List<String> value = words.subList(length, words.size());
                boolean asksForValue = line.matches(".*[;:=\t,].*") && value.size() <= 2;
                if (asksForValue || !value.isEmpty() && LineTokenizer.startsLikeNumber(value.get(0))) {
                    return new SettingLine(keyword, value);
                }
                break;
            }
        }
        return mention(words);
    }

    /** Whether a word such as "ambient" is there only as part of something else. */
    static boolean hasOtherMeaning(List<String> words) {
        return parts(words).stream().anyMatch(OTHER_MEANING::contains);
    }

    /** The keyword that a label names, and nothing else. */
    static @Nullable Keyword named(String label) {
        return named(parts(List.of(label)));
    }

    static BadInputException unreadable(TextFile file, int line, String what, Keyword keyword) {
        String meaning = switch (keyword) {
            case AMB -> "the ambient light";
            case LUM -> "the illumination";
            case MAX -> "max, the highest level";
            case ORD -> "the order of the fit";
        };
        String form = switch (keyword) {
            case AMB -> "in cd/m2 as \"amb 0.5\" (for lux, times the screen's diffuse reflection coefficient)";
            case LUM -> "in cd/m2 as \"lum 2000\"";
            case MAX -> "as \"max 255\"";
            case ORD -> "as \"ord 5\"";
        };
        return file.error(
                ProblemCode.BAD_CURVE,
                line,
                what + " names " + meaning + ", but cannot be read",
                "write it " + form + ", or start a remark with #");
    }

    private static @Nullable SettingLine mention(List<String> words) {
        for (int at = 0; at < words.size(); at++) {
            List<String> own = parts(words.subList(at, Math.min(words.size(), at + 2)));
            Keyword keyword = own.isEmpty() ? null : mentioned(own.get(0));
            boolean light = keyword == Keyword.AMB || keyword == Keyword.LUM;
            List<String> after = words.subList(at + 1, Math.min(words.size(), at + (light ? 7 : 4)));
            if (keyword != null
                    && after.stream().anyMatch(word -> word.matches("[^\\d]{0,2}[\\d.,]*\\d[^\\d-]*\\d?"))
                    && !hasOtherMeaning(words.subList(Math.max(0, at - 1), at + 2))) {
                return new SettingLine(keyword, null);
            }
        }
        return null;
    }

    private static @Nullable Keyword mentioned(String word) {
        return switch (word) {
            case "amb", "ambient" -> Keyword.AMB;
            case "illumination", "illuminance", "lightbox", "viewbox" -> Keyword.LUM;
            case "max", "maximum" -> Keyword.MAX;
            case "order" -> Keyword.ORD;
            default -> null;
        };
    }

    private static @Nullable Keyword named(List<String> parts) {
        List<String> name = new ArrayList<>(parts);
        name.removeAll(UNITS);
        if (consistsOf(name, AMBIENT, OF_LIGHT)) {
            return Keyword.AMB;
        }
        if (consistsOf(name, ILLUMINATION, OF_LIGHT) || name.equals(List.of("lum"))) {
            return name.contains("room") ? null : Keyword.LUM;
        }
        return consistsOf(name, MAX, OF_MAX) ? Keyword.MAX : consistsOf(name, ORDER, OF_ORDER) ? Keyword.ORD : null;
    }

    private static boolean consistsOf(List<String> name, Set<String> needed, Set<String> allowed) {
        return name.stream().anyMatch(needed::contains)
                && name.stream().allMatch(part -> needed.contains(part) || allowed.contains(part));
    }

    private static List<String> parts(List<String> words) {
        String text =
                String.join(" ", words).toLowerCase(Locale.ROOT).replaceAll("(light|view)(ing)?[ _-]box", "$1box");
        List<String> parts = new ArrayList<>(List.of(text.split("[^\\p{L}\\d\u00B2]+", -1)));
        parts.removeAll(List.of(""));
        return parts;
    }
}
