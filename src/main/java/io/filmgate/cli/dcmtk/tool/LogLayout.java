package io.filmgate.cli.dcmtk.tool;

import io.filmgate.text.BadInputException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** log4cplus's SimpleLayout and PatternLayout. */
final class LogLayout {
    private static final Pattern CONVERSION = Pattern.compile("%(-?)(\\d{0,3})(?:\\.(\\d{1,3}))?(.)(?:\\{([^}]*)})?");
    private static final String SUPPORTED = "%nmpPcdDihHt";
    private static final String SIMPLE = "%p - %m%n";

    private final String pattern;

    LogLayout(LogProperties properties, String key, List<String> unsupported) throws BadInputException {
        String type = properties.get(key, "SimpleLayout");
        boolean patterned = type.endsWith("PatternLayout");
        if (!patterned && !type.endsWith("SimpleLayout")) {
            unsupported.add(type + " is not supported; SimpleLayout is used");
        }
        this.pattern = patterned ? properties.get(key + ".ConversionPattern", SIMPLE) : SIMPLE;
        for (MatchResult part : CONVERSION.matcher(pattern).results().toList()) {
            if (!SUPPORTED.contains(part.group(4))) {
                unsupported.add("%" + part.group(4) + " in " + key + " is not supported and is left empty");
            } else if (part.group(4).equalsIgnoreCase("d") && part.group(5) != null) {
                Strftime.unknownIn(part.group(5))
                        .forEach(code -> unsupported.add(code + " in the date of " + key + " is not supported"));
            }
        }
    }

    String format(LogEvent line) {
        return CONVERSION
                .matcher(pattern)
                .replaceAll(part -> Matcher.quoteReplacement(fitted(value(part, line), part)));
    }

    private static String value(MatchResult part, LogEvent line) {
        String option = part.group(5) == null ? "" : part.group(5);
        String dateFormat = option.isEmpty() ? "%Y-%m-%d %H:%M:%S" : option;
        return switch (part.group(4)) {
            case "%" -> "%";
            case "n" -> System.lineSeparator();
            case "m" -> line.text();
            case "p" -> line.level().name();
            case "P" -> line.level().name().substring(0, 1);
            case "c" -> option.matches("[1-9]") ? tail(line.logger(), Integer.parseInt(option)) : line.logger();
            case "d" -> Strftime.format(dateFormat, ZonedDateTime.now(ZoneOffset.UTC));
            case "D" -> Strftime.format(dateFormat, ZonedDateTime.now());
            case "i" -> Long.toString(ProcessHandle.current().pid());
            case "h", "H" -> LogProperties.hostname();
            case "t" -> Thread.currentThread().getName();
            default -> "";
        };
    }

    private static String tail(String logger, int count) {
        List<String> names = List.of(logger.split("\\.", -1));
        return String.join(".", names.subList(Math.max(0, names.size() - count), names.size()));
    }

    /** Too long a value loses its start, as in log4cplus. */
    private static String fitted(String value, MatchResult part) {
        int most = part.group(3) == null ? value.length() : Integer.parseInt(part.group(3));
        String cut = value.substring(Math.max(0, value.length() - most));
        String padding = " ".repeat(Math.max(0, Integer.parseInt("0" + part.group(2)) - cut.length()));
        return part.group(1).isEmpty() ? padding + cut : cut + padding;
    }
}
