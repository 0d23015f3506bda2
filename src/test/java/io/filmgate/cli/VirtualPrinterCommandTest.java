package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.scp.VirtualPrinter;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import java.awt.image.Raster;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DCMTK prints to the command, which runs in a small JVM of its own. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class VirtualPrinterCommandTest {
    private static Process printer;
    private static BufferedReader output;
    private static int port;

    @TempDir
    Path site;

    public static void main(String[] arguments) {
        new VirtualPrinterCommand().run(List.of(arguments), Terminal.system());
    }

    @BeforeAll
    static void start(@TempDir Path films) throws IOException {
        printer = JavaProcess.of(List.of("-Xmx40m"), VirtualPrinterCommandTest.class, "--port", 0, "--out", films)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        output = printer.inputReader();
        port = Integer.parseInt(output.readLine().replaceAll(".*127.0.0.1:(\\d+);.*", "$1"));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        printer.destroy();
        printer.waitFor();
    }

    @Test
    void answersEcho() throws Exception {
        assertThat(Dcmtk.run(site, "echoscu", "-v", "127.0.0.1", port)).contains("Echo Response (Success)");
    }

    @ParameterizedTest
    @CsvSource({
        "Supports12Bit = true, -v",
        "Supports12Bit = false, --monochrome1",
        "ImplicitOnly = true, --session-print",
        "PresentationLUTPreferSCPRendering = true, -v",
        "PresentationLUTinFilmSession = true, -v"
    })
    void dcmtksFilmLooksTheSameHoweverItIsSent(String key, String option) throws Exception {
        Dcmtk.run(site, "dcmmklut", "+Tp", "-e", 256, "-b", 12, "+Cg", 2, "gamma");
        Raster film = print(key, option, 64, "--layout", 2, 1, "--plut", "GAMMA", "--annotation", "Sample");
        assertThat(film.getSample(400, 1000, 0))
                .as("the square root of a quarter")
                .isCloseTo(128, within(1));
        assertThat(film.getSample(1200, 1000, 0)).as("the empty box").isZero();
        assertThat(Arrays.stream(film.getSamples(0, 2000, film.getWidth(), 48, 0, (int[]) null))
                        .max())
                .as("the annotation")
                .hasValue(255);
    }

    @Test
    void printsAnImageLargerThanItsHeap() throws Exception {
        assertThat(print("", "-v", 5000).getSample(800, 1000, 0)).isCloseTo(64, within(1));
    }

    @Test
    void explainsABadOrBusyPort() throws IOException {
        assertThat(Run.of(new VirtualPrinterCommand(), "--port", "70000").status())
                .isEqualTo(2);
        try (VirtualPrinter other = VirtualPrinter.start(0, site)) {
            Run run = Run.of(new VirtualPrinterCommand(), "--port", other.port(), "--out", site);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("choose another with --port");
        }
    }

    private Raster print(String key, String option, int side, Object... layout) throws Exception {
        Path image = Films.image(site.resolve("in"), side, side, (x, y) -> 1024)
                .file()
                .path();
        String section = Films.section(
                "VIRTUAL", port, key, "SupportsPresentationLUT = true", "Annotation = 1\\LABEL", "DisplayFormat = 2,1");
        Files.writeString(
                site.resolve("cfg"),
                "[[GENERAL]]\n[DATABASE]\nDirectory = .\n[LUT]\nDirectory = .\n[[LUT]]\n[GAMMA]\nFilename = gamma\n[[COMMUNICATION]]\n"
                        + section);
        Dcmtk.run(
                site,
                "dcmpsprt",
                Stream.concat(Stream.of("-c", "cfg", image), Stream.of(layout)).toArray());
        try (Stream<Path> files = Files.list(site)) {
            Path job = files.filter(file -> file.getFileName().toString().startsWith("SP_"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Dcmtk.run(site, "dcmprscu", "-c", "cfg", option, job)).doesNotContain("E: ", "F: ", "W: ");
        }
        return ImageIO.read(Path.of(output.readLine()).toFile()).getRaster();
    }
}
