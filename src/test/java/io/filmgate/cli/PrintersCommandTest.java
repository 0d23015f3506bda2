package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.filmgate.dicom.Uid;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintersCommandTest {
    @TempDir
    Path home;

    private ScriptedPrinter printer;

    @BeforeEach
    void configure() throws IOException {
        printer = new ScriptedPrinter();
        Files.writeString(
                Files.createDirectory(home.resolve("etc")).resolve("printers.cfg"),
                "[SCREEN]\nVirtual = true\n"
                        + Films.section("LAB", printer.port(), "SupportsPresentationLUT = true", "Suports12Bit = no")
                        + "[HALF]\nType = PRINTER\nHostname = 127.0.0.1\nAETitle = HALF\n");
    }

    @AfterEach
    void stop() throws IOException {
        printer.close();
    }

    @Test
    void readyPrintersExitZeroAndNothingIsPrintedOrWritten() {
        Run run = Run.of(new PrintersCommand(), "--home", home, "lab", "SCREEN");

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("(Scripted), C-ECHO ok, status NORMAL", "the gateway plays it", "Suports12Bit is unknown");
        assertThat(printer.steps()).containsExactly("associate", "echo verification", "get printer", "release");
        assertThat(home.toFile().list()).containsExactly("etc");
    }

    @Test
    void jsonSaysWhyAPrinterIsNotReady() throws IOException {
        printer.printerStatus = "FAILURE";
        printer.printerStatusInfo = "FILM JAM";

        Run run = Run.of(new PrintersCommand(), "--home", home, "--json");

        JsonNode report = new ObjectMapper().readTree(run.out());
        assertThat(run.status()).isOne();
        assertThat(report.findValuesAsText("code")).containsExactly("", "printer-failure", "bad-config");
        assertThat(report.at("/printers/1/statusInfo").asText()).isEqualTo("FILM JAM");
        assertThat(report.at("/printers/2/reason").asText()).contains("[HALF] Port is missing");
    }

    @Test
    void refusedOptionalClassesAreWarnings() {
        printer.classes.remove(Uid.VERIFICATION);
        printer.classes.remove(Uid.PRESENTATION_LUT);

        Run run = Run.of(new PrintersCommand(), "--home", home, "LAB");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("no C-ECHO", "LUTs are applied here");
    }

    @Test
    void aPrinterThatIsOffOrUnknownExitsOne() throws IOException {
        printer.stop();

        Run off = Run.of(new PrintersCommand(), "--home", home, "LAB");
        Run unknown = Run.of(new PrintersCommand(), "--home", home, "NOWHERE");

        assertThat(off.status()).isOne();
        assertThat(off.out()).contains("NOT READY", "cannot connect");
        assertThat(unknown.status()).isOne();
        assertThat(unknown.err()).contains("SCREEN, LAB, HALF");
    }
}
