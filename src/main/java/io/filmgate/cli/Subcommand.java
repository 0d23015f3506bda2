package io.filmgate.cli;

import io.filmgate.config.Home;
import io.filmgate.queue.HomeLocks;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** What Filmgate's own commands share: options, help, the home, and exit status 1 for failure and 2 for usage. */
abstract class Subcommand implements Command {
    private final String usage;
    private final String summary;
    private final Options options = new Options();

    /** {@code usage} follows the word filmgate, as in {@code "report FILE [options]"}. */
    protected Subcommand(String usage, String summary) {
        this.usage = usage;
        this.summary = summary;
        options.addOption("h", "help", false, "show this help");
    }

    protected abstract int run(CommandLine line, Terminal terminal)
            throws IOException, ParseException, InterruptedException;

    @Override
    public final int run(List<String> arguments, Terminal terminal) {
        try {
            CommandLine line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, prepare(arguments).toArray(String[]::new));
            if (line.hasOption("help")) {
                terminal.out().print(help());
                return 0;
            }
            return run(line, terminal);
        } catch (ParseException | InvalidPathException wrongUse) {
            terminal.err()
                    .println("filmgate: " + wrongUse.getMessage() + "\nusage: filmgate " + usage + " (see --help)");
            return 2;
        } catch (IOException | UncheckedIOException problem) {
            terminal.err().println("filmgate: " + ErrorMessages.withPath(problem));
            return 1;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }

    /** Lets a command rewrite its arguments before they are parsed. */
    protected List<String> prepare(List<String> arguments) {
        return arguments;
    }

    protected final void flag(String name, String meaning) {
        options.addOption(null, name, false, meaning);
    }

    /** {@code values} names the option's values, as in {@code "COLUMNS ROWS"}. */
    protected final void option(String name, String values, String meaning) {
        options.addOption(Option.builder()
                .longOpt(name)
                .numberOfArgs(values.split(" ", -1).length)
                .argName(values)
                .desc(meaning)
                .get());
    }

    /** Adds {@code --home} and {@code --set}. */
    protected final void homeOptions() {
        option("home", "DIR", "the home folder (default: $FILMGATE_HOME, else the install folder)");
        option("set", "KEY=VALUE", "override a setting; may be repeated");
    }

    /** The rightmost value of an option. */
    protected static String value(CommandLine line, String name, String byDefault) {
        String[] values = line.getOptionValues(name);
        return values == null ? byDefault : values[values.length - 1];
    }

    /** An empty value, as from a script's unset variable, must not pass for an absent option. */
    protected static void refuseEmpty(CommandLine line, String name) throws ParseException {
        if (line.hasOption(name) && value(line, name, "").isBlank()) {
            throw new ParseException("--" + name + " is empty");
        }
    }

    protected static int number(CommandLine line, String name, int byDefault) throws ParseException {
        String typed = value(line, name, Integer.toString(byDefault));
        if (!typed.matches("\\d{1,9}")) {
            throw new ParseException("--" + name + " takes a whole number, not " + TextFile.quote(typed));
        }
        return Integer.parseInt(typed);
    }

    /** The value of {@code --limit}, where 0 stands for all. */
    protected static int limit(CommandLine line, int byDefault) throws ParseException {
        int limit = number(line, "limit", byDefault);
        return limit == 0 ? Integer.MAX_VALUE : limit;
    }

    /** Every value of an option that may be repeated. */
    protected static List<String> values(CommandLine line, String name) {
        return line.hasOption(name) ? List.of(line.getOptionValues(name)) : List.of();
    }

    /** The same for values written {@code KEY=VALUE}, in their order. {@code usage} is the error for one that is not. */
    protected static Map<String, String> pairs(CommandLine line, String name, String usage) throws ParseException {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String given : values(line, name)) {
            String[] parts = given.split("=", 2);
            if (parts.length < 2) {
                throw new ParseException(usage);
            }
            pairs.put(parts[0].strip(), parts[1]);
        }
        return pairs;
    }

    protected static Path homeFolder(CommandLine line) {
        String named = System.getenv().getOrDefault("FILMGATE_HOME", "");
        return Path.of(value(line, "home", named.isEmpty() ? System.getProperty("filmgate.install", ".") : named));
    }

    protected static List<String> overrides(CommandLine line) {
        return values(line, "set");
    }

    protected static Home home(CommandLine line) throws IOException {
        return Home.read(homeFolder(line), overrides(line));
    }

    protected static void requireGateway(Home home, String consequence) throws IOException {
        try (HomeLocks locks = new HomeLocks(home.data())) {
            if (locks.tryPrinters().isPresent()) {
                throw new BadInputException(
                        ProblemCode.NO_GATEWAY,
                        "no gateway is running on " + home.root() + ", so " + consequence,
                        "start it with filmgate run");
            }
        }
    }

    /** The words that are no options, of which there must be from {@code least} to {@code most}. */
    protected static List<String> words(CommandLine line, int least, int most) throws ParseException {
        List<String> words = line.getArgList();
        if (words.size() < least || words.size() > most) {
            throw new ParseException(
                    words.size() < least ? "an argument is missing" : "unexpected: " + words.get(most));
        }
        return words;
    }

    private String help() {
        StringBuilder text = new StringBuilder("usage: filmgate " + usage + "\n\n" + summary + "\n\n");
        for (Option option : options.getOptions()) {
            String form = "--" + option.getLongOpt() + (option.hasArg() ? " " + option.getArgName() : "");
            text.append(String.format("  %-26s %s%n", form, option.getDescription()));
        }
        return text.toString();
    }
}
