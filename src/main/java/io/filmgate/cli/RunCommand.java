package io.filmgate.cli;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.gateway.Gateway;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.web.ConsoleServer;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.BindException;
import java.nio.file.FileSystemException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate run}. */
final class RunCommand extends Subcommand {
    RunCommand() {
        super("run [options]", "Watch the home's folders, print what arrives and export curves, until stopped.");
        homeOptions();
        flag("once", "handle what is there and exit: 0 if all was printed or exported, else 1");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        words(line, 0, 0);
        Home home = home(line);
        Logging.configure(home.root());
        ConsoleServer.check(home);
        try (Gateway gateway = Gateway.start(home, FileOperations.REAL)) {
            if (line.hasOption("once")) {
                return once(gateway, home, terminal);
            }
            Optional<ConsoleServer> console = console(gateway, home);
            onSignal(0, terminal, () -> {
                gateway.stopPrinting();
                console.ifPresent(ConsoleServer::close);
                gateway.close();
            });
            terminal.out()
                    .println("filmgate ready: watching " + home.root()
                            + gateway.listener()
                                    .port()
                                    .map(port -> ", DICOM on port " + port)
                                    .orElse("")
                            + gateway.hl7Port()
                                    .map(port -> ", HL7 on port " + port)
                                    .orElse("")
                            + console.map(server -> ", console at " + server.url())
                                    .orElse(""));
            if (console.isPresent() && !home.settings().flag(Setting.HTTP_OPEN)) {
                terminal.out().println(signInHint(home, terminal));
            }
            new CountDownLatch(1).await();
            return 0;
        }
    }

    private static int once(Gateway gateway, Home home, Terminal terminal) throws IOException, InterruptedException {
        Thread hook = onSignal(1, terminal, gateway::close);
        try {
            terminal.out().println("filmgate ready: handling what is in " + home.root());
            if (gateway.drain()) {
                return 0;
            }
        } finally {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        terminal.err()
                .println(
                        "filmgate: not everything was printed or exported; see filmgate jobs, and the inbox for incomplete files");
        return 1;
    }

    /** A link is a secret, so it goes to a screen and never to a file, a pipe or a journal. */
    private static String signInHint(Home home, Terminal terminal) {
        try {
            if (terminal.outIsScreen()) {
                return "sign in with this link, which works once: " + ConsoleCommand.link(home);
            }
        } catch (IOException toldByTheCommand) {
            // Printing goes on.
        }
        return "for a link that signs you in, run: filmgate console --home " + home.root();
    }

    /** Films matter more than the console, so a busy port stops nothing. */
    private static Optional<ConsoleServer> console(Gateway gateway, Home home) throws IOException {
        try {
            return Optional.of(ConsoleServer.start(gateway));
        } catch (BindException busy) {
            System.getLogger("io.filmgate.cli")
                    .log(
                            Level.WARNING,
                            "no console: cannot listen on port "
                                    + home.settings().text(Setting.HTTP_PORT) + " (" + ErrorMessages.cause(busy)
                                    + "); set filmgate.http.port. Printing goes on");
            return Optional.empty();
        } catch (FileSystemException unwritable) {
            System.getLogger("io.filmgate.cli")
                    .log(Level.WARNING, "no console: " + ErrorMessages.withPath(unwritable) + ". Printing goes on");
            return Optional.empty();
        }
    }

    /** A stop that was asked for is no failure, so the signal's own exit status is not used. */
    private static Thread onSignal(int status, Terminal terminal, Runnable stop) {
        Thread hook = new Thread(() -> {
            terminal.out().println("filmgate stopping, after the films in hand");
            stop.run();
            Runtime.getRuntime().halt(status);
        });
        Runtime.getRuntime().addShutdownHook(hook);
        return hook;
    }
}
