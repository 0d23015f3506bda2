package io.filmgate.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
    private static final String SECRET = "\"p\u00e4ss # word\"";

    @TempDir
    Path root;

    @BeforeEach
    void writeSecret() throws IOException {
        Files.createDirectory(root.resolve("etc"));
        Files.writeString(root.resolve("secret"), "\uFEFF" + SECRET + "\r\n\r\n");
    }

    @Test
    void theEnvironmentComesBetweenTheFileAndTheCommandLine() throws IOException {
        Settings settings = read(
                "filmgate.keep = 1d\nfilmgate.settle = 1m\nfilmgate.http.token = kept\nbroker.url = here",
                Map.of(
                        "FILMGATE_KEEP", "2d",
                        "FILMGATE_SETTLE", "2m",
                        "FILMGATE_HTTP_TOKEN", "",
                        "FILMGATE_LDAP_BIND_PASSWORD", SECRET,
                        "FILMGATE_BROKER_URL", "there",
                        "FILMGATE_HOME", "/srv",
                        "FILMGATE_HTTP_PROT", "1"),
                "filmgate.settle=3m");

        assertThat(settings.duration(Setting.KEEP)).isEqualTo(Duration.ofDays(2));
        assertThat(settings.duration(Setting.SETTLE)).isEqualTo(Duration.ofMinutes(3));
        assertThat(settings.text(Setting.HTTP_TOKEN)).isEqualTo("kept");
        assertThat(settings.text(Setting.LDAP_BIND_PASSWORD)).isEqualTo(SECRET);
        assertThat(settings.all()).containsEntry("broker.url", "there");
        assertThat(settings.warnings()).singleElement().asString().contains("did you mean FILMGATE_HTTP_PORT?");
        assertThatThrownBy(() -> read("", Map.of("FILMGATE_KEEP", "long"))).hasMessageStartingWith("FILMGATE_KEEP: ");
    }

    @Test
    void everySettingHasAVariableOfItsOwn() {
        assertThat(Stream.of(Setting.values())
                        .map(setting -> Settings.variableOf(setting.key()))
                        .flatMap(name -> Stream.of(name, name + "_FILE")))
                .doesNotHaveDuplicates()
                .doesNotContain("FILMGATE_HOME", "FILMGATE_JAVA_OPTS");
    }

    @Test
    void aSecretComesFromAFile() throws IOException {
        Settings settings = read(
                "filmgate.http.token-file = secret\nbroker.password-file = secret\nreport-file = none",
                Map.of("FILMGATE_LDAP_BIND_PASSWORD_FILE", root + "/secret"));

        assertThat(settings.all())
                .containsEntry("filmgate.http.token", SECRET)
                .containsEntry("filmgate.ldap.bind-password", SECRET)
                .containsEntry("broker.password", SECRET)
                .containsEntry("report-file", "none");
        assertThat(settings.warnings()).isEmpty();
    }

    @Test
    void theCommandLineOutranksTheFileWithASitesOwnSecretToo() throws IOException {
        Files.writeString(root.resolve("old"), "old");
        for (String line : List.of("broker.password-file = old", "broker.password = old")) {
            assertThat(read(line, Map.of(), "broker.password-file=secret").all())
                    .containsEntry("broker.password", SECRET);
        }
    }

    @Test
    void aSecretThatIsMissingEmptyOrGivenTwiceStopsTheStart() throws IOException {
        Files.writeString(root.resolve("empty"), "\n");
        Files.writeString(root.resolve("two"), "hidden\nwords\n");
        for (String file : List.of("missing", "empty", "two")) {
            assertThatThrownBy(() -> read("filmgate.http.token-file = " + file, Map.of()))
                    .hasMessageContainingAll("line 1", root.resolve(file).toString())
                    .hasMessageNotContaining("hidden");
        }
        assertThatThrownBy(() -> read("", Map.of("FILMGATE_HTTP_TOKEN", "a", "FILMGATE_HTTP_TOKEN_FILE", "secret")))
                .hasMessageContaining("cannot go with");
    }

    @Test
    void aPrintersSecretsComeFromFiles() throws IOException {
        PrintersConfig config = PrintersConfig.parse(TextFile.of("""
                [OFFICE]
                IppUri = ipps://office.example/ipp/print
                IppUser = us
                IppPasswordFile = secret
                PrivateKeyPasswordFile = secret
                [LOST]
                IppUri = ipps://office.example/ipp/print
                IppUser = us
                IppPasswordFile = missing
                """, "printers.cfg"), root);

        PrinterProfile office = config.printer("OFFICE");
        assertThat(List.of(
                        office.ipp().orElseThrow().password(),
                        office.tls().orElseThrow().privateKeyPassword()))
                .containsOnly(SECRET);
        assertThat(office.problems()).isEmpty();
        assertThat(config.warnings()).isEmpty();
        assertThat(config.printer("LOST").problems()).singleElement().asString().contains("line 9", "missing");
    }

    private Settings read(String lines, Map<String, String> environment, String... overrides) throws IOException {
        return Settings.read(
                Files.writeString(root.resolve(Home.SETTINGS_FILE), lines), environment, List.of(overrides));
    }
}
