package io.filmgate.config;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The syntax of DCMTK's configuration: {@code [[GROUP]]}, {@code [SECTION]}, {@code key = value}. */
final class IniFile {
    static final String COMMUNICATION = "COMMUNICATION";
    private static final int LONGEST_CONTINUED_VALUE = 16_384;

    private final TextFile file;
    private final Map<String, Map<String, Section>> groups = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private String group = COMMUNICATION;
    private @Nullable Section section;
    private Section.@Nullable Entry continued;

    IniFile(TextFile file) throws BadInputException {
        this.file = file;
        warnings.addAll(file.doubts());
        for (int line = 1; line <= file.lines().size(); line++) {
            read(file.lines().get(line - 1), line);
        }
    }

    List<Section> sections(String group) {
        return List.copyOf(groups.getOrDefault(group, Map.of()).values());
    }

    /** An absent section reads as an empty one. */
    Section section(String group, String name) {
        return groups.getOrDefault(group, Map.of()).getOrDefault(name, new Section(file.name(), name));
    }

    boolean has(String group, String name) {
        return groups.getOrDefault(group, Map.of()).containsKey(name);
    }

    /** The group that a section at the end of the file would be in. */
    String lastGroup() {
        return group;
    }

    List<String> warnings() {
        return warnings;
    }

    private void read(String raw, int line) throws BadInputException {
        String text = raw.strip();
        if (text.isEmpty() || text.startsWith("#") || text.startsWith(";")) {
            return;
        }
        int equals = text.indexOf('=');
        String firstWord = text.split("[\\s=:]", 2)[0];
        if (text.startsWith("[")) {
            heading(text, line);
        } else if (Character.isWhitespace(raw.charAt(0)) && continues(firstWord, equals)) {
            append(text, line);
        } else if (section != null && equals > 0) {
            add(
                    section,
                    new Section.Entry(
                            text.substring(0, equals).strip(),
                            text.substring(equals + 1).strip(),
                            line));
        } else if (PrinterKeys.isKnown(firstWord)) {
            throw file.error(
                    ProblemCode.BAD_CONFIG,
                    line,
                    section == null
                            ? firstWord + " stands before any [SECTION]"
                            : "write it as " + firstWord + " = VALUE");
        } else {
            warn(line, TextFile.quote(text) + " is no key = value of a section, and is ignored");
        }
    }

    /** DCMTK continues a value on any indented line, but people also indent keys. */
    private boolean continues(String firstWord, int equals) {
        return continued != null
                && (equals < 0
                        || continued.key().toUpperCase(Locale.ROOT).contains("CONFIGURATION")
                                && !PrinterKeys.isKnown(firstWord));
    }

    private void append(String text, int line) throws BadInputException {
        if (section != null && continued != null) {
            if (continued.value().length() > LONGEST_CONTINUED_VALUE) {
                throw file.error(
                        ProblemCode.TOO_LARGE, line, "a value longer than " + LONGEST_CONTINUED_VALUE + " characters");
            }
            continued = new Section.Entry(continued.key(), (continued.value() + "\n" + text).strip(), continued.line());
            section.put(continued);
        }
    }

    private void add(Section into, Section.Entry entry) {
        Optional<Section.Entry> first = into.entry(entry.key());
        continued = first.isEmpty() ? entry : null;
        if (first.isEmpty()) {
            into.put(entry);
        } else if (!first.get().value().equals(entry.value())) {
            warn(
                    entry.line(),
                    entry.key() + " is given twice; line " + first.get().line() + " counts");
        }
    }

    private void heading(String text, int line) throws BadInputException {
        boolean isGroup = text.startsWith("[[");
        int end = text.indexOf(']');
        String name =
                end < 0 ? "" : text.substring(isGroup ? 2 : 1, end).strip().toUpperCase(Locale.ROOT);
        if (name.isEmpty()) {
            throw file.error(ProblemCode.BAD_CONFIG, line, TextFile.quote(text) + " needs a name and a closing ]");
        }
        continued = null;
        if (isGroup) {
            group = name;
            section = null;
        } else {
            section = groups.computeIfAbsent(group, any -> new LinkedHashMap<>())
                    .computeIfAbsent(name, any -> new Section(file.name(), name));
        }
    }

    private void warn(int line, String cause) {
        if (warnings.size() < 100) {
            warnings.add(file.name() + ", line " + line + ": " + cause);
        }
    }
}
