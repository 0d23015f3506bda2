package io.filmgate.cli.dcmtk.curves;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Command;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"%d %d.25\n", "DDL %d = %d.5 cd\r\n", "%d, %d.5\n", "%d\n%d.125\n", "(%d) - %d "})
    void dconvlumEqualsDcmtks(String row) throws Exception {
        convert(new Dconvlum(), veriLum(row, 256), "1.50");
        Dcmtk.run(folder, "dconvlum", "in", "peer", "1.50");
        assertThat(folder.resolve("out")).hasSameBinaryContentAs(folder.resolve("peer"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d .5\n", "%d;0,5\n", "%d,0.5\n", "%d 5e-1\n"})
    void dconvlumReadsWhatDcmtkMisreads(String row) throws IOException {
        convert(new Dconvlum(), veriLum(row, 256));
        assertThat(folder.resolve("out"))
                .content()
                .contains("\n  254    0.500000\n")
                .doesNotContain("amb");
    }

    @Test
    void dconvlumWantsEachLevelOnceAndAPlainAmbient() throws IOException {
        assertRefused(convert(new Dconvlum(), veriLum("%d 1\n", 255)), "DDL 255 is missing");
        assertRefused(convert(new Dconvlum(), veriLum("%d 1\n", 257)), "line 258");
        assertRefused(convert(new Dconvlum(), veriLum("%d 1\n", 256), "1,5"), "ambient must be a number");
        assertRefused(convert(new Dconvlum(), ""), "no rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max 255\nlum 2000\namb 10\nord 5\n0 3\n255 0.2\n",
                "max 9 amb .5 lum 150\n9 0\n3 -1\nord 2\n0 2\n"
            })
    void dcod2lumEqualsDcmtks(String text) throws Exception {
        convert(new Dcod2lum(), text);
        Dcmtk.run(folder, "dcod2lum", "in", "peer");
        assertThat(folder.resolve("out")).hasSameBinaryContentAs(folder.resolve("peer"));
    }

    @Test
    void dcod2lumNeedsLightButNoFinalNewline() throws IOException {
        assertRefused(convert(new Dcod2lum(), "max 9\n0 3\n9 1\n"), "lum 2000");
        assertRefused(convert(new Dcod2lum(), "max 9\nlum 1\n0 3\n9 x\n"), "line 4");
        assertRefused(Run.of(new Dcod2lum(), folder.resolve("none"), folder.resolve("out")), "no such file");
        assertRefused(Run.of(new Dcod2lum()), "usage");
        assertThat(convert(new Dcod2lum(), "max 9\n0 3\nlum 1000\n9 1").status())
                .isZero();
        assertThat(folder.resolve("out")).content().contains("0\t1.000000\n", "9\t100.000000\n");
    }

    private void assertRefused(Run run, String message) {
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private Run convert(Command tool, String text, String... ambient) throws IOException {
        Path in = Files.writeString(folder.resolve("in"), text);
        return ambient.length == 0
                ? Run.of(tool, in, folder.resolve("out"))
                : Run.of(tool, in, folder.resolve("out"), ambient[0]);
    }

    private static String veriLum(String row, int count) {
        return IntStream.range(0, count)
                .mapToObj(ddl -> row.formatted(ddl, ddl))
                .collect(Collectors.joining("", "Room 12, left\n", "\n"));
    }
}
