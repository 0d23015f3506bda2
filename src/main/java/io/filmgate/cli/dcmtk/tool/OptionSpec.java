package io.filmgate.cli.dcmtk.tool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tool's options, and the help text that lists them. */
public final class OptionSpec {
    private record Option(String name, int values) {}

    private final Map<String, Option> options = new HashMap<>();
    private final StringBuilder help = new StringBuilder();

    OptionSpec() {}

    /** Starts a group in the help text. */
    public OptionSpec section(String title) {
        help.append(title).append(":\n");
        return this;
    }

    /**
     * As in {@code option("+Il", "--lum-range", "MIN MAX", "...")}. The short name and the values may be empty.
     * {@link Arguments} knows an option by its long name, dashes included.
     */
    public OptionSpec option(String shortName, String longName, String values, String meaning) {
        Option option = new Option(longName, values.isEmpty() ? 0 : values.split(" ", -1).length);
        options.put(longName, option);
        if (!shortName.isEmpty()) {
            options.put(shortName, option);
        }
        String form = "  " + padded(shortName, 5) + longName + " " + values;
        help.append(padded(form, 34)).append(meaning).append('\n');
        return this;
    }

    String help() {
        return help.toString();
    }

    Arguments parse(List<String> words) throws UsageException {
        List<Arguments.Given> given = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            Option option = options.get(word);
            if (option == null && looksLikeOption(word)) {
                throw new UsageException("Unknown option " + word);
            } else if (option == null) {
                parameters.add(word);
            } else if (at + option.values() >= words.size()) {
                throw new UsageException("Missing value for option " + option.name());
            } else {
                given.add(new Arguments.Given(option.name(), words.subList(at + 1, at + 1 + option.values())));
                at += option.values();
            }
        }
        return new Arguments(given, parameters);
    }

    private static boolean looksLikeOption(String word) {
        return word.length() > 1
                && (word.startsWith("-") || word.startsWith("+"))
                && !Character.isDigit(word.charAt(1));
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
