package io.filmgate.cli.dcmtk.tool;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The keys of a logger.cfg, with variables expanded. It notes which were read, so that the rest can be named. */
final class LogProperties {
    private static final int MAX_BYTES = 1 << 18;
    private static final int MAX_VALUE = 4096;

    private record Entry(String key, int line, String value) {}

    private final TextFile file;
    private final String tool;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private int expansions;

    LogProperties(Path path, String tool) throws IOException {
        this.file = TextFile.read(path, path.toString(), MAX_BYTES);
        this.tool = tool;
        for (int line = 1; line <= file.lines().size(); line++) {
            String text = file.lines().get(line - 1).strip();
            int equals = text.indexOf('=');
            if (text.isEmpty() || text.startsWith("#")) {
                continue;
            }
            if (equals < 1) {
                throw file.error(ProblemCode.BAD_CONFIG, line, "write a setting as key = value");
            }
            String key = text.substring(0, equals).strip();
            entries.put(
                    lower(key), new Entry(key, line, text.substring(equals + 1).strip()));
        }
    }

    String tool() {
        return tool;
    }

    String get(String key, String byDefault) throws BadInputException {
        expansions = 0;
        return entries.containsKey(lower(key)) ? expand(key) : byDefault;
    }

    boolean flag(String key, boolean byDefault) throws BadInputException {
        String value = lower(get(key, Boolean.toString(byDefault)));
        if (!List.of("true", "1", "false", "0").contains(value)) {
            throw error(key, "must be true or false");
        }
        return value.equals("true") || value.equals("1");
    }

    /** A whole number, which may end in KB or MB. */
    long number(String key, long byDefault) throws BadInputException {
        String value = lower(get(key, Long.toString(byDefault)));
        if (!value.matches("\\d{1,10} *([km]b)?")) {
            throw error(key, "must be a whole number");
        }
        return Long.parseLong(value.replaceAll("\\D", ""))
                << (value.endsWith("mb") ? 20 : value.endsWith("kb") ? 10 : 0);
    }

    /** What follows the prefix in the keys that have it. */
    List<String> namesUnder(String prefix) {
        return entries.values().stream()
                .filter(entry -> lower(entry.key()).startsWith(lower(prefix)))
                .map(entry -> entry.key().substring(prefix.length()))
                .toList();
    }

    Set<String> unread(String prefix) {
        Set<String> keys = new TreeSet<>();
        namesUnder(prefix).forEach(name -> keys.add(prefix + name));
        keys.removeIf(key -> used.contains(lower(key)));
        return keys;
    }

    BadInputException error(String key, String cause) {
        Entry entry = entries.get(lower(key));
        return entry == null
                ? new BadInputException(ProblemCode.BAD_CONFIG, file.name() + ": " + key + " " + cause)
                : file.error(ProblemCode.BAD_CONFIG, entry.line(), key + " " + cause);
    }

    static String hostname() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unresolved) {
            return "localhost";
        }
    }

    private String expand(String key) throws BadInputException {
        Entry entry = entries.get(lower(key));
        if (entry == null) {
            return System.getenv().getOrDefault(key, "");
        }
        used.add(lower(key));
        StringBuilder value = new StringBuilder(entry.value());
        for (int at = value.indexOf("${"); at >= 0; at = value.indexOf("${", at)) {
            int end = value.indexOf("}", at);
            if (end < 0 || ++expansions > 100 || value.length() > MAX_VALUE) {
                throw error(key, "has a ${variable} that is not closed, or that refers to itself");
            }
            String replacement = variable(value.substring(at + 2, end));
            value.replace(at, end + 1, replacement);
            at += replacement.length();
        }
        return value.toString();
    }

    private String variable(String name) throws BadInputException {
        return switch (name) {
            case "appname" -> tool;
            case "date" -> Strftime.format("%Y%m%d", ZonedDateTime.now());
            case "time" -> Strftime.format("%H%M%S", ZonedDateTime.now());
            case "pid" -> Long.toString(ProcessHandle.current().pid());
            case "hostname" -> hostname();
            default -> expand(name);
        };
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
