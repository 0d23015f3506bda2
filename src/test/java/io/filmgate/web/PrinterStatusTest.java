package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dispatch.Freshness;
import io.filmgate.scp.RawClient;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import io.filmgate.web.Console.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whoever finds out how LAB is, the console, the listener, the metrics and the pool ANY all go by it. */
class PrinterStatusTest {
    private Console console;
    private ScriptedPrinter spare;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        spare = new ScriptedPrinter();
        TestHome.drop(folder.resolve("etc/presets"), "ANY.job", "printer LAB, SPARE\n");
        console = new Console(folder, Films.section("SPARE", spare.port()), "dicom.port=0");
    }

    @AfterEach
    void stop() throws Exception {
        spare.close();
        console.close();
    }

    private void printerSays(String status, String info) {
        console.printer.printerStatus = status;
        console.printer.printerStatusInfo = info;
    }

    private String modalitySees() throws IOException {
        try (RawClient sender =
                RawClient.modality(console.gateway.listener().port().orElseThrow())) {
            DataSet answer = sender.send(DimseCommand.N_GET, Uid.PRINTER, Uid.PRINTER_INSTANCE, new DataSet())
                    .data();
            sender.release();
            return answer.text(Tag.PRINTER_STATUS_INFO);
        }
    }

    /** LAB's state as it is known, which asks no printer. */
    private boolean isKnownReady() {
        return console.gateway
                .dispatcher()
                .statuses()
                .get(0)
                .latest()
                .filter(last -> last.ready())
                .isPresent();
    }

    private void assertAllAgree(String state, String info, boolean warns) throws Exception {
        boolean ready = state.equals("ready");
        Answer printer = console.get("/api/printers/LAB");
        assertThat(printer.at("/state")).isEqualTo(state);
        assertThat(printer.json().get("warnings")).hasSize(warns ? 1 : 0);
        assertThat(console.get("/health").at("/printers/0/state")).isEqualTo(state);
        assertThat(modalitySees()).isEqualTo(info);
        assertThat(console.get("/metrics").text())
                .contains(
                        "filmgate_printer_up{printer=\"LAB\"} " + (ready ? "1.0" : "0.0"),
                        "filmgate_printer_warning{printer=\"LAB\"} " + (warns ? "1.0" : "0.0"));
        Answer pooled = console.submit("printer=ANY");
        assertThat(pooled.at("/printer")).isEqualTo(ready ? "LAB" : "SPARE");
        console.awaitState(pooled.at("/id"), "done");
    }

    @Test
    void whatTheConsoleOrAModalityFindsOutHoldsForAll() throws Exception {
        printerSays("FAILURE", "FILM JAM");
        soon().until(() -> console.get("/api/printers/LAB").at("/state"), "not-ready"::equals);
        assertAllAgree("not-ready", "FILM JAM", false);
        Answer printer = console.get("/api/printers/LAB");
        assertThat(printer.at("/lastError/code")).isEqualTo("printer-failure");
        assertThat(printer.at("/lastError/cause")).endsWith("(FILM JAM)");
        assertThat(printer.at("/lastError/remedy")).isEqualTo("see to the printer");

        printerSays("NORMAL", "NORMAL");
        console.site.advanceUntil(Duration.ofSeconds(15), this::isKnownReady); // Only the pool is asking.
        assertAllAgree("ready", "NORMAL", false);

        console.printer.stop();
        console.site.clock.advance(Duration.ofSeconds(15));
        soon().until(this::modalitySees, "PRINTER OFFLINE"::equals);
        assertAllAgree("unreachable", "PRINTER OFFLINE", false);
    }

    @Test
    void whatAJobFindsOutHoldsForAll() throws Exception {
        printerSays("WARNING", "SUPPLY LOW");
        console.job("a", "done");
        assertAllAgree("ready", "SUPPLY LOW", true);

        printerSays("FAILURE", "FILM JAM");
        console.job("b", "queued");
        soon().until(() -> !isKnownReady());
        assertAllAgree("not-ready", "FILM JAM", false);
    }

    @Test
    void aSlowProbeDoesNotUndoWhatALaterJobShowed() throws Exception {
        Semaphore answer = new Semaphore(0);
        AtomicBoolean first = new AtomicBoolean(true);
        console.printer.script(step -> {
            if (step.equals("associate") && first.getAndSet(false)) {
                answer.acquireUninterruptibly();
                return ScriptedPrinter.Fault.DROP;
            }
            return ScriptedPrinter.OK;
        });
        console.gateway.dispatcher().statuses(Freshness.MONITORING, lane -> true);
        soon().until(() -> !first.get());
        console.job("a", "done");
        answer.release();
        soon().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("filmgate printer status")));
        assertThat(isKnownReady()).isTrue();
    }

    @Test
    void aPrinterWhoseAddressIsMendedIsNotDownForWhatTheOldOneDid() throws Exception {
        console.printer.stop();
        soon().until(() -> console.get("/api/printers/LAB").at("/state"), "unreachable"::equals);
        console.site.configure(Films.section("LAB", spare.port()) + Films.section("SPARE", spare.port()));
        soon().until(() -> console.get("/api/printers/LAB").at("/address").endsWith(":" + spare.port()));
        assertThat(console.get("/api/printers/LAB").at("/state")).isIn("unknown", "ready");
    }
}
