package io.filmgate.cli;

import io.filmgate.scp.VirtualPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate virtual-printer}. */
final class VirtualPrinterCommand extends Subcommand {
    private static final String USUAL_PORT = "11112";

    VirtualPrinterCommand() {
        super(
                "virtual-printer [--port N] [--out DIR]",
                "Plays a DICOM film printer on 127.0.0.1, under any AE title, and writes each film as a PNG.");
        option("port", "N", "the port (default: " + USUAL_PORT + "; 0 picks a free one)");
        option("out", "DIR", "the folder for the films (default: films)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        words(line, 0, 0);
        String port = value(line, "port", USUAL_PORT);
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65535) {
            throw new ParseException("--port must be a number from 0 to 65535, not " + port);
        }
        Path folder = Path.of(value(line, "out", "films")).toAbsolutePath().normalize();
        try (VirtualPrinter printer = VirtualPrinter.start(Integer.parseInt(port), folder, terminal.out()::println)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> close(printer)));
            terminal.out().println("virtual printer ready on 127.0.0.1:" + printer.port() + "; films go to " + folder);
            new CountDownLatch(1).await();
            return 0;
        } catch (BindException busy) {
            throw new BadInputException(
                    ProblemCode.PORT_BUSY,
                    "cannot listen on port " + port + " (" + busy.getMessage() + ")",
                    "choose another with --port");
        }
    }

    private static void close(VirtualPrinter printer) {
        try {
            printer.close();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
