package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path home;

    @Test
    void printsTheSamplesExportsTheCurvesAndSaysWhere() throws Exception {
        Run demo = Run.of(new Main(), "demo", "--home", home);
        assertThat(demo.status()).as(demo.out()).isZero();
        assertThat(FileOperations.names(home.resolve("outbox/films")))
                .hasSize(7)
                .allMatch(demo.out()::contains);
        for (String device : new String[] {"monitor", "camera", "printer", "scanner"}) {
            assertThat(demo.out()).contains(device + "/sample.gsdf.txt", device + "/sample.cielab.txt");
        }
    }

    @Test
    void printsAStudyAPdfAndASeriesFromTheListenerWithoutWarnings() throws Exception {
        Run demo = Run.of(new Main(), "demo", "--home", home);
        assertThat(receipts())
                .allMatch(receipt -> receipt.warnings().isEmpty())
                .satisfiesOnlyOnce(
                        receipt -> assertThat(receipt.details().sender()).isEqualTo("DEMO-MR"))
                .extracting(Receipt::source)
                .contains("study", "sample.pdf", "order SAMPLE-1");
        assertThat(named(demo, "and a report")).content().contains("<html");

        // Only the PDF's page is mostly white, and only the twelve slices lie on a landscape film.
        assertThat(meanLevel(film(demo, "A PDF"))).isGreaterThan(128);
        assertThat(meanLevel(film(demo, "received over DICOM"))).isBetween(10.0, 128.0);
        assertThat(meanLevel(film(demo, "An order"))).isEqualTo(meanLevel(film(demo, "dropped as a folder")));
        BufferedImage twelve = film(demo, "twelve slices");
        assertThat(twelve.getWidth()).isGreaterThan(twelve.getHeight());
    }

    @Test
    void runsAgainInTheSameHomeWhateverItsListenerAllows() throws Exception {
        Run first = Run.of(new Main(), "demo", "--home", home);
        Files.writeString(
                home.resolve("etc/filmgate.properties"),
                "filmgate.dicom.allow = CT1@127.0.0.1\nfilmgate.dicom.tls.key = absent.key\n");
        Run second = Run.of(new Main(), "demo", "--home", home);
        assertThat(second.status()).as(second.out() + second.err()).isZero();
        assertThat(receipts()).hasSize(14);
        assertThat(named(second, "received over DICOM"))
                .isRegularFile()
                .isNotEqualTo(named(first, "received over DICOM"));
    }

    @Test
    void usesNoRealFilm() throws Exception {
        try (TestHome real = new TestHome(home)) {
            assertThat(Run.of(new Main(), "demo", "--home", home).err()).contains("uses no real film");
            assertThat(FileOperations.names(real.inbox)).isEmpty();
        }
    }

    private List<Receipt> receipts() throws IOException {
        Path done = home.resolve("outbox/done");
        List<Receipt> receipts = new ArrayList<>();
        for (String id : FileOperations.names(done)) {
            receipts.add(Receipt.read(done.resolve(id).resolve("receipt.json")));
        }
        return receipts;
    }

    /** The file that the summary names below the line with these words. */
    private static Path named(Run demo, String words) {
        return Path.of(demo.out()
                .lines()
                .dropWhile(line -> !line.contains(words))
                .skip(1)
                .findFirst()
                .orElseThrow()
                .strip());
    }

    private static BufferedImage film(Run demo, String words) throws IOException {
        return ImageIO.read(named(demo, words).toFile());
    }

    private static double meanLevel(BufferedImage film) {
        int[] levels = film.getRaster().getSamples(0, 0, film.getWidth(), film.getHeight(), 0, (int[]) null);
        return IntStream.of(levels).average().orElseThrow();
    }
}
