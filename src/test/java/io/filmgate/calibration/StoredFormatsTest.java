package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.RecordedReport;
import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.calibration.wedge.WedgeState;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.config.Home;
import io.filmgate.testing.Films;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Release 1 wrote the fixture, from a simulated printer. Never write it again: sites have files like it. */
class StoredFormatsTest {
    private static final Path FIXTURE = Path.of("src/test/resources/release-1-curves");

    @Test
    void whatRelease1KeptStillOpens(@TempDir Path root) throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURE)) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve("data").resolve(FIXTURE.relativize(file)));
            }
        }
        Files.createDirectories(root.resolve("etc"));
        Files.writeString(root.resolve(Home.PRINTERS_FILE), Films.section("WARD", 1, "Calibrate = true"));
        Home home = Home.read(root, List.of());

        CalibrationStatus status = new CalibrationService(home)
                .status(home.config().printer("WARD"))
                .orElseThrow();
        assertThat(status.id()).isEqualTo("20261225-1-ec30");
        assertThat(status.verdict()).isEqualTo("pass");
        assertThat(status.conditions()).isEqualTo(new PrintConditions("BLUE FILM", "", "300", "", 2000, 10));
        assertThat(new WedgeStore(home, "WARD").plan(status.wedge()).levels()).hasSize(33);

        assertThat(new CurveRegenerator(home).regenerate()).isEmpty();
        assertThat(root.resolve("outbox/curves/printer/WARD.correction.csv"))
                .content()
                .contains("\n2048,2741\n");
        assertThat(root.resolve("outbox/curves/verify/WARD.html")).content().contains("Drift since earlier");
        assertThat(RecordedReport.all(home, new Device("printer", "WARD")))
                .extracting(report -> report.kind() + (report.id().isEmpty() ? ", verdict only" : ", kept"))
                .containsExactlyInAnyOrder("printer, kept", "verify, kept", "verify, verdict only");
    }

    @Test
    void keptCurvesOfFormat2Regenerate(@TempDir Path folder) throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder);
        Path fixture = Path.of("src/test/resources/kept-curves-2");
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(file, bench.root.resolve("data").resolve(fixture.relativize(file)));
            }
        }
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.output("monitor/chosen.gsdf.txt")).content().contains(": 0.5", ": 2 - 310");
        assertThat(bench.output("monitor/migrated.gsdf.txt")).content().contains(": 1 - 300");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "calibration/LAB/in-force.json",
                "calibration/LAB/ID.json",
                "drift/printer/LAB.json",
                "curves/format.json"
            })
    void newReadingsReplaceNothingThatALaterReleaseWrote(String name, @TempDir Path folder) throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder, "Calibrate = true");
        String readings = SimulatedPrinter.LINEAR.readings();
        bench.drop("printer", "LAB.lut", readings);
        Files.writeString(bench.root.resolve("data/" + name.replace("ID", bench.idInForce())), "{\"format\": 99}");
        Map<Path, String> before = bench.everyFile();
        assertThatThrownBy(() -> bench.drop("printer", "LAB.lut", "# again\n" + readings))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refused -> assertThat(refused.code()).isEqualTo(ProblemCode.NEWER_FORMAT));
        assertThat(bench.everyFile()).isEqualTo(before);
    }

    @Test
    void aWedgeOfALaterReleaseIsNeitherReadNorClosed(@TempDir Path folder) throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder, "Calibrate = true");
        WedgePlanner planner = new WedgePlanner(bench.home, bench.printer);
        WedgePlan plan = planner.plan(false, Map.of());
        planner.issue(plan);
        for (String kind : List.of("wedge-states", "wedges")) {
            Path file = Files.createDirectories(bench.root.resolve("data/calibration/LAB/" + kind))
                    .resolve(plan.id() + ".json");
            Files.writeString(file, "{\"format\": 99}");
            assertThatThrownBy(() -> new WedgeStore(bench.home, "LAB").close(plan.id()))
                    .hasMessageContainingAll(kind + "/" + plan.id(), "format 99");
            assertThat(file).hasContent("{\"format\": 99}");
        }
    }

    @Test
    void aWedgesStateOfFormat1Opens() throws IOException {
        assertThat(CalibrationFiles.read(
                        Path.of("src/test/resources/wedge-states-1/V20261225-C8A2F8.json"), WedgeState.class))
                .contains(new WedgeState(1, "20261226-2-ab12", false));
    }
}
