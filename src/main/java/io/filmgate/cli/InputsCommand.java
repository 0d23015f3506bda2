package io.filmgate.cli;

import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.WaitingInputService;
import io.filmgate.config.Home;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate inputs}. */
final class InputsCommand extends Subcommand {
    InputsCommand() {
        super(
                "inputs [remove ID] [options]",
                "List what has arrived and is no job yet, with the reason. A removed input goes to outbox/failed.");
        flag("json", "write JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        List<String> words = line.getArgList().isEmpty() ? List.of() : words(line, 2, 2);
        if (!words.isEmpty() && !words.get(0).equals("remove")) {
            throw new ParseException("unknown action: " + words.get(0));
        }
        Home home = home(line);
        requireGateway(home, "everything in its inbox waits");
        WaitingInputService inputs = new WaitingInputService(home);
        if (!words.isEmpty()) {
            WaitingInput removed = inputs.remove(words.get(1), Actor.shell(), new AuditLog(home));
            terminal.out()
                    .print(
                            line.hasOption("json")
                                    ? Json.text(removed)
                                    : "moved " + SafeText.mask(removed.name(), '?') + " to outbox/failed\n");
        } else if (line.hasOption("json")) {
            terminal.out().print(Json.text(inputs.list()));
        } else {
            WaitingInputService.Listing listing = inputs.list();
            for (WaitingInput input : listing.inputs()) {
                terminal.out()
                        .println(SafeText.mask(input.id() + "  " + input.place() + "  " + input.name(), '?')
                                + "\n    since " + input.since() + ": " + SafeText.mask(input.reason(), '?')
                                + (input.images() > 0
                                        ? "; " + input.composed() + " of " + input.images() + " images"
                                        : ""));
            }
            terminal.out().println(listing.total() + " waiting");
        }
        return 0;
    }
}
