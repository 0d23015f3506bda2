package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.cli.Command;
import io.filmgate.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.Stream;

/** One run of a command in this JVM. */
public record Run(int status, String out, String err) {
    public static Run of(Command command, Object... arguments) {
        return withInput(new byte[0], command, arguments);
    }

    public static Run withInput(byte[] input, Command command, Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(
                new ByteArrayInputStream(input), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        int status = command.run(Stream.of(arguments).map(String::valueOf).toList(), terminal);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
