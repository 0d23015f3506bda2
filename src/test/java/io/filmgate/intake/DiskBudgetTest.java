package io.filmgate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.support.FileOperations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DiskBudgetTest {
    @Test
    void anUploadStopsAtTheRoomThatPrintingAndComposingNeed() throws Exception {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        DiskBudget budget =
                new DiskBudget(Path.of(""), new FileOperations(() -> {}, disk -> (74L << 20) - written.size()));
        try (DiskBudget.Reservation composing = budget.open()) {
            composing.reserve(6 << 20);

            assertThatThrownBy(() -> budget.limit(new ByteArrayInputStream(new byte[8 << 20]))
                            .transferTo(written))
                    .isInstanceOf(DiskBudget.NoSpaceException.class)
                    .hasMessage("keeping it needs at least 69 MB of disk, and 68 MB are free");
        }
        assertThat(written.size()).isBetween(3 << 20, 5 << 20);
    }
}
