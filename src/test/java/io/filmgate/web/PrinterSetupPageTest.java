package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.testing.Peer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class PrinterSetupPageTest {
    @TempDir
    Path folder;

    @Test
    void anAdministratorAddsAPrinterPrintsATestFilmAndTurnsCalibrateOn() throws Exception {
        try (Console console = new Console(folder, "");
                Browser browser = new Browser()) {
            console.printer.mostImageBoxes = 20;
            browser.open(console.server.url() + "/printers.html", 1200, 900);
            browser.awaitText("main", "LAB");
            browser.press("Add a film printer");
            browser.type("film2", Keys.TAB, "127.0.0.1", Keys.TAB, "" + Peer.freePort(), Keys.TAB, "LAB", Keys.ENTER);
            browser.awaitText("dialog", "annot connect");
            browser.screenshot(Path.of("target/screenshots/printer-form.png"));
            browser.reach("Port");
            browser.type("" + console.printer.port(), Keys.ENTER);
            browser.awaitText("main", "FILM2 is added");
            browser.awaitText("pre", "DisplayFormat = 1,1");
            assertThat(console.printer.films()).isEmpty();

            browser.press("Print a test film on FILM2");
            soon().until(() -> console.printer.films().size() == 1);
            browser.press("Turn Calibrate on: FILM2");
            browser.press("Turn it on");
            browser.awaitText("main", "Calibrate is on for FILM2");
            browser.screenshot(Path.of("target/screenshots/printers.png"));

            assertThat(console.home.config().printer("FILM2").has(Flag.CALIBRATE))
                    .isTrue();
            assertThat(console.audited()).containsSubsequence("add-printer", "submit", "set-calibrate");
            assertThat(console.post("/api/printers/LAB/calibrate?on=false").at("/calibrates"))
                    .isEqualTo("false");
            assertThat(console.upload("/api/printers", "name=lab&ipp=ipp://127.0.0.1/")
                            .status())
                    .isEqualTo(409);
        }
    }
}
