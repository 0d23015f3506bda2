package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.report.KeptReport;
import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import io.filmgate.testing.Films;
import io.filmgate.testing.SimulatedPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportArchiveTest {
    private static final String CORRECT = SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0);

    private CalibrationFixture bench;

    @BeforeEach
    void makeHome(@TempDir Path folder) throws IOException {
        bench = new CalibrationFixture(folder, "Calibrate = true");
    }

    private static String monitor(int white) {
        return "max 255\n0 1\n255 " + white + "\n";
    }

    @Test
    void aVerificationOutlastsTheNextOneAndARollback() throws IOException {
        ReportArchive archive = new ReportArchive(bench.home, Device.of(bench.printer));
        bench.calibrateQuickly(SimulatedPrinter.LINEAR.readings());
        bench.drop("verify", "LAB.lut", CORRECT);
        bench.drop("verify", "LAB.lut", CORRECT);
        assertThat(archive.list()).hasSize(1);
        String first = archive.list().get(0).id();

        bench.clock.shift(Duration.ofDays(1));
        bench.calibrateQuickly("# confirm: yes\n" + SimulatedPrinter.GAMMA_DARK.readings());
        bench.drop("verify", "LAB.lut", "# confirm: yes\n" + SimulatedPrinter.LINEAR.readings());
        assertThat(archive.page(archive.report(first))).contains(">PASS<", "no longer in force", "Not signed off");

        new CalibrationService(bench.home).rollBack(bench.printer, "");
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(archive.list()).extracting(KeptReport::verdict).containsExactly("fail", "pass");
        KeptReport signed = archive.signOff(first, "<b>ada", "Fit for use");
        assertThat(archive.page(archive.report(first)))
                .contains(">PASS<", "Signed off by <strong>&lt;b&gt;ada", "Fit for use")
                .doesNotContain("no longer in force");
        assertThat(archive.file(first, signed.readingsFile())).hasContent(CORRECT);
        assertThatThrownBy(() -> archive.signOff(first, "ben", "")).hasMessageContaining("<b>ada has signed off");
    }

    @Test
    void namesThatDifferInCaseAreOneDeviceAndMayHoldASlash() throws IOException {
        bench.drop("monitor", "Büro 3/left.lut", monitor(300));
        bench.drop("monitor", "BÜRO 3/LEFT.txt", monitor(290));
        bench.drop("monitor", "büro 3/left.lut", monitor(280));
        assertThatThrownBy(() -> bench.drop("monitor", "Büro 3_left.lut", monitor(270)))
                .hasMessageContaining("would share its files with the monitor \"Büro 3/left\"");
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();

        Device device = new Device("monitor", "Büro 3/left");
        assertThat(new DeviceStore(bench.home).all()).containsExactly(Device.of(bench.printer), device);
        assertThat(new ReportArchive(bench.home, device).list()).hasSize(3);
        assertThat(bench.report("monitor/Büro 3_left").get("history")).hasSize(3);
        assertThat(bench.output("monitor/Büro 3_left.html")).content().contains("Monitor report: Büro 3/left");
        assertThat(FileOperations.names(bench.root.resolve("data/curves/monitor")))
                .containsExactly("Büro 3_left.lut");
    }

    @Test
    void aPrinterKeepsItsRecordWhenTheCaseOfItsNameChanges() throws IOException {
        bench.calibrateQuickly(SimulatedPrinter.LINEAR.readings());
        bench.drop("verify", "LAB.lut", CORRECT);
        Files.writeString(bench.root.resolve(Home.PRINTERS_FILE), Films.section("Lab", 1, "Calibrate = true"));
        Home home = bench.home();
        CalibrationStatus status = new CalibrationService(home)
                .status(home.config().printer("Lab"))
                .orElseThrow();
        assertThat(status.verdict()).isEqualTo("pass");
        assertThat(new ReportArchive(home, new Device("printer", "Lab")).list()).hasSize(1);
    }

    @Test
    void aHomeThatKeptAMonitorUnderTwoSpellingsOpensWithBoth() throws IOException {
        keepAsAnEarlierReleaseDid("Room", "2026-03-01T08:00:00Z", 300);
        keepAsAnEarlierReleaseDid("room", "2026-06-01T08:00:00Z", 250);
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();

        ReportArchive archive = new ReportArchive(bench.home, new Device("monitor", "ROOM"));
        List<KeptReport> reports = archive.list();
        assertThat(reports)
                .extracting(KeptReport::received)
                .containsExactly("2026-06-01T08:00:00Z", "2026-03-01T08:00:00Z");
        assertThat(archive.readings(reports.get(1).id())).containsEntry(255, 300.0);
        assertThat(bench.report("monitor/room").get("history")).hasSize(2);
        assertThat(bench.root.resolve("data/curves/monitor/Room.lut.old")).hasContent(monitor(300));

        bench.drop("monitor", "ROOM.lut", monitor(240));
        assertThat(bench.report("monitor/room").get("history")).hasSize(3);
    }

    private void keepAsAnEarlierReleaseDid(String name, String received, int white) throws IOException {
        Path file = Files.createDirectories(bench.root.resolve("data/curves/monitor"))
                .resolve(name + ".lut");
        Files.setLastModifiedTime(Files.writeString(file, monitor(white)), FileTime.from(Instant.parse(received)));
        MeasurementHistory.Entry entry = new MeasurementHistory.Entry(
                received,
                "",
                Sha256.hex(Files.readAllBytes(file)),
                "",
                "inconclusive",
                0,
                Collections.nCopies(35, 1.0));
        CalibrationFiles.keep(
                bench.root.resolve("data/drift/monitor"),
                name + ".json",
                Map.of("format", 1, "entries", List.of(entry)));
    }
}
