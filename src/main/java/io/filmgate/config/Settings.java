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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Defaults, then {@code etc/filmgate.properties}, then the environment, then {@code --set}. Every value is checked on reading. */
public final class Settings {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) *(ms|s|m|h|d)|0");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    /** With this ending, a key names a file that holds the value. */
    private static final String FROM_FILE = "-file";

    /** Of the site's own keys, only these are read that way: any other may simply name a file. */
    private static final Pattern OWN_SECRET = Pattern.compile("(?i).*(password|token|secret)" + FROM_FILE);

    private static final String VARIABLE_PREFIX = "FILMGATE_";
    private static final String COMMAND_LINE = "--set";

    private final Path root;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<Setting> typed = new HashSet<>();
    private final List<Problem> warnings = new ArrayList<>();

    private Settings(Path root) {
        this.root = root;
        for (Setting setting : Setting.values()) {
            values.put(setting.key(), setting.byDefault);
        }
    }

    public static Settings defaults() {
        return new Settings(Path.of(""));
    }

    /** The file may be absent; each override is {@code key=value}. */
    public static Settings read(Path file, List<String> overrides) throws IOException {
        return read(file, System.getenv(), overrides);
    }

    static Settings read(Path file, Map<String, String> environment, List<String> overrides) throws IOException {
        Settings settings = new Settings(file.resolveSibling("..").normalize());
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
        settings.setFrom(environment);
        for (String override : overrides) {
            settings.set(override, COMMAND_LINE);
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

    /** Whether its value was written out, and did not only come from a variable or a secret's file. */
    public boolean isTyped(Setting setting) {
        return typed.contains(setting) && !text(setting).isEmpty();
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
        if (known(key).isPresent()) {
            put(key, value, place);
            typed.add(known(key).get());
            return;
        }
        String bare = key.replaceFirst("(?i)" + FROM_FILE + "$", "");
        if (known(bare).isPresent()) {
            if (!value.isEmpty()) {
                put(bare, SecretFile.read(root, value, place), place);
            }
            return;
        }
        if (OWN_SECRET.matcher(key).matches()) {
            try {
                String secret = SecretFile.read(root, value, place);
                if (place.equals(COMMAND_LINE) || !values.containsKey(bare)) {
                    values.put(bare, secret);
                }
            } catch (BadInputException unusable) {
                warnings.add(unusable.problem()); // The site's route may use the file in a way of its own.
            }
        }
        String hint = KeySuggestions.question(
                key, Stream.of(Setting.values()).map(Setting::key).toList());
        if (key.startsWith("filmgate.") || !hint.isEmpty()) {
            warnings.add(new Problem(ProblemCode.BAD_CONFIG, place + ": " + key + " is unknown", hint));
        }
        values.put(key, value);
    }

    /** A variable that is empty counts as not set. */
    private void setFrom(Map<String, String> environment) throws BadInputException {
        List<String> names = new ArrayList<>();
        for (String key : List.copyOf(values.keySet())) {
            String name = variableOf(key);
            String fileName = variableOf(key + FROM_FILE);
            String value = environment.getOrDefault(name, "");
            String file = environment.getOrDefault(fileName, "");
            if (!value.isEmpty() && !file.isEmpty()) {
                throw new BadInputException(ProblemCode.BAD_CONFIG, fileName + " cannot go with " + name, "unset one");
            }
            if (!value.isEmpty()) {
                put(key, value, name);
            } else if (!file.isEmpty()) {
                put(key, SecretFile.read(root, file, fileName), fileName);
            }
            names.addAll(List.of(name, fileName));
        }
        // The launcher and container platforms have variables with our prefix too, so only a near miss of a long name
        // is reported.
        for (String name : new TreeSet<>(environment.keySet())) {
            boolean unknown = name.matches(VARIABLE_PREFIX + ".+_.+") && !names.contains(name);
            String hint = unknown ? KeySuggestions.question(name, names) : "";
            if (!hint.isEmpty()) {
                warnings.add(new Problem(ProblemCode.BAD_CONFIG, "the variable " + name + " is unknown", hint));
            }
        }
    }

    /** {@code filmgate.http.port} is FILMGATE_HTTP_PORT, and a site's {@code broker.url} is FILMGATE_BROKER_URL. */
    static String variableOf(String key) {
        return VARIABLE_PREFIX
                + key.replaceFirst("^filmgate\\.", "")
                        .replaceAll("[^A-Za-z0-9]", "_")
                        .toUpperCase(Locale.ROOT);
    }

    private void put(String key, String value, String place) throws BadInputException {
        Optional<Setting> setting = known(key);
        boolean isChecked = setting.isPresent() && setting.get().kind != Setting.Kind.TEXT;
        values.put(setting.map(Setting::key).orElse(key), isChecked ? checked(setting.get(), value, place) : value);
    }

    private static Optional<Setting> known(String key) {
        for (Setting setting : Setting.values()) {
            if (setting.key().equalsIgnoreCase(key)) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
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
