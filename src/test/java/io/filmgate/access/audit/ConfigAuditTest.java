package io.filmgate.access.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.config.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigAuditTest {
    @TempDir
    Path root;

    private void look(boolean accepted, String... overrides) throws IOException {
        Home home = Home.read(root, List.of(overrides));
        new ConfigAudit(home, new AuditLog(home)).recordChanges(accepted);
    }

    @Test
    void eachChangeIsRecordedOnceAndWithoutItsValue() throws IOException {
        Path printers = Files.createDirectories(root.resolve("etc")).resolve("printers.cfg");
        Files.writeString(printers, "[[COMMUNICATION]]\n");
        look(true);
        Path rules =
                Files.writeString(Files.createDirectory(root.resolve("routes")).resolve("rules.yaml"), "[]");
        look(true, "filmgate.http.token=sesame");
        assertThat(root.resolve("data/audit/configuration.json")).content().doesNotContain("sesame");
        Files.writeString(printers, "[[COMMUNICATION]]\n[A]\n");
        look(false, "filmgate.http.token=sesame");
        Files.delete(rules);
        look(true, "filmgate.http.token=other");
        look(true, "filmgate.http.token=other");
        assertThat(Files.readAllLines(root.resolve("data/audit.log")))
                .noneMatch(text -> text.contains("sesame"))
                .map(text -> AuditLine.parse(text).orElseThrow())
                .map(line -> String.join(" ", line.subject(), line.detail(), line.outcome()))
                .containsExactly(
                        "filmgate.http.token added ok",
                        "routes/rules.yaml added ok",
                        "etc/printers.cfg changed refused",
                        "filmgate.http.token changed ok",
                        "routes/rules.yaml removed ok");
    }
}
