package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.curve.Gsdf;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrintJob.Purpose;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.testing.Films;
import io.filmgate.testing.SimulatedPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationServiceTest {
    private static final String READINGS = "# medium: blue film\n# max density: 3,00\n"
            + SimulatedPrinter.LINEAR.readings().replace("2000", "3000");

    private CalibrationFixture bench;
    private CalibrationService calibrations;
    private Film film;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new CalibrationFixture(folder, "Calibrate = true");
        calibrations = new CalibrationService(bench.home);
        film = Films.film(Films.ramp(folder));
    }

    @Test
    void aCorrectedJobGoesInItsWedgesConditions() throws IOException {
        bench.calibrateQuickly(READINGS);
        PrintRequest request =
                apply(Purpose.ORDINARY, PrintAttributes.NONE, PrintAttributes.NONE.with(Tag.MAX_DENSITY, "300"));
        assertThat(request.correction().orElseThrow().id()).isEqualTo(bench.idInForce());
        assertThat(request.job().warnings()).isEmpty();
        assertThat(request.job().session().get(Tag.MEDIUM_TYPE)).contains("BLUE FILM");
        assertThat(request.job().films().get(0).attributes().values())
                .containsEntry(Tag.ILLUMINATION, "3000")
                .doesNotContainKey(Tag.MIN_DENSITY);
    }

    @ParameterizedTest
    @CsvSource({
        "MEDIUM_TYPE, PAPER, Medium Type \"PAPER\"",
        "MAX_DENSITY, 250, Max Density \"250\"",
        "MIN_DENSITY, 20, the printer's default",
        "CONFIGURATION_INFORMATION, CS002, Configuration Information",
        "ILLUMINATION, 60000, lighting"
    })
    void aJobThatAsksForOthersIsLeftAsItIsWithAWarning(Tag tag, String value, String warning) throws IOException {
        bench.calibrateQuickly(READINGS);
        PrintAttributes asked = PrintAttributes.NONE.with(tag, value);
        boolean ofSession = tag == Tag.MEDIUM_TYPE;
        PrintRequest request = apply(
                Purpose.ORDINARY, ofSession ? asked : PrintAttributes.NONE, ofSession ? PrintAttributes.NONE : asked);
        assertThat(request.correction()).isEmpty();
        assertThat(request.job().warnings()).singleElement().asString().contains("uncorrected", warning);
        assertThat(request.job().films().get(0).attributes().values()).hasSize(ofSession ? 0 : 1);
    }

    @Test
    void otherLightingGetsATableOfItsOwn() throws IOException {
        bench.calibrateQuickly(READINGS);
        PrintAttributes dim = PrintAttributes.NONE.with(Tag.ILLUMINATION, "500").with(Tag.REFLECTED_AMBIENT_LIGHT, "1");
        PrintRequest request = new PrintRequestFactory(corrected -> corrected)
                .addEveryStep(apply(Purpose.ORDINARY, PrintAttributes.NONE, dim));
        Film sent = request.job().films().get(0);
        short[] table = ToneMapping.of(request, sent, true).table(sent.images().get(0));
        IntToDoubleFunction jnd =
                p -> Gsdf.jndIndex(1 + 500 * Math.pow(10, -SimulatedPrinter.LINEAR.density(table[p] / 4095.0)));
        assertThat(jnd.applyAsDouble(2048))
                .isCloseTo((jnd.applyAsDouble(0) + jnd.applyAsDouble(4095)) / 2, within(0.5));
        assertThat(request.correction().orElseThrow().asMeasured(dim).get(Tag.ILLUMINATION))
                .contains("3000");
    }

    @Test
    void paperIsSeenInReflectedLight() {
        PrintJob job = PrintJob.of(PrintAttributes.NONE.with(Tag.MEDIUM_TYPE, "PAPER"), List.of(film));
        assertThat(ViewingConditions.of(PrintRequestFactory.begin(job, bench.printer), film))
                .isEqualTo(new ViewingConditions(0.2, 3, 150, 0));
    }

    @Test
    void changesOnDiskCountAtTheNextJob() throws IOException {
        assertThat(ordinary().job().warnings()).singleElement().asString().contains("no calibration yet");
        bench.calibrateQuickly(READINGS);
        var first = ordinary().correction().orElseThrow();
        assertThat(ordinary().correction()).containsSame(first);
        bench.calibrateQuickly(SimulatedPrinter.GAMMA_DARK.readings());
        assertThat(ordinary().correction().orElseThrow().id()).isNotEqualTo(first.id());
        new CalibrationService(bench.home).rollBack(bench.printer, "");
        assertThat(ordinary().correction().orElseThrow().id()).isEqualTo(first.id());
    }

    @Test
    void aDamagedCalibrationLosesNoFilmAndCanBeReplaced() throws IOException {
        bench.calibrateQuickly(READINGS);
        Path stored = bench.root.resolve("data/calibration/LAB/" + bench.idInForce() + ".json");
        Files.writeString(stored, Files.readString(stored).replace("128, ", ""));
        assertThat(ordinary().job().warnings()).singleElement().asString().contains("damaged");
        bench.calibrateQuickly(READINGS);
        assertThat(ordinary().correction()).isPresent();
    }

    @Test
    void wedgesAreCorrectedOnlyToVerify() throws IOException {
        assertThatThrownBy(() -> apply(Purpose.VERIFICATION_WEDGE, PrintAttributes.NONE, PrintAttributes.NONE))
                .hasMessageContaining("nothing to verify");
        bench.calibrateQuickly(READINGS);
        assertThat(apply(Purpose.CALIBRATION_WEDGE, PrintAttributes.NONE, PrintAttributes.NONE)
                        .correction())
                .isEmpty();
        assertThat(apply(Purpose.VERIFICATION_WEDGE, PrintAttributes.NONE, PrintAttributes.NONE)
                        .correction())
                .isPresent();
    }

    @Test
    void aPrinterWithoutCalibrateGetsOnlyItsReport(@TempDir Path other) throws IOException {
        CalibrationFixture off = new CalibrationFixture(other);
        off.drop("printer", "LAB.lut", READINGS);
        assertThat(off.report("printer/LAB").get("status").asText()).contains("Calibrate = true");
        assertThat(new CalibrationService(off.home).history(off.printer)).isEmpty();
        PrintRequest request = PrintRequestFactory.begin(PrintJob.of(PrintAttributes.NONE, List.of(film)), off.printer);
        assertThat(new CalibrationService(off.home).apply(request)).isSameAs(request);
    }

    private PrintRequest ordinary() throws IOException {
        return apply(Purpose.ORDINARY, PrintAttributes.NONE, PrintAttributes.NONE);
    }

    private PrintRequest apply(Purpose purpose, PrintAttributes session, PrintAttributes filmBox) throws IOException {
        PrintJob job = new PrintJob(session, List.of(film.with(filmBox)), purpose, List.of());
        return calibrations.apply(PrintRequestFactory.begin(job, bench.printer));
    }
}
