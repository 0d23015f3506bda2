package io.filmgate.config;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Defaults, then {@code etc/filmgate.properties}, then {@code --set}. Every value is checked on reading. */
public final class Settings {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) *(ms|s|m|h|d)|0");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<Problem> warnings = new ArrayList<>();

    private Settings() {
        for (Setting setting : Setting.values()) {
            values.put(setting.key(), setting.byDefault);
        }
    }

    public static Settings defaults() {
        return new Settings();
    }

    /** The file may be absent; each override is {@code key=value}. */
    public static Settings read(Path file, List<String> overrides) throws IOException {
        Settings settings = new Settings();
        if (Files.exists(file)) {
            TextFile read = TextFile.read(file, file.toString(), PrintersConfig.MAX_BYTES);
            List<String> lines = read.lines();
            read.doubts().forEach(doubt -> settings.warnings.add(new Problem(ProblemCode.NOT_TEXT, doubt)));
            for (int line = 1; line <= lines.size(); line++) {
                String text = lines.get(line - 1).strip();
                if (!text.isEmpty() && !text.startsWith("#") && !text.startsWith("!")) {
                    settings.set(text, file + ", line " + line);
                }
            }
        }
        for (String override : overrides) {
            settings.set(override, "--set");
        }
        if (settings.number(Setting.FORMAT) > 1) {
            throw new BadInputException(
                    ProblemCode.NEWER_FORMAT, file + ": its filmgate.format needs a later Filmgate");
        }
        return settings;
    }

    public String text(Setting setting) {
        return values.getOrDefault(setting.key(), setting.byDefault);
    }

    public boolean flag(Setting setting) {
        return Section.parseFlag(text(setting)).orElseThrow();
    }

    public double number(Setting setting) {
        return Double.parseDouble(text(setting));
    }

    public Duration duration(Setting setting) {
        Matcher parts = DURATION.matcher(text(setting));
        if (!parts.matches() || parts.group(1) == null) {
            return Duration.ZERO;
        }
        return Duration.ofMillis(
                Math.round(Double.parseDouble(parts.group(1)) * MILLIS.getOrDefault(parts.group(2), 1L)));
    }

    /** Ours and the site's own, for placeholders in routes. */
    public Map<String, String> all() {
        return Map.copyOf(values);
    }

    public List<Problem> ignored() {
        return List.copyOf(warnings);
    }

    public List<String> warnings() {
        return ignored().stream().map(Problem::message).toList();
    }

    private void set(String assignment, String place) throws BadInputException {
        String[] parts = assignment.split("[=:]", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, place + ": write a setting as key = value");
        }
        String key = parts[0].strip();
        String value = TextFile.value(parts[1]);
        for (Setting setting : Setting.values()) {
            if (setting.key().equalsIgnoreCase(key)) {
                values.put(setting.key(), setting.kind == Setting.Kind.TEXT ? value : checked(setting, value, place));
                return;
            }
        }
        String hint = KeySuggestions.question(
                key, Stream.of(Setting.values()).map(Setting::key).toList());
        if (key.startsWith("filmgate.") || !hint.isEmpty()) {
            warnings.add(new Problem(ProblemCode.BAD_CONFIG, place + ": " + key + " is unknown", hint));
        }
        values.put(key, value);
    }

    private static String checked(Setting setting, String typed, String place) throws BadInputException {
        String value = typed.split("\\s#", 2)[0].strip().toLowerCase(Locale.ROOT);
        String wanted = switch (setting.kind) {
            case DURATION -> DURATION.matcher(value).matches() ? "" : "a time such as 500ms, 10s, 5m, 2h or 7d";
            case NUMBER -> value.matches("\\d{1,9}(\\.\\d+)?|\\.\\d+") ? "" : "a number such as " + setting.byDefault;
            case FLAG -> Section.parseFlag(value).isPresent() ? "" : "true or false";
            case TEXT -> "";
        };
        if (!wanted.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    place + ": " + setting.key() + " must be " + wanted + ", not " + TextFile.quote(typed));
        }
        return value;
    }
}
