package io.filmgate.gather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.support.FileOperations;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyHistoryTest {
    @Test
    void aFileOfALaterReleaseIsNeitherReplacedNorSwept(@TempDir Path folder) throws IOException {
        Path newer = Files.writeString(folder.resolve("a.json"), "{\"format\":99}");
        Path damaged = Files.writeString(folder.resolve("b.json"), "{");
        StudyHistory history =
                new StudyHistory(folder, TimeSource.SYSTEM, FileOperations.REAL, job -> Optional.empty());
        assertThatThrownBy(() -> history.add("a", "job", List.of(), List.of(), List.of()))
                .hasMessageContaining("a.json: format 99");
        history.sweep();
        assertThat(newer).hasContent("{\"format\":99}");
        assertThat(damaged).doesNotExist();
    }
}
