package io.filmgate.cli;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.config.Home;
import io.filmgate.gateway.HomeContext;
import io.filmgate.gateway.RulesTrial;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.JobState;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate rules try}. */
final class RulesCommand extends Subcommand {
    RulesCommand() {
        super(
                "rules try FILE [options]",
                "Shows the headers, printer, options and sheets that the rules give a file or folder. It prints no film and makes no job.");
        option("printer", "NAME", "the printer or preset that it is sent to (default: the first printer)");
        option("folder", "NAME", "as if it were dropped into inbox/print/NAME");
        option(
                "header",
                "NAME=VALUE",
                "a header that its source would set, such as FilmgateCallingAe=CT1; may be repeated");
        flag("json", "write JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        List<String> words = words(line, 2, 2);
        if (!words.get(0).equals("try")) {
            throw new ParseException("unknown action: " + words.get(0));
        }
        Path named = Path.of(words.get(1)).toAbsolutePath().normalize();
        Path file = named.toRealPath();
        String folder = value(line, "folder", "");
        Map<String, String> headers = pairs(line, "header", "write --header NAME=VALUE");
        headers.putIfAbsent(FilmgateHeaders.FOLDER, folder);
        JobRequest request = new JobRequest(value(line, "printer", folder), FileOperations.name(named), "", "", false);
        Home home = home(line);
        Logging.configure(home.root());
        List<RulesTrial.Result> results;
        try (HomeContext context = HomeContext.open(home)) {
            results = RulesTrial.run(context, file, request.by(Actor.shell()), headers);
        }
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(results));
        } else if (results.isEmpty()) {
            terminal.out().println("The file places and changes no order, so no rule would see it.");
        } else {
            results.stream()
                    .flatMap(result -> describe(result).stream())
                    .forEach(text -> terminal.out().println(SafeText.mask(text, '?')));
        }
        return results.stream().anyMatch(result -> result.outcome().equals(JobState.FAILED.word())) ? 1 : 0;
    }

    private static List<String> describe(RulesTrial.Result result) {
        List<String> lines = new ArrayList<>(List.of("Headers"));
        result.headers().forEach((name, value) -> lines.add("  " + name + " = " + value.replace("\n", "; ")));
        if (!result.printer().isEmpty()) {
            lines.add("Printer  " + result.printer()
                    + (result.preset().isEmpty() ? "" : ", with the preset " + result.preset()));
            lines.add("Options  " + (result.options().isEmpty() ? "none" : String.join("; ", result.options())));
        }
        if (!result.films().isEmpty()) {
            lines.add("Sheets   " + result.sheets());
        }
        int number = 0;
        for (RulesTrial.Film film : result.films()) {
            String form = String.join(" ", film.layout(), film.orientation(), film.filmSize())
                    .strip()
                    .replaceAll(" +", " ");
            lines.add("  film " + ++number + ": " + form + ", " + film.images()
                    + (film.images() == 1 ? " image" : " images"));
        }
        result.warnings().forEach(warning -> lines.add("Warning  " + warning));
        lines.add("Outcome  " + result.outcome()
                + (result.reason().isEmpty() ? "" : " (" + result.code() + "): " + result.reason()));
        lines.add("");
        return lines;
    }
}
