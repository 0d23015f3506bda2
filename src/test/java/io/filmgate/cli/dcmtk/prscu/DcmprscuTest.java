package io.filmgate.cli.dcmtk.prscu;

import static io.filmgate.testing.ScriptedPrinter.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.testing.Films;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter.Fault;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Print mode. */
class DcmprscuTest {
    private SpoolerFixture site;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        site = new SpoolerFixture(home);
    }

    @AfterEach
    void stop() throws IOException {
        site.close();
    }

    @Test
    void printsFilesAndStandardInputAndGoesOnAfterABadOne() throws IOException {
        Run run = Run.withInput(
                Files.readAllBytes(site.storedPrint()),
                new Dcmprscu(),
                "absent.dcm",
                "-",
                "--label",
                "first",
                "-c",
                site.config,
                site.home,
                site.storedPrint(),
                "--label",
                "last",
                "-p",
                "lab");

        assertThat(run.status()).isOne();
        assertThat(run.err())
                .contains("E: absent.dcm: no such file", "a folder")
                .hasLineCount(2);
        assertThat(site.printer.labels()).containsExactly("last", "last");
    }

    @Test
    void findsImagesBesideTheStoredPrint() throws IOException {
        Path moved = Files.move(site.database, site.home.resolve("elsewhere"));

        assertThat(site.run(Films.storedPrintFile(moved, site.film))).isEqualTo(new Run(0, "", ""));
        assertThat(site.printer.films()).hasSize(1);
    }

    @Test
    void noprintSendsEverythingButTheAction() {
        assertThat(site.run("--noprint", site.storedPrint()).status()).isZero();
        assertThat(site.printer.steps()).contains("set image", "delete session").doesNotContain("action film");
    }

    @Test
    void failuresExitNonZeroWithTheirCause() throws IOException {
        site.printer.once("set image", status(0xC603));
        Run refused = site.run(site.storedPrint());
        site.printer.once("action film", Fault.DROP);
        Run unconfirmed = site.run(site.storedPrint());
        site.printer.stop();
        Run outage = site.run(site.storedPrint());

        assertThat(List.of(refused, unconfirmed, outage))
                .extracting(Run::status)
                .containsExactly(1, 2, 1);
        assertThat(refused.err()).contains("the printer said \"image too large", "status C603");
        assertThat(unconfirmed.err()).contains("may have been printed");
        assertThat(outage.err()).contains("cannot connect");
        assertThat(site.printer.films()).hasSize(1);
    }

    @Test
    void aStrugglingPrinterGetsThreeTries() {
        site.printer.always("set image", status(0xC605));

        assertThat(site.run(site.storedPrint()).status()).isOne();
        assertThat(site.printer.count("set image")).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "--copies 0, 1, underflow",
        "--copies 101, 1, overflow",
        "--priority soon, 1, 'HIGH, MED or LOW'",
        "--sleep 1, 1, --sleep not allowed with --print",
        "+s lab --owner me, 1, --owner not allowed with --spool",
        "-p OTHER, 10, knows LAB",
        "-c absent.cfg, 10, no such configuration file",
        "+s lab +p, 0, nothing to do"
    })
    void wrongUseIsExplained(String arguments, int status, String words) {
        Run run = site.run((Object[]) arguments.split(" "));

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(words);
    }

    @Test
    void saysWhatOnlyTheGatewayCanDo() throws IOException {
        site.configure("", "Calibrate = true");
        assertThat(site.run(site.storedPrint()))
                .matches(run -> run.status() == 0 && run.err().contains("prints uncorrected"));

        Files.writeString(site.config, "[SCREEN]\nVirtual = true\n");
        assertThat(site.run(site.storedPrint()))
                .matches(run -> run.status() == 10 && run.err().contains("only the gateway can reach"));
    }

    @Test
    void dumpsMessagesWithNamesFromTheDictionariesAndLoadsNoHeavyLibrary() throws Exception {
        Path dictionary =
                Files.writeString(site.home.resolve("own.dic"), "# remark\n(2010,0010)\tST\tOurLayoutName\t1\tDICOM\n");
        ProcessBuilder command = JavaProcess.of(
                List.of("-Xmx16m", "-verbose:class"), Dcmprscu.class, "-c", site.config, "+d", site.storedPrint());
        command.environment().put("DCMDICTPATH", "/absent" + File.pathSeparator + dictionary);
        Process process = command.redirectErrorStream(true).start();

        String output = new String(process.getInputStream().readAllBytes());

        assertThat(process.waitFor()).isZero();
        assertThat(output)
                .contains(
                        "OUTGOING DIMSE MESSAGE: N-ACTION RQ", "Status: 0000 (success)", "(7fe0,0010) OW (8192 bytes)")
                .containsPattern("\\(2010,0010\\) ST \\[STANDARD\\\\1,1] +# OurLayoutName")
                .containsPattern("\\(0028,0010\\) US 64 +# Rows")
                .doesNotContain("org.apache.camel.", "com.fasterxml.", "org.bouncycastle.");
        assertThat(site.printer.films().get(0).box().text(Tag.IMAGE_DISPLAY_FORMAT))
                .isEqualTo("STANDARD\\1,1");
    }
}
