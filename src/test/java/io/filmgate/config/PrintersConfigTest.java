package io.filmgate.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintersConfigTest {
    private static PrintersConfig parse(String text) throws IOException {
        return PrintersConfig.parse(TextFile.of(text, "printers.cfg"), Path.of("/site"));
    }

    @Test
    void readsAFileAsPeopleTypeIt() throws IOException {
        PrintersConfig config = parse("""
                \uFEFF[[ general ]]
                [Database]
                directory = "my db"  # moved
                [[COMMUNICATION]]
                  [film 1]  # by the door
                  type=printer
                  HOSTNAME = localhost\t
                  Port = 104 # the usual
                  Port = 105
                  Aetitle = 'FILM'
                  FilmSizeID = A4\\
                     A3
                  Supports12Bit = No
                """);
        PrinterProfile printer = config.printer("Film 1");
        assertThat(List.of(printer.host(), printer.port(), printer.calledAeTitle(), printer.callingAeTitle()))
                .containsExactly("localhost", 104, "FILM", "DCMPSTAT");
        assertThat(printer.allowed("FilmSizeID")).containsExactly("A4", "A3");
        assertThat(printer.flags()).containsExactlyInAnyOrder(Flag.LUT_MATCH_REQUIRED, Flag.CAPTION);
        assertThat(config.directory("DATABASE", ".")).isEqualTo(Path.of("/site/my db"));
        assertThat(config.warnings()).containsExactly("printers.cfg, line 9: Port is given twice; line 8 counts");
    }

    @Test
    void aMistypedTypeIsUnderstoodOrNamed() throws IOException {
        String section = "[[COMMUNICATION]]\n[LAB]\nType = ";
        assertThat(parse(section + "PRINTER.").printer("").name()).isEqualTo("LAB");
        for (String asked : List.of("", "lab")) {
            assertThatThrownBy(() -> parse(section + "PRINTR").printer(asked))
                    .hasMessageContaining("line 3: [LAB] Type is \"PRINTR\", not PRINTER")
                    .hasMessageNotContaining("\"\"");
        }
    }

    @Test
    void aPresetMayEndInTxt(@TempDir Path home) throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("etc/presets")).resolve("Head.JOB.txt"), "printer LAB");
        Files.writeString(home.resolve("etc/presets/notes.txt"), "not a preset");
        assertThat(new ConfigFiles(home).presets()).containsOnlyKeys("HEAD");
    }

    @Test
    void aWrongValueStopsOnlyItsPrinter() throws IOException {
        PrintersConfig config =
                parse(Films.section("BAD", 99999, "UseTLS = ture", "Monochrom1 = true") + Films.section("GOOD", 104));
        assertThat(config.printer("").problems())
                .containsExactly(
                        "printers.cfg, line 2: [BAD] UseTLS must be true or false, not \"ture\"",
                        "printers.cfg, line 7: [BAD] Port must be a whole number from 1 to 65535, not \"99999\"");
        assertThat(config.printer("GOOD").problems()).isEmpty();
        assertThat(config.warnings()).singleElement().asString().endsWith("did you mean Monochrome1?");
    }

    @Test
    void aLineThatWouldLoseASettingIsAnError() {
        assertThatThrownBy(() -> parse("[LAB]\nPort 104\n"))
                .hasMessage("printers.cfg, line 2: write it as Port = VALUE");
        assertThatThrownBy(() -> parse("[LAB\n")).hasMessageContaining("line 1");
        assertThatThrownBy(() -> parse("[[GENERAL]]\n[FILMGATE]\nFormat = 2\n")).hasMessageContaining("later Filmgate");
    }

    @Test
    void dcmtksOwnFilesWorkAsTheyAre() throws IOException {
        Dcmtk.require("dcmprscu");
        for (String name : List.of("dcmpstat.cfg", "printers.cfg")) {
            Path file = Path.of("/etc/dcmtk", name);
            Assumptions.assumeTrue(Files.exists(file), "DCMTK's sample configuration is not in /etc/dcmtk");
            PrintersConfig config = PrintersConfig.read(file, Path.of("."));
            assertThat(config.printer("").name()).isEqualTo("IHEFULL");
            assertThat(config.printers()).flatMap(PrinterProfile::problems).isEmpty();
        }
    }

    @Test
    void settingsAreCheckedAndOverridden(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("settings"), "filmgate.keep = 2 d\r\nfilmgate.settle: 1.5s\r\nfilmgate.setle = 1s\r\n");
        Settings settings = Settings.read(file, List.of("filmgate.keep=90m"));
        assertThat(settings.duration(Setting.KEEP)).isEqualTo(Duration.ofMinutes(90));
        assertThat(settings.duration(Setting.SETTLE)).isEqualTo(Duration.ofMillis(1500));
        assertThat(settings.warnings()).singleElement().asString().contains("line 3", "did you mean filmgate.settle?");
        assertThatThrownBy(() -> Settings.read(file, List.of("filmgate.keep=7")))
                .hasMessageContaining("filmgate.keep must be a time");
    }

    @Test
    void theShippedSettingsShowTheRealDefaults(@TempDir Path folder) throws IOException {
        String shown = Files.readString(Path.of(Home.SETTINGS_FILE)).replace("#filmgate.", "filmgate.");
        assertThat(shown).contains(Stream.of(Setting.values()).map(Setting::key).toList());
        assertThat(Settings.read(Files.writeString(folder.resolve("settings"), shown), List.of())
                        .all())
                .isEqualTo(Settings.defaults().all());
    }
}
