package io.filmgate.cli.dcmtk.tool;

import io.filmgate.cli.Command;
import io.filmgate.cli.Terminal;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;

/** A stand-in for a DCMTK tool, with the general options that they all have. */
public abstract class DcmtkTool implements Command {
    private final String name;
    private final String summary;
    private final String parameters;

    /** {@code parameters} ends the usage line, as in {@code "[dcmfile-in...]"}; if it is empty, none is accepted. */
    protected DcmtkTool(String name, String summary, String parameters) {
        this.name = name;
        this.summary = summary;
        this.parameters = parameters;
    }

    /** Adds the tool's own options. */
    protected abstract void describe(OptionSpec syntax);

    /** Gives the exit status. An {@link IOException} is logged as fatal, and the status is 1. */
    protected abstract int run(Arguments arguments, ToolLog log, Terminal terminal) throws UsageException, IOException;

    @Override
    public final int run(List<String> typed, Terminal terminal) {
        OptionSpec syntax = generalOptions();
        describe(syntax);
        try {
            List<String> words = ArgumentFiles.expand(typed);
            Arguments arguments = syntax.parse(words);
            if (words.isEmpty() || arguments.has("--help")) {
                terminal.out().println(banner(name, summary));
                terminal.out().println(("usage: " + name + " [options] " + parameters).strip() + "\n");
                terminal.out().print(syntax.help());
                return 0;
            }
            if (arguments.has("--version")) {
                terminal.out().println(banner(name, summary) + "\n\nJava " + System.getProperty("java.version"));
                return 0;
            }
            if (parameters.isEmpty() && !arguments.parameters().isEmpty()) {
                throw new UsageException("Too many parameters");
            }
            return runLogged(words, arguments, terminal);
        } catch (UsageException | InvalidPathException wrongUse) {
            terminal.err().println(banner(name, summary) + "\nerror: " + wrongUse.getMessage());
            return 1;
        }
    }

    /** The three lines that start help and usage errors. */
    public static String banner(String name, String summary) {
        return identity(name) + "\n\n" + name + ": " + summary;
    }

    /** For the person who named the file. */
    public static String describe(IOException problem) {
        return ErrorMessages.withPath(problem);
    }

    private int runLogged(List<String> words, Arguments arguments, Terminal terminal) throws UsageException {
        ToolLog log = ToolLog.open(name, arguments, terminal);
        if (arguments.has("--arguments")) {
            log.announce(
                    "calling '" + name + "' with " + words.size() + " arguments: '" + String.join("' '", words) + "' ");
        }
        if (log.enabled(Level.DEBUG)) {
            log.debug(identity(name));
        }
        try {
            return run(arguments, log, terminal);
        } catch (IOException problem) {
            log.fatal(describe(problem));
            return 1;
        }
    }

    private static String identity(String name) {
        String version = DcmtkTool.class.getPackage().getImplementationVersion();
        return "$filmgate: " + name + " v" + (version == null ? "0-unpackaged" : version) + " $";
    }

    private static OptionSpec generalOptions() {
        return new OptionSpec()
                .section("general options")
                .option("-h", "--help", "", "show this help")
                .option("", "--version", "", "show the version")
                .option("", "--arguments", "", "log the arguments, with @files expanded")
                .option("-q", "--quiet", "", "log only fatal errors")
                .option("-v", "--verbose", "", "log progress too")
                .option("-d", "--debug", "", "log details too")
                .option("-ll", "--log-level", "LEVEL", "fatal, error, warn, info, debug or trace")
                .option("-lc", "--log-config", "FILE", "set up logging from a logger.cfg");
    }
}
