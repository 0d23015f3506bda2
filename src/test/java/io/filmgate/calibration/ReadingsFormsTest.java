package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.report.ReadingsSource;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.curve.DeviceType;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Readings in the forms and under the names that physicists have them. */
class ReadingsFormsTest {
    private static final String LINEAR = SimulatedPrinter.LINEAR.readings();

    @TempDir
    Path folder;

    @Test
    void aWorkbookGivesTheCalibrationOfItsTextAndRegenerates() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder, "Calibrate = true");
        bench.drop("printer", "LAB.lut", LINEAR);
        String table = Files.readString(bench.output("printer/LAB.correction.csv"));
        Path file = Files.write(folder.resolve("book"), workbook((book, sheet) -> {}));
        bench.drop("printer", "lab.xlsx", file);
        assertThat(bench.idInForce()).contains("-2-");
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.output("printer/LAB.correction.csv")).hasContent(table);
        assertThat(bench.report("printer/LAB").at("/notes/measured").asText()).isEqualTo("2026-03-01");
        assertThat(CalibrationFiles.files(bench.root.resolve("data/curves/printer")))
                .map(FileOperations::name)
                .containsExactly("LAB.xlsx");
    }

    @Test
    void whatIsWrongInAWorkbookIsNamedByItsRow() throws IOException {
        assertThatThrownBy(() -> read(workbook((book, sheet) -> sheet.value(9, 3, ""))))
                .hasMessageContaining("a.xlsx, line 10");
        assertThatThrownBy(() -> read(workbook(
                        (book, sheet) -> sheet.style(9, 3).format("d-mmm").set())))
                .hasMessageContainingAll("line 10", "is not a number");
        assertThatThrownBy(() -> read(workbook((book, sheet) -> fill(book.newWorksheet("Last year")))))
                .hasMessageContaining("\"Wedge\", \"Last year\"");
        byte[] whole = workbook((book, sheet) -> {});
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2)))
                .isInstanceOf(IncompleteInputException.class);

        ByteArrayOutputStream large = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(large)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[17 << 20]);
        }
        assertThatThrownBy(() -> read(large.toByteArray())).hasMessageContaining("16 MiB");
    }

    @Property(tries = 60, seed = "5")
    void aDamagedWorkbookGivesReadingsOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = workbook((book, sheet) -> {});
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        try {
            assertThat(read(bytes).rows.toString())
                    .isEqualTo(read(workbook((book, sheet) -> {})).rows.toString());
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith("a.xlsx");
        }
    }

    @Test
    void aWedgesIdDecidesThePrinter() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(
                folder, "Calibrate = true", "Type = PRINTER", "Virtual = true", "[WARD]", "Calibrate = true");
        WedgePlanner wedges = new WedgePlanner(bench.home, bench.printer);
        WedgePlan plan = wedges.plan(false, Map.of());
        wedges.issue(plan);
        bench.drop("printer", "WARD.csv", "Wedge;" + plan.id() + "\n" + LINEAR);
        assertThat(bench.status().wedge()).isEqualTo(plan.id());
        assertThat(bench.report("printer/LAB").get("warnings").toString()).contains("named after WARD");
        assertThat(new CalibrationService(bench.home).status(bench.home.config().printer("WARD")))
                .isEmpty();
    }

    @Test
    void whatRelease1KeptUnderItsRulesStillRegenerates() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder);
        Path kept = Files.createDirectories(bench.root.resolve("data/curves/printer"));
        Files.setLastModifiedTime(Files.writeString(kept.resolve("LAB.lut"), LINEAR), FileTime.fromMillis(0));
        Files.writeString(kept.resolve("lab.txt"), "Reflected ambient;unknown\n" + LINEAR);
        Files.writeString(Files.createDirectories(bench.output("printer")).resolve("lab.html"), "the second report");
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.report("printer/LAB").get("warnings").toString()).contains("Reflected ambient;unknown");
        assertThat(CalibrationFiles.files(bench.output("printer")))
                .map(FileOperations::name)
                .allMatch(name -> name.startsWith("LAB."));
        assertThat(FileOperations.names(kept)).containsExactlyInAnyOrder("lab.txt", "lab.txt.old", "LAB.lut.old");
        assertThat(kept.resolve("lab.txt.old")).hasContent("Reflected ambient;unknown\n" + LINEAR);

        Files.writeString(kept.resolve("lab.txt"), "Reflected ambient;unknown\n" + LINEAR);
        assertThat(new CurveRegenerator(bench.home).regenerate())
                .as("a later edit is refused, and not mended")
                .singleElement()
                .asString()
                .contains("lab.txt, line 1");
    }

    @Test
    void aMigratedCurveKeepsItsTimeItsCalibrationAndItsPlaceInTheHistory() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder, "Calibrate = true");
        bench.drop("printer", "LAB.lut", LINEAR);
        Path data = bench.root.resolve("data");
        Path kept = Files.writeString(data.resolve("curves/printer/LAB.lut"), "Reflected ambient;unknown\n" + LINEAR);
        Files.setLastModifiedTime(kept, FileTime.fromMillis(1000));
        Files.deleteIfExists(data.resolve("curves/format.json"));
        String digest = bench.report("printer/LAB").at("/history/0/digest").asText();
        Path calibration = data.resolve("calibration/LAB/" + bench.idInForce() + ".json");
        for (Path record : List.of(data.resolve("drift/printer/LAB.json"), calibration)) {
            Files.writeString(record, Files.readString(record).replace(digest, Sha256.hex(Files.readAllBytes(kept))));
        }

        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.report("printer/LAB").get("history")).hasSize(1);
        assertThat(calibration).content().contains(Sha256.hex(Files.readAllBytes(kept)));
        assertThat(Files.getLastModifiedTime(kept)).isEqualTo(FileTime.fromMillis(1000));
    }

    @Test
    void aSheetThatRelease2KeptGivesTheSameExportsAndAWarning() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder);
        Path kept = Files.createDirectories(bench.root.resolve("data/curves/monitor"));
        Files.writeString(kept.resolveSibling("format.json"), "{\"format\": 1}");
        Map<String, String> sheets = Map.of(
                "target", "DDL,Luminance target,Measured\n0,1,2\n128,60,70\n255,300,310\n",
                "feet", "DDL,Luminance (fL)\n0,1\n128,60\n255,300\n",
                "two", "DDL,Luminance,Later\n0,1,2\n128,60,70\n255,300,310\n",
                "plain", "DDL,Luminance\n0,1\n128,60\n255,300\n");
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            Files.writeString(kept.resolve(sheet.getKey() + ".csv"), sheet.getValue());
        }
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(kept.resolve("plain.csv")).hasContent(sheets.get("plain"));
        for (String name : List.of("target", "feet", "two")) {
            assertThat(bench.output("monitor/" + name + ".gsdf.txt"))
                    .hasSameTextualContentAs(bench.output("monitor/plain.gsdf.txt"));
            assertThat(bench.report("monitor/" + name).get("warnings").toString())
                    .contains("may be wrong", name + ".csv.old");
            assertThat(kept.resolve(name + ".csv.old")).hasContent(sheets.get(name));
        }
    }

    @Test
    void aHomesFirstSheetIsNotTakenForAnEarlierReleases() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder);
        bench.drop("monitor", "a.csv", "DDL,Luminance target,Measured\n0,1,2\n128,60,70\n255,300,310\n");
        assertThat(new CurveRegenerator(bench.home).regenerate()).isEmpty();
        assertThat(bench.report("monitor/a").at("/figures/maxLuminance").asDouble())
                .isEqualTo(310);
        assertThat(bench.report("monitor/a").at("/source/readings").asText()).contains("Measured");
    }

    @Test
    void aWorkbooksOtherSheetGivesTheLightAndAPersonChoosesBetweenSheets() throws IOException {
        byte[] bytes = workbook((book, sheet) -> {
            sheet.value(2, 1, "");
            sheet.value(2, 2, "");
            Worksheet setup = book.newWorksheet("Setup");
            setup.value(3, 0, "Ambient");
            setup.value(4, 0, 7.5);
            Worksheet earlier = book.newWorksheet("Last year");
            fill(earlier);
        });
        Readings readings = read(ReadingsText.withAnswers(bytes, "a.xlsx", Map.of("sheet", "Wedge")));
        assertThat(readings.device.ambientLight()).isEqualTo(7.5);
        assertThat(ReadingsSource.of(readings).ambient()).isEqualTo("a.xlsx, sheet Setup, cell A5");
        assertThat(ReadingsText.nameFor("a.xlsx", readings.bytes)).isEqualTo("a.txt");
    }

    @Test
    void aReportWarnsOfANameInAGuessedEncodingButNotOfOtherComments() throws IOException {
        assertThat(read(("# Gerät: 2000 cd/m²\n" + LINEAR).getBytes("windows-1252")).warnings)
                .isEmpty();
        assertThat(read(("# by: Müller\n" + LINEAR).getBytes("windows-1252")).warnings)
                .singleElement()
                .asString()
                .contains("the comment \"by\"", "windows-1252", "in UTF-8");
    }

    @Test
    void aBlackOfZeroGetsCielabAndNoVerdict() throws IOException {
        CalibrationFixture bench = new CalibrationFixture(folder);
        bench.drop("monitor", "oled.csv", "0,0.5\n128,60\n255,300\n");
        assertThat(bench.report("monitor/oled").get("warnings").toString()).contains("no max line");
        bench.drop("monitor", "oled.csv", "max,255\n0,0\n64,0\n128,60\n255,300\n");
        assertThat(bench.output("monitor/oled.cielab.txt")).content().contains(": 0 - 300");
        assertThat(bench.output("monitor/oled.gsdf.txt")).doesNotExist();
        assertThat(bench.report("monitor/oled").get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(bench.output("monitor/oled.json"))
                .content()
                .contains("amb 0.1")
                .doesNotContain("NaN", "Infinity");
    }

    private static Readings read(byte[] bytes) throws IOException {
        return Readings.read(new ByteArrayInputStream(bytes), "a.xlsx", DeviceType.PRINTER);
    }

    private static byte[] workbook(BiConsumer<Workbook, Worksheet> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Monthly check");
            Worksheet sheet = book.newWorksheet("Wedge");
            fill(sheet);
            change.accept(book, sheet);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet) {
        sheet.value(0, 1, "# measured:");
        sheet.value(0, 2, LocalDate.of(2026, 3, 1));
        sheet.style(0, 2).format("dd.mm.yyyy").set();
        sheet.value(1, 1, "Light box (cd/m²)");
        sheet.value(1, 2, 2000);
        sheet.value(2, 1, "Reflected ambient");
        sheet.value(2, 2, 10);
        List.of(1, 2, 3)
                .forEach(column -> sheet.value(
                        4, column, List.of("Step", "Level", "Density").get(column - 1)));
        List<String> rows = LINEAR.lines().skip(3).toList();
        for (int step = 0; step < rows.size(); step++) {
            sheet.value(5 + step, 1, step + 1);
            sheet.value(5 + step, 2, Integer.parseInt(rows.get(step).split(" ")[0]));
            sheet.value(5 + step, 3, Double.parseDouble(rows.get(step).split(" ")[1]) + 1e-15);
        }
    }
}
