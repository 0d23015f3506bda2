package io.filmgate.cli.dcmtk.tool;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C's date formats, with log4cplus's %q and %Q for fractions of a second. */
final class Strftime {
    private static final Pattern CODE = Pattern.compile("%.");
    private static final String SAME_IN_JAVA = "aAbBCdDeFhHIjmMrRsSTyYzZ";
    private static final String OTHERS = "%pqQxXc";

    private Strftime() {}

    static String format(String pattern, ZonedDateTime time) {
        return CODE.matcher(pattern)
                .replaceAll(code -> Matcher.quoteReplacement(field(code.group().charAt(1), time)));
    }

    static List<String> unknownIn(String pattern) {
        return CODE.matcher(pattern)
                .results()
                .map(MatchResult::group)
                .filter(code -> !(SAME_IN_JAVA + OTHERS).contains(code.substring(1)))
                .toList();
    }

    private static String field(char code, ZonedDateTime time) {
        return switch (code) {
            case '%' -> "%";
            case 'p' -> time.getHour() < 12 ? "AM" : "PM";
            case 'q' -> String.format(Locale.ROOT, "%tL", time);
            case 'Q' -> String.format(Locale.ROOT, "%07.3f", time.getNano() / 1000 / 1000.0);
            case 'x' -> format("%D", time);
            case 'X' -> format("%T", time);
            case 'c' -> format("%a %b %e %T %Y", time);
            default -> SAME_IN_JAVA.indexOf(code) < 0 ? "%" + code : String.format(Locale.US, "%t" + code, time);
        };
    }
}
