package io.filmgate.cli;

import io.filmgate.access.SignInLinks;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate console}. */
final class ConsoleCommand extends Subcommand {
    ConsoleCommand() {
        super(
                "console [options]",
                "Print a link that signs a browser in as an administrator. It works once, within "
                        + SignInLinks.LIFE.toMinutes() + " minutes.");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        words(line, 0, 0);
        Home home = home(line);
        requireGateway(home, "it has no console");
        terminal.out().println(link(home));
        return 0;
    }

    static String link(Home home) throws IOException {
        Actor maker = Actor.shell();
        return new AuditLog(home)
                .attempt(
                        AuditEvent.of(maker, "make-link", ""),
                        () -> new SignInLinks(home)
                                .make(maker)
                                .orElseThrow(() -> new BadInputException(
                                        ProblemCode.NO_GATEWAY,
                                        "the gateway has no console",
                                        "see its log, and filmgate.http.port")));
    }
}
