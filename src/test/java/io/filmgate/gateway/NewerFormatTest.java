package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.UsageLog;
import io.filmgate.support.FileOperations;
import io.filmgate.support.MountGuard;
import io.filmgate.support.OutageException;
import io.filmgate.support.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A home that a later release has used. Each store names the file that it cannot read, and leaves it as it is. */
class NewerFormatTest extends ListenerTestBase {
    private static final String NEWER = "{\"format\":99,\"unknown\":true}\n";

    private Path write(String name, String text) throws IOException {
        Path file = home.root.resolve("data").resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    @Test
    void aKeyIsNeitherUsedAgainNorSwept() throws Exception {
        Path key = write("keys/" + Sha256.hex("order-1".getBytes(StandardCharsets.UTF_8)), NEWER);
        Path damaged = write("keys/" + Sha256.hex(new byte[0]), "{");
        try (HomeContext opened = HomeContext.open(home.home())) {
            IdempotencyKeyStore keys = new IdempotencyKeyStore(opened.store());
            assertThatThrownBy(() -> keys.find("order-1", "content")).hasMessageContainingAll("keys/", "format 99");
            keys.sweep();
        }
        assertThat(key).hasContent(NEWER);
        assertThat(damaged).doesNotExist();
    }

    @Test
    void anUnansweredPrintStopsTheStart() throws Exception {
        Path file = write("listener/unanswered/job.json", NEWER);
        assertThatThrownBy(this::start).hasMessageContaining("unanswered/job.json: format 99");
        assertThat(file).hasContent(NEWER);
    }

    @Test
    void theUsageLogGivesNoFiguresThatLeaveLinesOut() throws Exception {
        Path file = write("usage.log", NEWER);
        assertThatThrownBy(() -> UsageLog.of(home.home(), FileOperations.REAL).forEach(entry -> {}))
                .hasMessageContaining("usage.log: format 99");
        assertThat(file).hasContent(NEWER);
    }

    @Test
    void theRecordOfMountsIsNotWrittenAgain() throws Exception {
        Path file = write("folders.txt", "format 2\n");
        assertThatThrownBy(() -> new MountGuard(home.root, file).check(home.inbox, true))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("folders.txt: format 2");
        assertThat(file).hasContent("format 2\n");
    }
}
