package io.filmgate.config;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A printer's section that is to be added to {@code printers.cfg}. It is plain ASCII, so it suits a file in any encoding,
 * and no text that is given to it can end its line.
 */
public final class NewSection {
    private static final int LONGEST_COMMENT = 200;

    private final String name;
    private final List<String> heading = new ArrayList<>();
    private final List<String> body = new ArrayList<>();
    private final Set<String> keys = new HashSet<>();

    /** The name is also a folder's, and a part of spool commands' names. */
    public NewSection(String name) throws BadInputException {
        if (!name.matches("[A-Za-z0-9]([A-Za-z0-9_.-]{0,30}[A-Za-z0-9])?")) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    TextFile.quote(name) + " cannot be a printer's name",
                    "use up to 32 letters and digits, with _ . or - between them");
        }
        this.name = name.toUpperCase(Locale.ROOT);
    }

    public String name() {
        return name;
    }

    /** Adds a comment above the section's name. */
    public void introduce(String text) {
        heading.add(commentOf(text));
    }

    public void comment(String text) {
        body.add(commentOf(text));
    }

    /** Adds a key as a comment, for a person to switch on. */
    public void suggest(String key, String value, String why) {
        if (!has(key)) {
            comment(why);
            body.add("#" + key + " = " + value);
        }
    }

    /** Does nothing if the key has a value already, so what a person gave outranks what a printer says. */
    public void set(String key, String value) throws BadInputException {
        if (!key.matches("\\w+") || !PrinterKeys.isKnown(key)) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    TextFile.quote(key) + " is no key of a printer",
                    KeySuggestions.question(key, PrinterKeys.ALL));
        }
        // The value is not quoted, since it may be a password.
        if (!value.matches("[!-~&&[^#;\"']][ -~]{0,999}") || value.matches(".* [#;].*")) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    key
                            + " must be one line of ASCII text that begins with no quote, and has no word that begins with # or ;");
        }
        if (keys.add(key.toUpperCase(Locale.ROOT))) {
            body.add(key + " = " + value.strip());
        }
    }

    public void set(String key, boolean value) throws BadInputException {
        set(key, Boolean.toString(value));
    }

    /** An empty list is left out. */
    public void set(String key, Collection<String> values) throws BadInputException {
        if (!values.isEmpty()) {
            set(key, String.join("\\", values));
        }
    }

    /** Keeps of a printer's own words what is harmless. */
    public void describe(String model) throws BadInputException {
        String words = model.replaceAll("[^A-Za-z0-9._()/+-]+", " ").strip();
        if (!words.isEmpty()) {
            set("Description", SafeText.truncate(words, 64));
        }
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(heading);
        lines.add("[" + name + "]");
        lines.addAll(body);
        return lines;
    }

    private boolean has(String key) {
        return keys.contains(key.toUpperCase(Locale.ROOT));
    }

    private static String commentOf(String text) {
        return "# " + SafeText.truncate(text, LONGEST_COMMENT).replaceAll("[^ -~]", "?");
    }
}
