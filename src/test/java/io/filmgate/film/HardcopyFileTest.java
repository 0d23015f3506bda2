package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.pixels.HardcopyFile;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.SampleRows;
import io.filmgate.support.BackgroundSync;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HardcopyFileTest {
    private static final int COLUMNS = 1001;

    /** Blank and noisy bands take turns, so that deflating is switched off and on. */
    private static void fill(int row, short[] values, int bandRows) {
        Random noise = new Random(row);
        for (int column = 0; column < values.length; column++) {
            values[column] = (short) (row / bandRows % 2 == 0 ? HardcopyWriter.WHITE : noise.nextInt(4096));
        }
    }

    private static HardcopyImage write(HardcopyFile file, int rows, int bandRows) throws IOException {
        return new HardcopyWriter(Films.newId(), Films.PATIENT, COLUMNS, rows, "")
                .write(file, (row, values) -> fill(row, values, bandRows));
    }

    @Property(tries = 12, seed = "19")
    void whatIsReturnedIsWhatTheFileHolds(
            @ForAll boolean deflated,
            @ForAll @IntRange(min = 1, max = 3000) int rows,
            @ForAll @IntRange(min = 1, max = 900) int bandRows)
            throws IOException {
        Path path = Files.createTempFile("hardcopy", ".dcm");
        try {
            BackgroundSync sync = new BackgroundSync();
            HardcopyImage returned = write(new HardcopyFile(path, deflated, Optional.of(sync)), rows, bandRows);
            sync.await();

            assertThat(Files.size(path)).isEven();
            assertThat(returned.pixels())
                    .isEqualTo(HardcopyImage.read(path, "file").pixels())
                    .isEqualTo(HardcopyImage.readKnownWhole(path, "file").pixels());
            short[] expected = new short[COLUMNS];
            try (SampleRows read = SampleRows.ofGrey(returned)) {
                for (int row = 0; row < rows; row++) {
                    fill(row, expected, bandRows);
                    int[] got = read.next();
                    assertThat(IntStream.range(0, COLUMNS).allMatch(at -> got[at] == expected[at]))
                            .as("row " + row)
                            .isTrue();
                }
            }
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void dcmtkInflatesADeflatedFileToTheSamePixels(@TempDir Path folder) throws Exception {
        write(new HardcopyFile(folder.resolve("deflated"), true, Optional.empty()), 2000, 400);
        HardcopyImage plain = write(HardcopyFile.plain(folder.resolve("plain")), 2000, 400);
        Dcmtk.run(folder, "dcmconv", "+te", "deflated", "inflated");
        HardcopyImage inflated = HardcopyImage.read(folder.resolve("inflated"), "inflated");
        try (InputStream ours = plain.file().open(plain.pixels().offset());
                InputStream theirs = inflated.file().open(inflated.pixels().offset())) {
            assertThat(Arrays.mismatch(theirs.readAllBytes(), ours.readAllBytes()))
                    .isEqualTo(-1);
        }
    }
}
