package io.filmgate.calibration;

import static io.filmgate.calibration.qc.QcResult.Verdict.BASELINE;
import static io.filmgate.calibration.qc.QcResult.Verdict.DRIFT;
import static io.filmgate.calibration.qc.QcResult.Verdict.FAIL;
import static io.filmgate.calibration.qc.QcResult.Verdict.PASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.admin.record.YearRecordCsv;
import io.filmgate.admin.record.YearRecordPdf;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStatus;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.qc.QcLog;
import io.filmgate.calibration.qc.QcResult;
import io.filmgate.calibration.qc.TypedCheck;
import io.filmgate.calibration.qc.YearRecord;
import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.config.Home;
import io.filmgate.testing.SimulatedPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutineQcTest {
    private static final Device MONITOR = new Device("monitor", "Room 3/left");
    private static final String USUAL = "0.20 1.20 2.20 3.00";

    private CalibrationFixture bench;
    private Device printer;
    private QcLog log;

    /** The baseline then runs over the turn of a year. */
    @BeforeEach
    void startOn28December(@TempDir Path folder) throws IOException {
        bench = new CalibrationFixture(folder, "Calibrate = true");
        bench.clock.shift(Duration.between(
                bench.clock.now(), LocalDateTime.of(2025, 12, 28, 12, 0).atZone(ZoneId.systemDefault())));
        printer = Device.of(bench.printer);
        log = new QcLog(bench.home, printer);
    }

    private static TypedCheck typed(String test, String readings, String note) {
        return new TypedCheck(test, "", List.of(readings.split(" ")), false, note, "ada");
    }

    private QcResult today(String readings) throws IOException {
        return log.add(typed("constancy", readings, ""));
    }

    private QcResult nextDay(String readings) throws IOException {
        bench.clock.shift(Duration.ofDays(1));
        return today(readings);
    }

    /** Its means are the usual densities. */
    private void baseline() throws IOException {
        for (String film : List.of("0.21 1.24 2.20 3.05", "0.19 1.16 2.20 2.95", USUAL, USUAL, USUAL)) {
            assertThat(nextDay(film).verdict()).isEqualTo(BASELINE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.23 1.35 2.50 3.25, PASS, ''",
        "0.10 1.05 1.90 2.75, PASS, ''",
        "0.24 1.20 2.20 3.00, FAIL, Base plus fog is 0.04 above",
        "0.20 1.36 2.36 3.00, FAIL, Mid-density is 0.16 above its operating level of 1.20",
        "0.20 1.04 2.04 3.00, FAIL, Mid-density is 0.16 below",
        "0.20 1.28 2.12 3.00, FAIL, Density difference is 0.16 below its operating level of 1.00",
        "0.20 1.20 2.20 2.74, FAIL, Maximum density is 0.26 below"
    })
    void aFilmPassesAtItsLimitsAndFailsPastThem(String film, QcResult.Verdict verdict, String finding)
            throws IOException {
        baseline();
        QcResult result = nextDay(film);
        assertThat(result.figures()).extracting(QcResult.Figure::level).containsExactly(0.2, 1.2, 1.0, 3.0);
        assertThat(result.verdict()).isEqualTo(verdict);
        assertThat(result.findings()).hasSize(verdict == PASS ? 0 : 1).allMatch(said -> said.startsWith(finding));
    }

    @Test
    void threeDaysThatMoveOneWayAreFlaggedButNotThreeFilmsOfOneDay() throws IOException {
        baseline();
        assertThat(nextDay("0.20 1.22 2.22 3.00").verdict()).isEqualTo(PASS);
        assertThat(today("0.20 1.23 2.23 3.00").verdict()).isEqualTo(PASS);
        assertThat(nextDay("0.20 1.27 2.27 3.00").findings())
                .containsExactly("Mid-density has risen over three days: 1.20, 1.23, 1.27.");
        assertThat(nextDay("0.20 1.26 2.26 2.98").verdict()).isEqualTo(PASS);
        assertThat(nextDay("0.20 1.26 2.26 2.95").verdict()).isEqualTo(DRIFT);
        nextDay(USUAL);
        nextDay("0.20 1.21 2.21 3.00");
        assertThat(nextDay("0.20 1.22 2.22 3.00").verdict())
                .as("within the noise")
                .isEqualTo(PASS);
    }

    @Test
    void aSlipInTheFirstDaysIsNamedAndCanBeStruckOut() throws IOException {
        nextDay(USUAL);
        nextDay(USUAL);
        QcResult slip = nextDay("0.20 1.20 2.20 3.90");
        assertThat(slip.findings()).singleElement().asString().startsWith("Maximum density is 0.90 above the median");
        log.strikeOut(slip.entry().id(), "ben", "mistyped");
        for (String film : List.of(USUAL, USUAL, USUAL)) {
            assertThat(nextDay(film).verdict()).isEqualTo(BASELINE);
        }
        assertThat(nextDay(USUAL).figures().get(3).level()).isEqualTo(3.0);
        assertThat(today(USUAL)).isEqualTo(log.last("constancy").orElseThrow());
        assertThat(log.results()).hasSize(7);
    }

    @Test
    void newLevelsAndNewLimitsLeaveEarlierVerdictsAlone() throws IOException {
        baseline();
        String shifted = "0.20 1.40 2.40 3.00";
        nextDay(shifted);
        log = new QcLog(bench.home("filmgate.qc.mid-density-limit=0.2"), printer);
        nextDay(shifted);
        log.add(new TypedCheck("constancy", "", List.of(shifted.split(" ")), true, "new film batch", "ada"));
        assertThat(log.results().subList(5, 8)).extracting(QcResult::verdict).containsExactly(FAIL, PASS, BASELINE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "printer | 1.00 1.05 1,00 0.95 1.00 | 10 | PASS",
                "printer | 1.00 1.00 1.10 1.00 1.22 | 20 | FAIL",
                "monitor | 70 100 100 100 110 100 100 100 120 | 30 | PASS",
                "monitor | 90 100 100 100 95 100 100 100 131 | 31 | FAIL"
            })
    void uniformityHasAFigureAndAVerdict(String type, String readings, double percent, QcResult.Verdict verdict)
            throws IOException {
        QcResult result = new QcLog(bench.home, new Device(type, "LAB")).add(typed("uniformity", readings, ""));
        assertThat(result.figures().get(0).value()).isCloseTo(percent, within(1e-6));
        assertThat(result.verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "printer | constancy | 3.00 2.20 1.20 0.20 | Mid-density, 2.2, is no darker",
                "printer | constancy | 0.20 120 2.20 3.00 | Mid-density: 120 cannot be a density",
                "printer | constancy | 0.20 1.20 NaN 3.00 | High density: \"NaN\" is not a number",
                "printer | uniformity | 1 1 1 1 | takes 5 readings, not 4",
                "monitor | uniformity | 1,200 9 9 9 9 9 9 9 9 | Top left: 1,200 can be read in two ways",
                "monitor | constancy | 1 2 3 4 | a monitor has no test"
            })
    void whatCannotBeIsRefusedByName(String type, String test, String readings, String message) {
        assertThatThrownBy(() -> new QcLog(bench.home, new Device(type, "LAB")).add(typed(test, readings, "")))
                .hasMessageContaining(message);
        assertThat(bench.root.resolve("data/qc")).doesNotExist();
    }

    @Test
    void aTestIsDueAfterItsIntervalOrAFailure() throws IOException {
        assertThat(due(printer)).isEmpty();
        baseline();
        assertThat(due(printer)).isEmpty();
        today("0.20 1.20 2.20 3.01");
        nextDay("0.30 1.20 2.20 3.00");
        bench.calibrateQuickly(SimulatedPrinter.LINEAR.readings());
        assertThat(due(printer)).containsExactly("constancy", "conformance");
        today(USUAL);
        bench.drop("verify", "LAB.lut", SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0));
        new QcLog(bench.home, MONITOR).add(typed("uniformity", "9 9 9 9 9 9 9 9 9", ""));
        assertThat(due(printer)).isEmpty();
        bench.clock.shift(Duration.ofDays(1));
        assertThat(due(printer)).containsExactly("constancy");
        bench.clock.shift(Duration.ofDays(364));
        assertThat(due(printer)).containsExactly("constancy", "conformance");
        assertThat(due(MONITOR)).containsExactly("uniformity");
        new DeviceStore(bench.home).setRetired(MONITOR, true);
        assertThat(due(MONITOR)).isEmpty();
    }

    private List<String> due(Device device) throws IOException {
        return DeviceStatus.of(bench.home, device).checks().stream()
                .filter(DeviceStatus.Check::due)
                .map(DeviceStatus.Check::test)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"'{\"format\": 99}', needs a later Filmgate", "'{\"format\": 1, \"entr', damaged"})
    void aYearThatCannotBeReadIsNamedAndNeverReplaced(String content, String message) throws IOException {
        today(USUAL);
        Path file = Files.writeString(bench.root.resolve("data/qc/printer/lab/checks/2025.json"), content);
        assertThatThrownBy(() -> nextDay(USUAL)).hasMessageContainingAll("2025.json", message);
        assertThat(DeviceStatus.of(bench.home, printer).damage()).contains(message);
        assertThat(file).hasContent(content);
    }

    @Test
    void aYearsExportsHoldItsRecordAndKeepTextAsText() throws IOException {
        baseline();
        bench.clock.shift(Duration.ofDays(1));
        log.add(typed("constancy", "0.20 1.40 2.40 3.00", "=1+1, \"new\" batch"));
        log.add(typed("uniformity", "1.00 1.02 1.00 1.00 1.00", "放射科 " + "w".repeat(1000)));
        bench.drop("verify", "LAB.lut", SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0));
        ReportArchive archive = new ReportArchive(bench.home, printer);
        archive.signOff(archive.list().get(0).id(), "Zoë", "@fit");

        YearRecord record = YearRecord.of(bench.home, printer, 2026);
        assertThat(record.years()).containsExactly(2025, 2026);
        assertThat(YearRecordCsv.of(bench.home, record))
                .hasLineCount(1 + 3 + 1 + 1)
                .contains("2026-01-03,LAB,constancy,fail,0.2,0.2,0.03,1.4,1.2,0.15,1,1,0.15,3,3,0.25,")
                .contains(",\"'=1+1, \"\"new\"\" batch\",ada,", ",\"'@fit\",", ",\"Zoë\",\"2026-01-03T");
        assertThat(pdfText(record))
                .contains("Quality control of printer LAB, 2026", "Constancy films: 2 baseline, 1 fail")
                .contains("2026-01-03 0.20 1.40 2.40 3.00 1.00 FAIL", "Zoë,", "@fit", "Density spread 2.0%")
                .doesNotContain("2025-12-31");
    }

    private String pdfText(YearRecord record) throws IOException {
        try (PDDocument pdf = Loader.loadPDF(YearRecordPdf.of(bench.home, record))) {
            return new PDFTextStripper().getText(pdf);
        }
    }

    /** Never write the fixture again: sites have files like it. */
    @Test
    void aRecordOfFormat1Opens() throws IOException {
        PathUtils.copyDirectory(
                Path.of("src/test/resources/qc-1"), Files.createDirectories(bench.root.resolve("data/qc")));
        Home home = bench.home;
        assertThat(new DeviceStore(home).all()).containsExactly(printer, MONITOR);
        assertThat(log.results())
                .extracting(result -> result.verdict().word())
                .containsExactly(
                        "baseline", "baseline", "baseline", "baseline", "baseline", "struck-out", "fail", "baseline");
        YearRecord record = YearRecord.of(home, MONITOR, 2026);
        assertThat(pdfText(record)).contains("Room 3/left", "Deviation from the median 10.0%", "0=1; 255=300");
        ReportArchive archive = new ReportArchive(home, MONITOR);
        assertThat(archive.page(archive.list().get(0))).contains("Signed off by <strong>ada");
    }
}
