package io.filmgate.config;

import io.filmgate.text.TextFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One {@code [SECTION]} of a DCMTK configuration. Keys match in any case. */
public final class Section {
    /** A value, with the key as it was typed. */
    public record Entry(String key, String value, int line) {}

    private final String file;
    private final String name;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    Section(String file, String name) {
        this.file = file;
        this.name = name;
    }

    public String name() {
        return name;
    }

    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** The value without spaces, quotes or a remark; empty if the key is absent or has none. */
    public Optional<String> text(String key) {
        return entry(key).map(entry -> TextFile.value(entry.value())).filter(value -> !value.isEmpty());
    }

    /** For values that never hold a {@code #}, so that what follows one is a remark. */
    public Optional<String> word(String key) {
        return entry(key)
                .map(entry -> TextFile.unquote(entry.value().split("\\s[#;]|^#", 2)[0]))
                .filter(value -> !value.isEmpty());
    }

    /** A list separated by backslashes. */
    public List<String> list(String key) {
        return word(key).stream()
                .flatMap(value -> Stream.of(value.split("\\\\")))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** Empty if the key is absent, or neither yes nor no. */
    public Optional<Boolean> flag(String key) {
        return word(key).flatMap(Section::parseFlag);
    }

    /** Where a key is, or would be, for a message. */
    public String place(String key) {
        return file + entry(key).map(entry -> ", line " + entry.line()).orElse("") + ": [" + name + "] " + key;
    }

    static Optional<Boolean> parseFlag(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "on", "1" -> Optional.of(true);
            case "no", "false", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** By key, in upper case. */
    Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        entries.forEach((key, entry) -> values.put(key, entry.value()));
        return values;
    }

    Optional<Entry> entry(String key) {
        return Optional.ofNullable(entries.get(key.toUpperCase(Locale.ROOT)));
    }

    void put(Entry entry) {
        entries.put(entry.key().toUpperCase(Locale.ROOT), entry);
    }
}
