package io.filmgate.cli.dcmtk.tool;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DcmtkToolTest {
    @TempDir
    Path folder;

    @Test
    void optionsGoAnywhereAndTheRightmostWins() {
        Run run = Run.of(new Echo(), "a", "--count", 2, "+l", "-x", "-", "-n", 7, "-5");
        assertThat(run.out()).isEqualTo("7 -x [a, -, -5]");
    }

    @Test
    void commandFilesGroupByQuotesAndDoNotNest() throws IOException {
        Path file = Files.writeString(folder.resolve("args"), "\uFEFF-n 3\r\n+l \"it's  here\" 'a b'c \"\" @other");
        assertThat(Run.of(new Echo(), "@" + file, "-n", 4).out()).isEqualTo("4 it's  here [a bc, , @other]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "+Zz|Unknown option +Zz",
                "-n|Missing value for option --count",
                "-n 0|Invalid value for option --count (underflow: 0)",
                "-n 10|Invalid value for option --count (overflow: 10)",
                "-n 2.5|Invalid value for option --count (2.5)",
                "-n 2f|Invalid value for option --count (2f)",
                "-ll loud|Invalid log level",
                "-ll info -q|--log-level not allowed with",
                "-lc missing.cfg|Cannot use --log-config missing.cfg: no such file",
                "@missing|Cannot open command file missing"
            })
    void usageErrorsFollowTheBanner(String line, String message) {
        Run run = Run.of(new Echo(), (Object[]) line.split(" "));
        assertThat(run.status()).isOne();
        assertThat(run.err()).startsWith("$filmgate: echo").contains("\nerror: " + message);
    }

    @ParameterizedTest
    @CsvSource({"a,WF", "-q,F", "-q -v,IWF", "-v -q,F", "-ll error,F", "-ll INFO,IWF", "-d,DDIWF"})
    void flagsChooseTheLevel(String line, String letters) {
        Run run = Run.of(new Echo(), (Object[]) line.split(" "));
        assertThat(run.err().replaceAll(":.*\\R", "")).isEqualTo(letters);
    }

    @Test
    void helpVersionAndArguments() {
        assertThat(Run.of(new Echo()).out()).contains("usage: echo [options] [word...]", "--count N", "--log-config");
        assertThat(Run.of(new Echo(), "--version").out()).contains("Java").doesNotContain("usage");
        assertThat(Run.of(new Echo(), "--arguments", "-n", 1).err())
                .startsWith("I: calling 'echo' with 3 arguments: '--arguments' '-n' '1'");
    }
}
