package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.testing.SimulatedPrinter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Readings that name no wedge, or leave out or mistype their light. */
class WaitingWedgeTest {
    private static final String SHEET = sheet(SimulatedPrinter.LINEAR.readings());
    private static final String CORRECTED = sheet(SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0));

    private CalibrationFixture bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new CalibrationFixture(folder, "Calibrate = true");
    }

    @Test
    void readingsTakeTheWaitingWedgesConditionsAndCloseIt() throws IOException {
        WedgePlan wedge = print(false, Map.of("max-density", "3.00"));
        bench.drop("printer", "LAB.csv", "lum 2000\n" + SHEET);
        assertThat(bench.status().conditions()).isEqualTo(wedge.conditions());
        assertThat(new WedgeStore(bench.home, "LAB").open()).isEmpty();

        String id = bench.idInForce();
        bench.drop("printer", "LAB.csv", "lum 2000\n" + SHEET);
        assertThat(bench.idInForce()).as("the same file again").isEqualTo(id);
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.output("printer/LAB.html")).content().contains("10 cd/m², added (from wedge " + wedge.id());

        print(true, Map.of());
        bench.drop("verify", "LAB.csv", CORRECTED);
        assertThat(bench.status().verdict()).isEqualTo("pass");
        assertThat(new WedgeStore(bench.home, "LAB").open()).isEmpty();
    }

    @Test
    void lightThatIsFarFromTheWedgesOrTheLastCalibrationsIsAskedAbout() throws IOException {
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", "lum 2000\n" + SHEET))
                .hasMessageContaining("no ambient light is given");
        WedgePlan wedge = print(false, Map.of());
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", "lum 200\n" + SHEET))
                .hasMessageContainingAll("illumination is 200", wedge.id() + " had 2000 and 10", "confirm");
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", "amb 1\n" + SHEET))
                .hasMessageContaining("ambient light 1 ");
        bench.drop("printer", "LAB.csv", "lum 2400\namb 8\n" + SHEET);

        String later = sheet(SimulatedPrinter.GAMMA_DARK.readings());
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", "lum 2400\n" + later))
                .hasMessageContaining(bench.idInForce() + " had 2400 and 8");
        assertThatThrownBy(() -> bench.drop("verify", "LAB.csv", "lum 240\n" + CORRECTED))
                .hasMessageContaining("had 2400 and 8");
        bench.drop("printer", "LAB.csv", "# confirm: yes\nlum 2400\n" + later);
        assertThat(bench.status().conditions().ambient()).isZero();
    }

    @Test
    void ofWedgesThatDifferAPersonChooses() throws IOException {
        WedgePlan first = print(false, Map.of("max-density", "2.80"));
        WedgePlan second = print(false, Map.of("illumination", "3000"));
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", SHEET))
                .hasMessageContainingAll(first.id(), second.id());
        bench.drop("printer", "LAB.csv", "# max density: 2.8\n" + SHEET);
        assertThat(bench.status().wedge()).isEqualTo(first.id());
    }

    @Test
    void aWaitingWedgeDoesNotVouchForACorrectedFilm() throws IOException {
        bench.calibrateQuickly(SimulatedPrinter.LINEAR.readings());
        print(false, Map.of());
        assertThatThrownBy(() -> bench.drop("printer", "LAB.csv", CORRECTED))
                .hasMessageContaining("would undo the correction");
    }

    private WedgePlan print(boolean verify, Map<String, String> options) throws IOException {
        WedgePlanner planner = new WedgePlanner(bench.home, bench.printer);
        WedgePlan plan = planner.plan(verify, options);
        planner.issue(plan);
        return plan;
    }

    private static String sheet(String readings) {
        return "Level,Density\n"
                + readings.substring(readings.indexOf("\n0 ") + 1).replace(' ', ',');
    }
}
