package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code filmgate print --accession}, with no gateway. */
class PrintOrderTest {
    @Test
    void previewsPrintsHoldsOrLeavesTheOrderQueued(@TempDir Path folder, @TempDir Path studies) throws Exception {
        Studies.write(studies, 1, 2, 1);
        try (TestHome home = new TestHome(folder);
                FolderPacs pacs = FolderPacs.start(studies)) {
            home.configure(Films.section("LAB", home.printer.port()) + pacs.section("PACS"));
            Path preview = folder.resolve("films.pdf");
            assertThat(print(folder, "A1", "--pacs", "PACS", "--preview", preview)
                            .status())
                    .isZero();
            assertThat(preview).isNotEmptyFile();
            assertThat(print(folder, "A1", "--patientid", "P2", "--preview", preview)
                            .err())
                    .contains("ID P2", "ID P1");

            Run printed = print(folder, "A1", "--series", "1");
            assertThat(printed.status()).as(printed.err()).isZero();
            assertThat(home.printer.films())
                    .singleElement()
                    .satisfies(film -> assertThat(film.images()).hasSize(2));

            assertThat(print(folder, "A1", "--patientid", "P2").err()).contains("held", "ID P1");
            Run early = print(folder, "A2");
            assertThat(early.status()).isEqualTo(ForegroundPrint.STILL_QUEUED);
            assertThat(early.err()).contains("has no images of the study yet");
            assertThat(home.queued()).hasSize(1);
            assertThat(home.printer.films()).hasSize(1);
        }
    }

    private static Run print(Path home, String accession, Object... more) {
        return Run.of(
                new Main(),
                Stream.concat(Stream.of("print", "--home", home, "--accession", accession), Stream.of(more))
                        .toArray());
    }
}
