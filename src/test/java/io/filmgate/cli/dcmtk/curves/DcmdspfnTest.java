package io.filmgate.cli.dcmtk.curves;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.filmgate.cli.Main;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DcmdspfnTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+Im monitor",
                "+Ic camera",
                "+Ip printer",
                "+Is scanner",
                "+Im monitor +Cf 3 +Ca 2",
                "+Ic camera +Cf 6",
                "+Ip printer +Cf 5 +Dn 0.3",
                "+Ip printer +Dx 2.5 +Ca 0",
                "+Is scanner +Cf 4",
                "+Il 0.05 4000 +Cd 4096",
                "+Il 1 2 +Cd 2",
                "+Il 9 99 +Il 0.5 500 +Ca 1e-5",
                "+Io 0.2 3 +Ci 2000 +Ca 10"
            })
    void exportsEqualDcmtks(String line) throws Exception {
        Dcmtk.run(folder, "dcmdspfn", words(line + " +Og peer.g +Oc peer.c"));
        assertThat(run(line + " +Og ours.g +Oc ours.c").status()).isZero();
        assertSame("ours.g", "peer.g");
        assertSame("ours.c", "peer.c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"max 9 9 80 0 1", "max 9 amb 2 2 5 4 9 7 30", "max 3 0 1 1 9 2 5 3 20", "max 9 0 1 9 50 9 70 4 1"
            })
    void oddFilesEqualDcmtksToo(String text) throws Exception {
        Files.writeString(folder.resolve("in.lut"), text + "\n");
        Dcmtk.run(folder, "dcmdspfn", words("+Im in.lut +Og peer.g"));
        run("+Im in.lut +Og ours.g");
        assertSame("ours.g", "peer.g");
    }

    @ParameterizedTest
    @CsvSource({
        "+Ip printer +Ci 1000 +Oc a.c, Illumination  [cd/m^2] : 1000",
        "+Io 0.2 3 +Ci 2000 +Dn 1 +Dx 2 +Oc a.c, Luminance w/o [cd/m^2] : 20 - 200",
        "+Ip printer +Il 1 400 +Og a.c, Luminance w/o [cd/m^2] : 1 - 400",
        "+Il 0 400 +Ca 1 +Og a.c, JND index range : 71.4981",
        "+Il 1 400 +Cf 3 +Og a.c, Cubic spline",
        "+Is scanner +Cf 99 +Og a.c, Cubic spline",
        "+Ip printer +Cf 13 +Cd 4096 +Og a.c, with order 13"
    })
    void whereDcmtkIsWrongTheOptionCounts(String line, String header) {
        assertThat(run(line).status()).isZero();
        assertThat(folder.resolve("a.c")).content().contains(header);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "+Il 1 5000|above the GSDF's 4000",
                "+Il 0.01 5|+Ca sets amb",
                "+Il 1,5 400|write a decimal point",
                "+Il 3 2|maximum must be above",
                "+Im monitor +Cd 1024|has 256 levels",
                "+Ip camera|need an illumination",
                "+Io 1 2|only allowed with --illumination",
                "+Is scanner +Dn 1|only allowed with --printer-file",
                "+Ip printer +Dn 2 +Dx 1|above --min-density",
                "+Im missing.lut|no such file",
                "+Ca 1|no input"
            })
    void aFailureLeavesTheOldOutputs(String line, String message) throws IOException {
        Files.writeString(folder.resolve("old.g"), "old");
        Run run = run(line + " +Oc new.c +Og old.g");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("old.g")).hasContent("old");
        assertThat(folder.resolve("new.c")).doesNotExist();
    }

    @Test
    void aCurveThatSwingsNegativeIsWarnedAbout() throws IOException {
        Files.writeString(folder.resolve("in.lut"), "max 255\n0 1\n200 2\n255 400\n");
        assertThat(run("+Im in.lut +Og a.g").err()).contains("W: ", "negative");
    }

    @Test
    void aFullDeviceIsAnErrorAndALinkIsFollowed() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        assertThat(run("+Il 1 9 +Og /dev/full").err()).contains("F: cannot write /dev/full");
        Files.createSymbolicLink(folder.resolve("link.g"), Files.createFile(folder.resolve("real.g")));
        run("+Il 1 9 +Og link.g");
        assertThat(folder.resolve("real.g")).content().contains("GSDF");
    }

    @ParameterizedTest
    @CsvSource({"'1 ', 2000000", "'1 1\n', 262000", "'x\n', 2000000", "'1,', 2000000", "'# a\n', 2000000"})
    void filesPastTheLimitsAreRefusedInASmallHeap(String piece, int times) throws Exception {
        Files.writeString(folder.resolve("in.lut"), "max 255\n" + piece.repeat(times));
        Process tool = inSmallHeap("+Im in.lut +Og a.g");
        assertThat(tool.getErrorStream()).asString(UTF_8).contains("limit");
        assertThat(tool.waitFor()).isOne();
    }

    @Test
    void theLargestCurveFitsInASmallHeap() throws Exception {
        String rows = IntStream.range(1, 65_536)
                .mapToObj(ddl -> ddl + " " + (1 + ddl / 64.0) + "\n")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("in.lut"), "max 65535\n" + rows);
        assertThat(inSmallHeap("+Im in.lut +Cf 20 +Og a.g").waitFor()).isZero();
        assertThat(folder.resolve("a.g")).content().contains("\n65535\t1024.984375\t");
    }

    private Process inSmallHeap(String line) throws IOException {
        Object[] command =
                Stream.concat(Stream.of("dcmdspfn"), Stream.of(words(line))).toArray();
        return JavaProcess.of(List.of("-Xmx100m"), Main.class, command).start();
    }

    private Run run(String line) {
        return Run.of(new Dcmdspfn(), words(line));
    }

    private Object[] words(String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.matches("[a-z]+")
                        ? Path.of("data/samples/curves", word, "sample.lut").toAbsolutePath()
                        : word.matches("[a-z]+\\.[a-z]+") ? folder.resolve(word) : word)
                .toArray();
    }

    private void assertSame(String ours, String theirs) throws IOException {
        List<String> expected = Files.readAllLines(folder.resolve(theirs));
        List<String> actual = Files.readAllLines(folder.resolve(ours));
        assertThat(actual).hasSameSizeAs(expected);
        for (int line = 0; line < expected.size(); line++) {
            if (!actual.get(line).equals(expected.get(line))) {
                assertThat(expected.get(line)).as(actual.get(line)).matches("\\d.*");
                assertThat(numbers(actual.get(line))).containsExactly(numbers(expected.get(line)), within(2e-6));
            }
        }
    }

    private static double[] numbers(String row) {
        return Stream.of(row.split("\t")).mapToDouble(Double::parseDouble).toArray();
    }
}
