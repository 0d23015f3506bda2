package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job whose pictures stay in its input prints them, or fails, whatever happens to that input. */
class LinkedImagesTest extends GatewayTestBase {
    private static final int SIDE = 600;

    private final DataSet image = Images.plain(SIDE, SIDE);
    private Gateway gateway;

    @BeforeEach
    void startPaused() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "Caption = false")
                + Films.section("SMALL", printer.port(), "Caption = false", "MaxImageColumns = 512"));
        gateway = home.start();
        operator().pause("LAB", true);
    }

    private JobAdminService operator() {
        return gateway.context().admin("test");
    }

    private JobFolder upload() throws IOException {
        String id = gateway.newUploadHandler()
                .submit(
                        new JobRequest("LAB", "image.dcm", "", "", false),
                        new ByteArrayInputStream(DicomFile.encode(image)),
                        1 << 20)
                .receipt()
                .id();
        JobFolder job = gateway.context().store().job(JobState.QUEUED, id);
        assertThat(job.record().linked()).hasSize(1);
        return job;
    }

    private void restart() throws Exception {
        gateway.close();
        gateway = home.start();
    }

    private void assertFilmsAreTheImage(int count) throws IOException {
        operator().pause("LAB", false);
        home.awaitReceipts("done", 1);
        soon().until(() -> printer.films().size() == count);
        assertThat(printer.films())
                .allSatisfy(film -> assertThat(Arrays.mismatch(film.pixels(1), image.words(Tag.PIXEL_DATA)))
                        .isEqualTo(-1));
    }

    private static void overwrite(Path file) throws IOException {
        FileTime before = Files.getLastModifiedTime(file);
        Files.write(file, new byte[(int) Files.size(file)]);
        Files.setLastModifiedTime(file, FileTime.fromMillis(before.toMillis() + 1000));
    }

    @Test
    void itPrintsAfterARestartAndWithoutItsInputFolder() throws Exception {
        JobFolder job = upload();
        assertThat(job.record().format()).isEqualTo(4);
        FileOperations.REAL.delete(job.input());
        restart();
        assertFilmsAreTheImage(1);
    }

    @Test
    void aReprintOutlivesTheFirstJob() throws Exception {
        String id = upload().id();
        assertFilmsAreTheImage(1);
        operator().pause("LAB", true);
        operator().reprint(id, "", "");
        FileOperations.REAL.delete(home.root.resolve("outbox/done/" + id));
        restart();
        assertFilmsAreTheImage(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInputThatWasOverwrittenPrintsNothing(boolean restarted) throws Exception {
        overwrite(upload().input("image.dcm"));
        if (restarted) {
            restart();
        }
        operator().pause("LAB", false);
        assertThat(home.awaitReceipts("failed", 1).get(0).code()).isEqualTo("image-changed");
        assertThat(printer.films()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSenderThatStillHasItsDroppedFileMayChangeIt(boolean restarted) throws Exception {
        Path own = Images.write(outside.resolve("image.dcm"), image);
        Files.createLink(home.inbox.resolve("image.dcm"), own);
        soon().until(() ->
                home.queued().size() == 1 && TestHome.entries(home.inbox).isEmpty());
        overwrite(own);
        if (restarted) {
            restart();
        }
        assertFilmsAreTheImage(1);
    }

    @Test
    void aDamagedFileFailsItsJob() throws Exception {
        JobFolder job = upload();
        Path images = job.path().resolve("shared-1.bin");
        byte[] bytes = Files.readAllBytes(images);
        Arrays.fill(bytes, bytes.length - 2 * 4096 - 44, bytes.length, (byte) 0);
        Files.move(images, outside.resolve("old")); // As in a restored home, where times say nothing.
        Files.write(images, bytes);
        restart();
        operator().pause("LAB", false);
        assertThat(home.awaitReceipts("failed", 1).get(0).code()).isEqualTo("damaged");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void composingItAgainLeavesNoOldFiles() throws Exception {
        String id = upload().id();
        operator().move(id, "SMALL", false);
        home.awaitReceipts("done", 1);
        assertThat(printer.films().get(0).pixels(1)).hasSize(512 * 512);
        assertThat(FileOperations.names(home.root.resolve("outbox/done/" + id)))
                .noneMatch(name -> name.contains("shared"));
    }
}
