package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.ComposeConfigValidator;
import io.filmgate.compose.Images;
import io.filmgate.config.Home;
import io.filmgate.config.Preset;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class PresetsTest extends GatewayTestBase {
    private static final byte[] FOUR_FRAMES = DicomFile.encode(Images.grey(2, 1, 0, 1, 1, 0, 0, 1, 1, 0));

    private void preset(String name, String lines) throws IOException {
        drop(home.root.resolve("etc/presets"), name + ".job", lines);
    }

    private static Receipt upload(Gateway gateway, String destination, String options) throws IOException {
        return gateway.newUploadHandler()
                .submit(
                        new JobRequest(destination, "upload", options, "", false),
                        new ByteArrayInputStream(FOUR_FRAMES),
                        1 << 20)
                .receipt();
    }

    @Test
    void thePrintersPresetIsWeakestThenTheNamedOneThenTheTicketThenTheRequest() throws Exception {
        preset("lab", "label printer\nowner_id printer\ncopies 2\npriority LOW\nlayout 2 2\n");
        preset("Head", "printer lab\nlabel preset\ncopies 3\npriority MED\n");
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(zipped)) {
            zip.putNextEntry(new ZipEntry("image.dcm"));
            zip.write(FOUR_FRAMES);
            zip.putNextEntry(new ZipEntry("print.job"));
            zip.write("copies 4\npriority LOW\n".getBytes(UTF_8));
        }
        home.start()
                .newUploadHandler()
                .submit(
                        new JobRequest("head", "study.zip", "priority HIGH", "", false),
                        new ByteArrayInputStream(zipped.toByteArray()),
                        1 << 20);
        Receipt done = home.awaitReceipts("done", 1).get(0);
        assertThat(List.of(
                        done.printer(), done.details().preset(), done.details().owner()))
                .containsExactly("LAB", "HEAD", "printer");
        assertThat(Stream.of(Tag.FILM_SESSION_LABEL, Tag.NUMBER_OF_COPIES, Tag.PRINT_PRIORITY)
                        .map(printer.films().get(0).session()::text))
                .containsExactly("preset", "4", "HIGH");
        assertThat(done.details().sheets()).isEqualTo(4);
    }

    @Test
    void aPresetHasAFolderAndItsLayoutSparesAStoredPrint() throws Exception {
        preset("WARD", "printer LAB\nlayout 2 2\nlabel ward\n");
        home.start();
        Path folder = home.inbox.resolveSibling("WARD");
        assertThat(folder).isDirectory();
        drop(folder, "film", home.storedPrintBytes());
        assertThat(home.awaitReceipts("done", 1).get(0).details().preset()).isEqualTo("WARD");
        assertThat(printer.labels()).containsExactly("ward");
    }

    @Test
    void aBrokenPresetFailsItsJobsByItsLine() throws Exception {
        preset("ODD", "printer LAB\nlayuot 2 2\n");
        preset("LOST", "printer NOWHERE\n");
        Gateway gateway = home.start();
        assertThat(upload(gateway, "ODD", "").reason()).contains("etc/presets/ODD.job, line 2", "did you mean layout");
        assertThat(upload(gateway, "LOST", "").reason()).contains("the preset LOST needs a line");
        soon().until(() -> gateway.configProblems().size() == 2);
    }

    @Test
    void aJobOfTooManySheetsWaitsForApprovalAndNeverReadsAsPrinted() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "MaxFilms = 3"));
        Gateway gateway = home.start();
        JobAdminService admin = gateway.context().admin("test");
        Receipt held = upload(gateway, "LAB", "layout 1 2\ncopies 2");
        assertThat(held.code()).isEqualTo("needs-approval");
        assertThat(held.reason()).contains("4 sheets", "Nothing was printed");
        assertThatThrownBy(() -> admin.markPrinted(held.id(), "")).hasMessageContaining("nothing of the job");
        assertThat(admin.cancel(held.id()).reason()).doesNotContain("may have printed");
        assertThat(admin.retry(held.id(), "", false).code()).isEqualTo("needs-approval");
        assertThat(printer.films()).isEmpty();
        admin.approve(held.id());
        assertThat(home.awaitReceipts("done", 1).get(0).details().sheets()).isEqualTo(4);
        assertThat(upload(gateway, "LAB", "layout 1 1\nmaxfilms 4").state()).isEqualTo("queued");
    }

    @Test
    void aPoolSkipsAPrinterThatIsPausedOrLacksTheFilm() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "FilmSizeID = A4")
                + Films.section("B", printer.port())
                + Films.section("C", printer.port()));
        preset("ANY", "printer LAB, B, C\n");
        Gateway gateway = home.start();
        assertThat(upload(gateway, "ANY", "").printer()).isEqualTo("LAB");
        assertThat(upload(gateway, "ANY", "filmsize A3").printer()).isEqualTo("B");
        gateway.context().admin("test").pause("B", true);
        assertThat(upload(gateway, "ANY", "filmsize A3").printer()).isEqualTo("C");
    }

    @Test
    void aPoolsJobLeavesADeadPrinterAfterTheFailoverTimeButAFilmInDoubtStays() throws Exception {
        try (ScriptedPrinter spare = new ScriptedPrinter()) {
            home.configure(Films.section("LAB", printer.port()) + Films.section("SPARE", spare.port()));
            preset("ANY", "printer LAB, SPARE\nlayout 2 2\n");
            Gateway gateway = home.start("filmgate.failover=1h");
            printer.once("action film", ScriptedPrinter.Fault.DROP);
            upload(gateway, "ANY", "");
            home.awaitReceipts("held", 1);
            gateway.context().admin("test").pause("LAB", false);
            printer.stop();
            String waiting = upload(gateway, "ANY", "").id();
            soon().until(() -> gateway.context().jobs().show(waiting).code().equals("waiting"));
            assertThat(upload(gateway, "ANY", "").printer()).isEqualTo("SPARE");
            home.awaitReceipts("done", 1);
            assertThat(home.queued()).containsExactly(waiting);
            home.advanceUntil(Duration.ofMinutes(20), () -> spare.films().size() == 2);
            assertThat(home.awaitReceipts("done", 2).get(0).warnings()).contains("moved from LAB");
            assertThat(home.receipts("held")).extracting(Receipt::printer).containsExactly("LAB");
        }
    }

    private static byte[] slice(String study, int number) {
        return DicomFile.encode(
                Images.plain(10 + number, 10).put(Tag.STUDY_INSTANCE_UID, study).put(Tag.INSTANCE_NUMBER, number));
    }

    @Test
    void looseFilesAreGatheredByStudyAcrossARestartAndACutOneIsWaitedFor() throws Exception {
        preset("HEAD", "printer LAB\ngather on\ncaption off\n");
        Path folder = home.inbox.resolveSibling("HEAD");
        try (Gateway unused = home.start("filmgate.long-settle=1h")) {
            for (int number : List.of(3, 1)) {
                Path file = drop(folder, "IM1", slice("2.25.8", number));
                soon().until(() -> Files.notExists(file));
            }
        }
        byte[] second = slice("2.25.8", 2);
        drop(folder, "IM2", Arrays.copyOf(second, second.length - 20));
        drop(folder, "other", slice("2.25.9", 7));
        home.start();
        home.awaitReceipts("done", 1);
        assertThat(printer.films().get(0).images()).hasSize(1);
        Files.write(folder.resolve("IM2"), second);
        home.awaitReceipts("done", 2);
        assertThat(new TreeMap<>(printer.films().get(1).images()).values())
                .extracting(image -> image.pixels().length)
                .containsExactly(110, 120, 130);
    }

    @Test
    void aTicketLeftInAPrintersFolderPointsToPresets() throws Exception {
        home.start();
        drop(home.inbox, "print.job", "copies 2\n");
        assertThat(home.awaitReceipts("failed", 1).get(0).reason()).contains("etc/presets/LAB.job");
    }

    @Test
    void theShippedPresetsSuitTheShippedPrinter() throws Exception {
        PrintersConfig shipped = Home.read(Path.of("."), List.of()).config();
        assertThat(shipped.presets()).isNotEmpty();
        for (Preset preset : shipped.presets().values()) {
            new ComposeConfigValidator().check(preset, shipped);
        }
    }
}
