package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Settling takes an hour here, so whatever is taken before the clock is moved was known to be renamed. */
class RenamedInputTest extends GatewayTestBase {
    private void start() throws Exception {
        home.start("filmgate.settle=1h", "filmgate.long-settle=3h", "filmgate.incomplete-after=9h");
    }

    private static byte[] slice(int number) {
        return DicomFile.encode(Images.plain(10 + number, 10)
                .put(Tag.STUDY_INSTANCE_UID, "2.25.8")
                .put(Tag.INSTANCE_NUMBER, number));
    }

    /** Renames in a later tick of the file system's clock, as any copy but the very quickest does. */
    private void renameFolder(Path draft, String name) throws IOException {
        Path probe = outside.resolve("probe");
        long filled = FileStamp.of(draft).modified();
        soon().until(() -> FileStamp.of(Files.writeString(probe, "x")).modified() > filled);
        Files.move(draft, draft.resolveSibling(name));
    }

    /** Two, since the first could overtake an input that was found in the same pass. */
    private void assertStillWaiting(Path folder, String... names) throws IOException {
        for (int marker = 0; marker < 2; marker++) {
            int done = home.receipts("done").size();
            drop(folder, "marker", home.storedPrintBytes());
            home.awaitReceipts("done", done + 1);
        }
        soon().untilAsserted(() -> assertThat(TestHome.entries(folder)).containsExactlyInAnyOrder(names));
    }

    @Test
    void filesFoldersAndCurvesAreTakenWithoutSettling() throws Exception {
        Path early = Files.write(home.inbox.resolve("early.crdownload"), slice(1));
        start();
        Files.move(early, home.inbox.resolve("early"));
        for (String name : List.of("a", "b", "c")) {
            drop(home.inbox, name, slice(1));
        }
        Path study = Files.createDirectory(home.inbox.resolve(".upload"));
        Files.write(study.resolve("1"), slice(1));
        Files.writeString(study.resolve("print.job"), "copies 2\n");
        renameFolder(study, "study");
        drop(home.root.resolve("inbox/curves/monitor"), "desk.lut", "max 2\n0 1\n1 50\n2 200");
        assertThat(home.awaitReceipts("done", 5))
                .extracting(job -> job.source() + " " + job.details().copies())
                .containsExactlyInAnyOrder("early 1", "a 1", "b 1", "c 1", "study 2");
        soon().until(() -> !FileOperations.names(home.root.resolve("outbox/curves/monitor"))
                .isEmpty());
    }

    @Test
    void aRenameMayReplaceAPlaceholder() throws Exception {
        start();
        Path placeholder = Files.write(home.inbox.resolve("download"), new byte[1]);
        assertStillWaiting(home.inbox, "download");
        Files.move(
                Files.write(home.inbox.resolve("download.part"), slice(1)),
                placeholder,
                StandardCopyOption.ATOMIC_MOVE);
        assertThat(home.awaitReceipts("done", 3).get(2).source()).isEqualTo("download");
    }

    @Test
    void whatIsWrittenInPlaceSettlesThoughATemporaryFileWasJustDeleted() throws Exception {
        start();
        Files.delete(Files.write(home.inbox.resolve("file.part"), slice(1)));
        Files.write(home.inbox.resolve("file"), slice(1));
        Files.delete(Files.createDirectory(home.inbox.resolve("study.part")));
        Files.write(Files.createDirectory(home.inbox.resolve("study")).resolve("1"), slice(1));
        assertStillWaiting(home.inbox, "file", "study");
        home.clock.advance(Duration.ofHours(4));
        assertThat(home.awaitReceipts("done", 4)).extracting(Receipt::source).contains("file", "study");
    }

    @Test
    void aCutFileOrAShortFolderWaitsAndThenSettlesLikeAnyCopy() throws Exception {
        start();
        byte[] whole = slice(1);
        Path cut = drop(home.inbox, "cut", Arrays.copyOf(whole, whole.length - 20));
        Path study = Files.createDirectory(home.inbox.resolve("study.part"));
        Files.write(study.resolve("1"), whole);
        Files.writeString(study.resolve("print.job"), "files 2\n");
        renameFolder(study, "study");
        assertStillWaiting(home.inbox, "cut", "study");
        Files.write(cut, whole);
        Files.write(home.inbox.resolve("study/2"), slice(2));
        assertStillWaiting(home.inbox, "cut", "study");
        home.clock.advance(Duration.ofHours(4));
        assertThat(home.awaitReceipts("done", 6)).extracting(Receipt::source).contains("cut", "study");
        assertThat(home.receipts("failed")).isEmpty();
    }

    @Test
    void renamedFilesOfOneStudyAreStillGatheredIntoOneJob() throws Exception {
        drop(home.root.resolve("etc/presets"), "HEAD.job", "printer LAB\ngather on\ncaption off\n");
        Path folder = home.inbox.resolveSibling("HEAD");
        start();
        for (int number = 1; number <= 3; number++) {
            Path file = drop(folder, "IM" + number, slice(number));
            soon().until(() -> Files.notExists(file));
        }
        assertStillWaiting(folder);
        assertThat(FileOperations.names(home.root.resolve("data/gathered/open")))
                .hasSize(1);
        home.clock.advance(Duration.ofHours(4));
        home.awaitReceipts("done", 3);
        assertThat(printer.films().get(2).images()).hasSize(3);
    }

    @Test
    void aFileOfFullSizeThatIsStillBeingFilledWaitsAsUnderAPlainName() throws Exception {
        start();
        byte[] whole = DicomFile.encode(Images.plain(60, 60));
        byte[] half = Arrays.copyOf(Arrays.copyOf(whole, whole.length / 2), whole.length);
        Path file = drop(home.inbox, "file", half);
        Path study = Files.createDirectory(home.inbox.resolve("study.part"));
        Files.write(study.resolve("1"), slice(1));
        Files.write(study.resolve("2"), half);
        renameFolder(study, "study");
        assertStillWaiting(home.inbox, "file", "study");
        home.clock.advance(Duration.ofHours(2));
        assertStillWaiting(home.inbox, "file", "study");

        Files.write(file, whole);
        Files.write(home.inbox.resolve("study/2"), whole);
        assertStillWaiting(home.inbox, "file", "study");
        home.clock.advance(Duration.ofHours(4));

        assertThat(home.awaitReceipts("done", 8)).extracting(Receipt::source).contains("file", "study");
    }

    @Test
    void aTicketBesideARenamedFileIsRefusedAsEver() throws Exception {
        start();
        drop(home.inbox, "print.job", "copies 2\n");
        drop(home.inbox, "image", slice(1));
        assertThat(home.awaitReceipts("failed", 1).get(0).reason()).contains("only inside a dropped folder");
        assertThat(home.awaitReceipts("done", 1).get(0).details().copies()).isEqualTo(1);
    }
}
