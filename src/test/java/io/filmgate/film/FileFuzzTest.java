package io.filmgate.film;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.testing.Films;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files give a result or an error that names them, and nothing else. */
class FileFuzzTest {
    private static final int ROUNDS = 1500;

    @TempDir
    Path folder;

    private interface Parser {
        void read(Path file) throws IOException;
    }

    private void fuzz(byte[] sample, Parser parser) throws IOException {
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            try {
                parser.read(Files.write(folder.resolve("fuzzed"), Mutations.of(sample, seed)));
            } catch (BadInputException clear) {
                assertThat(clear).as("seed " + seed).hasMessageContaining("fuzzed");
                refused++;
            }
        }
        assertThat(refused).isBetween(ROUNDS / 50, ROUNDS - 1);
    }

    @Test
    void storedPrints() throws IOException {
        HardcopyImage image = Films.ramp(folder);
        fuzz(Files.readAllBytes(Path.of("data/samples/print/phantom.dcm")), file -> {
            Film film = StoredPrint.read(file, "fuzzed").film(id -> Optional.of(image));
            ViewingConditions.of(film.attributes());
            StoredPrintWriter.encode(film, Films.newId());
        });
    }

    @Test
    void hardcopyImages() throws IOException {
        fuzz(
                Files.readAllBytes(
                        Films.image(folder, 4, 4, (column, row) -> 9).file().path()),
                file -> HardcopyImage.read(file, "fuzzed").patient());
    }

    @Test
    void deflatedImages() throws IOException {
        fuzz(
                Files.readAllBytes(Path.of("data/samples/print/phantom-image-01.dcm")),
                file -> HardcopyImage.read(file, "fuzzed"));
    }

    @Test
    void commands() throws IOException {
        fuzz(
                Films.command(new ObjectId("1.2", "1.3", "1.4"), "copies 2", "priority LOW")
                        .getBytes(UTF_8),
                file -> SpoolCommand.read(file, "fuzzed"));
    }

    @Test
    void configurations() throws IOException {
        fuzz(
                Files.readAllBytes(Path.of("etc/printers.cfg")),
                file -> PrintersConfig.read(file, folder).warnings());
    }
}
