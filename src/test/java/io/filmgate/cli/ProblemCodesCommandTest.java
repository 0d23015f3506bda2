package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.testing.TestHome;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A command prints only the words of its refusal, so these tests take the code from the exception. */
class ProblemCodesCommandTest {
    @TempDir
    Path folder;

    @Test
    void inputsNeedsAGateway() throws IOException {
        try (TestHome home = new TestHome(folder)) {
            assertThat(refusal(new InputsCommand(), "--home", home.root.toString()))
                    .isEqualTo(ProblemCode.NO_GATEWAY);
        }
    }

    @Test
    void theVirtualPrinterNeedsAFreePort() throws IOException {
        try (TestHome home = new TestHome(folder)) {
            String taken = String.valueOf(home.printer.port());
            assertThat(refusal(new VirtualPrinterCommand(), "--port", taken, "--out", folder.toString()))
                    .isEqualTo(ProblemCode.PORT_BUSY);
        }
    }

    private static ProblemCode refusal(Subcommand command, String... arguments) {
        Options options = new Options();
        for (int at = 0; at < arguments.length; at += 2) {
            options.addOption(null, arguments[at].substring(2), true, "");
        }
        return catchThrowableOfType(
                        BadInputException.class,
                        () -> command.run(new DefaultParser().parse(options, arguments), Terminal.system()))
                .code();
    }
}
