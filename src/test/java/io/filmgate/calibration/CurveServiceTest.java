package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.cli.CalibrationCommand;
import io.filmgate.cli.CurvesCommand;
import io.filmgate.testing.Run;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CurveServiceTest {
    private static final String LINEAR = SimulatedPrinter.LINEAR.readings();
    private static final String CORRECT = SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0);
    private static final String MONITOR = "max 255\namb 1\n0 1\n128 60\n255 300\n";

    private CalibrationFixture bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new CalibrationFixture(folder, "Calibrate = true");
    }

    @Test
    void onlyACurveThatReachesMaxAndEndsItsLineIsWhole() throws IOException {
        assertThat(bench.isWhole(MONITOR)).isTrue();
        assertThat(bench.isWhole(MONITOR + "# eof")).isTrue();
        assertThat(bench.isWhole(MONITOR.strip())).isFalse();
        assertThat(bench.isWhole("max 255\n0 1\n128 60\n")).isFalse();
        assertThat(bench.isWhole("max 255\n255 300\n128 60\n")).isFalse();
        assertThatThrownBy(() -> bench.isWhole("")).isInstanceOf(IncompleteInputException.class);
        assertThatThrownBy(() -> bench.isWhole("max 255\n0 dark\n")).isExactlyInstanceOf(BadInputException.class);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(LINEAR.replace("2048 1.600", "2048 1.060"), "line 20 (DDL 2048): 1.06 looks mistyped"),
                Arguments.of(LINEAR.replace("2048 1.600", "2048 1.540"), "line 20 (DDL 2048): 1.54 looks mistyped"),
                Arguments.of(LINEAR.replace("2048 1.600", "2048 16"), "line 20 (DDL 2048): 16 is no optical density"),
                Arguments.of(LINEAR.replace("\n0 3.000", "\n0 0.300"), "line 4 (DDL 0): 0.3 looks mistyped"),
                Arguments.of(LINEAR.replace("\n0 3.000", "\n0 4.000"), "line 4 (DDL 0): 4 looks mistyped"),
                Arguments.of(LINEAR.replace("4095 0.200", "4095 2.000"), "line 36 (DDL 4095): 2 looks mistyped"),
                Arguments.of(LINEAR.replace("2048 ", "20480 "), "line 20 (DDL 20480): the level is above max"),
                Arguments.of(LINEAR.substring(0, LINEAR.indexOf("3583")), "must run from level 0 to max 4095"),
                Arguments.of(SimulatedPrinter.LINEAR.readings(4095, 9, 2, () -> 0), "9 in all"),
                Arguments.of(
                        CalibrationFixture.readings(level -> 0.2 + 2.8 * level),
                        "line 4 (DDL 0): the densities run in the wrong"),
                Arguments.of(CalibrationFixture.readings(level -> 1.5 - 0.4 * level), "too small a range"),
                Arguments.of("# wedge: V20260101-ABCDEF\n" + CORRECT, "would undo the correction"),
                Arguments.of("# wedge: C20260101-ABCDEF\n# printer: WARD\n" + LINEAR, "was printed on \"WARD\""),
                Arguments.of(LINEAR.replace("lum 2000\n", ""), "lum 2000"),
                Arguments.of(CORRECT, "# confirm: yes"));
    }

    @ParameterizedTest
    @MethodSource
    void refusals(String text, String message) throws IOException {
        bench.calibrateQuickly(SimulatedPrinter.GAMMA_DARK.readings());
        Map<Path, String> before = bench.everyFile();
        assertThatThrownBy(() -> bench.drop("printer", "lab.csv", text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("lab.csv")
                .hasMessageContaining(message);
        assertThat(bench.everyFile()).isEqualTo(before);
    }

    @Test
    void readingsThatFollowTheGsdfReplaceACorrectionOnConfirmation() throws IOException {
        bench.drop("printer", "LAB.lut", LINEAR);
        bench.drop("printer", "LAB.txt", "# Confirm: YES\n" + CORRECT);
        Run run = command("LAB", "--confirm", bench.file(CORRECT));
        assertThat(run.out()).containsPattern("in force +\\d{8}-3-");
        assertThat(CalibrationFiles.files(bench.root.resolve("data/curves/printer")))
                .hasSize(1);
    }

    @Test
    void repeatingAnAcceptMakesNoSecondCalibration() throws IOException {
        bench.drop("printer", "LAB.lut", CORRECT);
        bench.drop("printer", "LAB.lut", CORRECT);
        assertThat(new CalibrationService(bench.home).history(bench.printer)).hasSize(1);
        assertThat(bench.report("printer/LAB").get("history")).hasSize(1);
    }

    @Test
    void withAMaximumAgeOfZeroNoCalibrationIsOverdue() throws IOException {
        bench.calibrateQuickly(LINEAR);
        bench.clock.shift(Duration.ofDays(100));

        assertThat(new CalibrationService(bench.home).overdueNotices()).hasSize(1);
        assertThat(new CalibrationService(bench.home("filmgate.calibration.max-age=0")).overdueNotices())
                .isEmpty();
    }

    @Test
    void rollbackRestoresTheTableAndRegenerationLeavesItAlone() throws IOException {
        bench.clock.shift(Duration.ofDays(-100));
        bench.drop("printer", "LAB.lut", LINEAR);
        String first = bench.idInForce();
        String table = Files.readString(bench.output("printer/LAB.correction.csv"));
        bench.drop("printer", "LAB.lut", SimulatedPrinter.GAMMA_DARK.readings());
        String second = bench.idInForce();
        assertThat(bench.output("printer/LAB.correction.csv")).content().isNotEqualTo(table);

        assertThat(command("LAB", "--use", "").err()).contains("--use is empty");
        assertThat(command("lab", "--rollback").out()).containsPattern("in force +" + first);
        assertThat(bench.output("printer/LAB.correction.csv")).hasContent(table);
        assertThat(command("LAB", "--rollback").err()).contains("no earlier calibration");

        Files.writeString(bench.root.resolve("data/curves/printer/LAB.lut"), CORRECT);
        Run regenerated = Run.of(new CurvesCommand(), "regenerate", "--home", bench.root);
        assertThat(regenerated.status()).isZero();
        assertThat(regenerated.err()).contains(first + " of LAB is overdue");
        assertThat(bench.idInForce()).isEqualTo(first);
        JsonNode report = bench.report("printer/LAB");
        assertThat(report.get("status").asText()).contains(first, "other readings");
        assertThat(report.get("warnings").toString()).contains("overdue");
        assertThat(command().out()).contains("OVERDUE");
        assertThat(command("LAB", "--use", second, "--json").out())
                .containsPattern(second + "\",\\s+\"inForce\" : true");
    }

    @Test
    void verificationJudgesTheRowsAndChangesNoCorrection() throws IOException {
        bench.calibrateQuickly(LINEAR);
        String id = bench.idInForce();
        bench.drop("verify", "LAB.lut", CORRECT);
        assertThat(bench.status().verdict()).isEqualTo("pass");
        String slip = CORRECT.replace("\n2168 1.07", "\n2168 1.12");
        assertThatThrownBy(() -> bench.drop("verify", "LAB.lut", slip))
                .hasMessageContainingAll("(DDL 2168): 1.12 looks mistyped", "suggest 1.07", "confirm");
        assertThat(bench.status().verdict()).isEqualTo("pass");
        assertThat(command("LAB", "--confirm", bench.file(slip), "--verify").status())
                .isZero();
        JsonNode report = bench.report("verify/LAB");
        assertThat(report.get("verdict").asText()).isEqualTo("fail");
        assertThat(report.at("/measured/worstLevel").asInt()).isEqualTo(2168);
        assertThat(bench.status().verdict()).isEqualTo("fail");
        assertThat(bench.idInForce()).isEqualTo(id);

        bench.calibrateQuickly(SimulatedPrinter.GAMMA_DARK.readings());
        new CurveRegenerator(bench.home("filmgate.calibration.density-tolerance=0.06")).regenerate();
        assertThat(bench.report("verify/LAB").get("verdict").asText()).isEqualTo("pass");
        assertThat(bench.report("verify/LAB").get("status").asText()).contains(id, "no longer in force");
        assertThat(bench.status().verdict()).isEqualTo("unverified");
        assertThatThrownBy(() -> bench.drop("verify", "WARD.lut", CORRECT)).hasMessageContaining("knows LAB");
    }

    @Test
    void oneBadKeptCurveStopsNoOtherAndItsLastExportStays() throws IOException {
        bench.drop("monitor", "a.lut", MONITOR);
        bench.drop("monitor", "b.lut", MONITOR);
        Files.writeString(bench.root.resolve("data/curves/monitor/a.lut"), "max 255\n0 1\n255 30000\n");
        Files.writeString(bench.root.resolve("data/curves/monitor/b.lut"), MONITOR.replace("300", "400"));
        Run run = Run.of(new CurvesCommand(), "regenerate", "--home", bench.root);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("monitor/a.lut: line 3 (DDL 255)", "4000");
        assertThat(bench.output("monitor/a.gsdf.txt")).content().contains(": 1 - 300");
        assertThat(bench.output("monitor/b.gsdf.txt")).content().contains(": 1 - 400");
    }

    @Test
    void ambientLightThatIsIncludedIsNotAddedAgain() throws IOException {
        bench.drop("monitor", "a.lut", "\"# Ambient: included\",\n" + MONITOR);
        assertThat(bench.report("monitor/a").at("/figures/minLuminance").asDouble())
                .isOne();
        assertThat(bench.output("monitor/a.html")).content().contains("included in the readings");
    }

    private Run command(Object... arguments) {
        return Run.of(
                new CalibrationCommand(),
                Stream.concat(Stream.of("--home", bench.root), Stream.of(arguments))
                        .toArray());
    }
}
