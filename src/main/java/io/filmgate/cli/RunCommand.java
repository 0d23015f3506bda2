package io.filmgate.cli;

import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.spool.Disk;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate run}. */
public final class RunCommand extends Subcommand {
    public RunCommand() {
        super("run [options]", "Watch the home's folders, print what arrives and export curves, until stopped.");
        homeOptions();
        flag("once", "handle what is there and exit: 0 if all was printed or exported, else 1");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        words(line, 0, 0);
        Home home = home(line);
        Logging.configure(home.root());
        try (Gateway gateway = Gateway.start(home, Disk.REAL)) {
            boolean once = line.hasOption("once");
            Thread onSignal = new Thread(() -> stop(gateway, terminal, once ? 1 : 0), "filmgate shutdown");
            Runtime.getRuntime().addShutdownHook(onSignal);
            if (once) {
                terminal.out().println("filmgate ready: handling what is in " + home.root());
                boolean all = gateway.drain();
                Runtime.getRuntime().removeShutdownHook(onSignal);
                if (!all) {
                    terminal.err()
                            .println(
                                    "filmgate: not everything was printed or exported; see filmgate jobs, and the inbox for incomplete files");
                }
                return all ? 0 : 1;
            }
            terminal.out().println("filmgate ready: watching " + home.root());
            new CountDownLatch(1).await();
            return 0;
        }
    }

    /** A stop that was asked for is no failure, so the signal's own exit status is not used. */
    private static void stop(Gateway gateway, Terminal terminal, int status) {
        terminal.out().println("filmgate stopping, after the films in hand");
        gateway.close();
        Runtime.getRuntime().halt(status);
    }
}
