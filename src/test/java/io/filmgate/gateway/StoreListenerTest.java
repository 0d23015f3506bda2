package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreListenerTest extends ListenerTestBase {
    private static DataSet report() {
        return new DataSet()
                .put(Tag.SOP_CLASS_UID, RawClient.REPORT)
                .put(Tag.SOP_INSTANCE_UID, "2.25.78")
                .put(Tag.PATIENT_NAME, "Test^Pattern")
                .put(Tag.PATIENT_ID, "T1")
                .put(Tag.STUDY_INSTANCE_UID, "2.25.1");
    }

    private static void storeUnderOneUid(RawClient sender, int... numbers) throws IOException {
        for (int number : numbers) {
            assertThat(sender.store(slice(number).put(Tag.SOP_INSTANCE_UID, "2.25.77")))
                    .isZero();
        }
    }

    private static DataSet withoutItsStudy(int number) {
        return new DataSet()
                .put(Tag.SOP_CLASS_UID, slice(number).text(Tag.SOP_CLASS_UID))
                .put(Tag.SOP_INSTANCE_UID, slice(number).text(Tag.SOP_INSTANCE_UID));
    }

    private void cutOffBeforeItsStudy(int number) throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            sender.storeHalf(withoutItsStudy(number));
        }
        awaitAssociations(0);
    }

    @BeforeEach
    void noCaptions() throws IOException {
        configure();
    }

    @Test
    void aStudyIsGatheredAcrossAssociationsAndARestart() throws Exception {
        start();
        store(4, 2);
        gateway.close();
        start();
        try (RawClient sender = RawClient.modality(port, "lab", "CT1", TransferSyntax.EXPLICIT_BIG)) {
            store(sender, 3, 2, 1);
            assertThat(sender.store(report())).isZero();
            sender.release();
        }
        goQuiet();
        Receipt job = home.awaitReceipts("done", 1).get(0);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4);
        assertThat(job.warnings()).singleElement().asString().contains("skipped: 1");
    }

    /** A power cut can leave a file's name and length on disk without its pixels, and the sender then had no answer. */
    @Test
    void aFileThatAPowerCutToreIsNeverPrintedAndItsStudyWaitsForIt() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1, 2);
        }
        awaitAssociations(0);
        gateway.close();
        Path files = FileOperations.list(home.root.resolve("data/listener/studies/open"))
                .get(0)
                .resolve("files");
        Path last = Collections.max(FileOperations.list(files));
        byte[] torn = Files.readAllBytes(last);
        torn[torn.length - 1] ^= 1;
        Files.write(last, torn);
        start();
        store(3);
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        store(2);
        goQuiet();
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3);
    }

    @Test
    void aStoredImageIsLinkedAndHasThePixelsOfADroppedOneWhichIsCopied() throws Exception {
        start();
        DataSet image = Images.grey(
                512, 512, IntStream.range(0, 512 * 512).map(at -> at * 7 % 4096).toArray());
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.store(image)).isZero();
            sender.release();
        }
        goQuiet();
        Path stored = home.root
                .resolve("outbox/done")
                .resolve(home.awaitReceipts("done", 1).get(0).id());
        assertThat(FileOperations.names(stored)).contains("shared-2.bin").doesNotContain("image-1.dcm");
        Files.move(Images.write(outside.resolve("image.dcm"), image), home.root.resolve("inbox/print/LAB/image.dcm"));
        home.awaitReceipts("done", 2);
        assertThat(printer.films().get(0).pixels(1))
                .isEqualTo(printer.films().get(1).pixels(1));
    }

    @Test
    void aStudyWaitsForAnOpenAssociationAndHoldsUpNoOther() throws Exception {
        start();
        try (RawClient slow = RawClient.modality(port)) {
            store(slow, 1);
            try (RawClient other = RawClient.modality(port)) {
                assertThat(other.store(slice(2).put(Tag.PATIENT_ID, "another patient")))
                        .isZero();
                other.release();
            }
            awaitAssociations(1);
            home.clock.advance(QUIET);
            home.awaitReceipts("done", 1);
            assertThat(slicesOn(printer.films())).containsExactly(2);
            store(slow, 3);
            slow.release();
        }
        goQuiet();
        home.awaitReceipts("done", 2);
        assertThat(slicesOn(printer.films())).containsExactly(2, 1, 3);
    }

    @Test
    void ofAStudyThatComesAgainOnlyNewImagesPrint() throws Exception {
        start();
        store(1, 2);
        goQuiet();
        String first = home.awaitReceipts("done", 1).get(0).id();
        home.clock.advance(Duration.ofHours(2));
        try (RawClient another = RawClient.modality(port, "LAB", "PACS", TransferSyntax.EXPLICIT_BIG)) {
            assertThat(another.store(slice(1).put(Tag.STATION_NAME, "ARCHIVE"))).isZero();
            store(another, 2, 3);
            another.release();
        }
        goQuiet();
        assertThat(home.awaitReceipts("done", 2).get(1).warnings())
                .singleElement()
                .asString()
                .contains(first, "left out: 2");

        store(1, 3);
        goQuiet();
        Receipt held = home.awaitReceipts("held", 1).get(0);
        assertThat(held.code()).isEqualTo("possible-duplicate");
        assertThat(held.reason()).contains(first);
        gateway.context().admin("test").cancel(held.id());

        store(4);
        goQuiet();
        assertThat(home.awaitReceipts("done", 3).get(2).warnings())
                .singleElement()
                .asString()
                .contains("latecomers", first);
        home.clock.advance(Duration.ofHours(25));
        store(1);
        goQuiet();
        home.awaitReceipts("done", 4);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4, 1);
    }

    @Test
    void aJobIsRememberedWhileItWaitsAndAfterItIsCleared() throws Exception {
        start("filmgate.keep=1h");
        gateway.context().admin("test").pause("LAB", true);
        store(1);
        goQuiet();
        home.clock.advance(Duration.ofDays(2));
        store(1, 2);
        goQuiet();
        gateway.context().admin("test").pause("LAB", false);
        soon().until(() -> printer.films().size() == 2 && home.queued().isEmpty());
        soon().until(() -> {
            home.clock.advance(Duration.ofMinutes(10));
            return FileOperations.names(home.root.resolve("outbox/done")).isEmpty();
        });
        store(2);
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("possible-duplicate");
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
    }

    @Test
    void differentImagesUnderOneUidAllPrintAndEachOnce() throws Exception {
        start();
        try (RawClient broken = RawClient.modality(port)) {
            storeUnderOneUid(broken, 1, 2, 1);
        }
        goQuiet();
        home.awaitReceipts("held", 1);
        try (RawClient sender = RawClient.modality(port, "LAB", "CT1", TransferSyntax.IMPLICIT_LITTLE)) {
            storeUnderOneUid(sender, 3, 2);
            sender.release();
        }
        goQuiet();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("SOP Instance UID"));
        assertThat(home.receipts("held")).isEmpty();
        try (RawClient sender = RawClient.modality(port)) {
            storeUnderOneUid(sender, 4, 3);
            sender.release();
        }
        goQuiet();
        home.awaitReceipts("done", 2);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aLaterCopyOfAnImageReplacesADamagedOrUncorrectedOne() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            for (DataSet copy : List.of(
                    slice(1).put(Tag.ROWS, 999),
                    slice(1).put(Tag.ACCESSION_NUMBER, "WRONG"),
                    slice(1).put(Tag.ACCESSION_NUMBER, "RIGHT"))) {
                assertThat(sender.store(copy)).isZero();
            }
            sender.release();
        }
        goQuiet();
        Receipt job = home.awaitReceipts("done", 1).get(0);
        assertThat(job.details().accession()).isEqualTo("RIGHT");
        assertThat(job.warnings()).isEmpty();
        assertThat(slicesOn(printer.films())).containsExactly(1);
    }

    @Test
    void aBreakIsTiedToTheStudyOfASenderWithOneAssociationAnImage() throws Exception {
        start();
        store(1);
        cutOffBeforeItsStudy(2);
        store(3);
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        store(2);
        goQuiet();
        home.awaitReceipts("done", 1);

        store(4);
        RawClient.modality(port).close();
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        gateway.context().admin("test").cancel(home.receipts("held").get(0).id());

        cutOffBeforeItsStudy(5);
        store(6);
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3);
    }

    @Test
    void aStudyWaitsForItsSendersNextImageAndIsNotBlamedForAnothersLoss() throws Exception {
        start();
        store(1);
        awaitAssociations(0);
        try (RawClient slow = RawClient.modality(port)) {
            slow.storeHalf(withoutItsStudy(2));
            soon().until(() -> gateway.listener().waiting().get(0).receiving());
        }
        awaitAssociations(0);
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.store(slice(2).put(Tag.STUDY_INSTANCE_UID, "2.25.9")))
                    .isZero();
            sender.release();
        }
        RawClient.modality(port, "LAB", "CT2", TransferSyntax.EXPLICIT_LITTLE).close();
        goQuiet();
        home.awaitReceipts("done", 2);
    }

    @Test
    void aStudyPrintsWhileEchoesKeepItsAssociationOpen() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1);
            assertThat(sender.status(DimseCommand.C_ECHO, Uid.VERIFICATION, "")).isZero();
            store(sender, 2);
            home.clock.advance(QUIET);
            assertThat(sender.status(DimseCommand.C_ECHO, Uid.VERIFICATION, "")).isZero();
            home.awaitReceipts("done", 1);
            store(sender, 3);
            assertThat(sender.status(DimseCommand.C_ECHO, Uid.VERIFICATION, "")).isZero();
        }
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
    }

    @Test
    void aDamagedReportIsSkipped() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1);
            assertThat(sender.store(report().put(0xFFFEE000, new Value.Bytes(Vr.OB, new byte[2]))))
                    .isZero();
            sender.release();
        }
        goQuiet();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .singleElement()
                .asString()
                .contains("skipped: 1");
    }

    @Test
    void anImageThatNoJobCouldHoldIsRefusedAlsoAfterARestart() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.store(slice(1).put(Tag.NUMBER_OF_FRAMES, Page.MAX_COUNT - 1)
                            .put(Tag.ROWS, 1)
                            .put(Tag.COLUMNS, 1)
                            .put(Tag.PIXEL_DATA, new Value.Bytes(Vr.OW, new byte[2 * Page.MAX_COUNT]))))
                    .isZero();
            sender.release();
        }
        gateway.close();
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 2, 2);
            assertThat(sender.store(slice(3))).isEqualTo(0xC000);
            sender.release();
        }
        gateway.close();
        start();
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.25.9", "1.2.840.10008.1.2.4.94"})
    void aStudyIsPartialIfSomeOfItIsInAPrivateOrJpipSyntax(String syntax) throws Exception {
        start();
        String sopClass = slice(1).text(Tag.SOP_CLASS_UID);
        List<Pdu.Proposal> both = List.of(
                new Pdu.Proposal(1, sopClass, List.of(TransferSyntax.EXPLICIT_LITTLE.uid())),
                new Pdu.Proposal(3, sopClass, List.of(syntax)));
        try (RawClient sender = new RawClient(port, "LAB", "CT1", both)) {
            store(sender, 1);
            sender.storeIfAccepted(slice(2), syntax);
            sender.release();
        }
        goQuiet();
        assertThat(home.receipts("held")).extracting(Receipt::code).containsExactly("partial-study");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aRadiographPassesAnotherSendersBacklog() throws Exception {
        start();
        List<Closeable> busy = new ArrayList<>();
        for (int turn = 0; turn < WorkloadClass.SMALL_STUDY.atOnce(); turn++) {
            busy.add(gateway.context().submitter().planner().limits().acquire(WorkloadClass.SMALL_STUDY));
        }
        try (RawClient bulk = RawClient.modality(port, "LAB", "PACS", TransferSyntax.EXPLICIT_LITTLE)) {
            for (int image = 0; image < 9 * 5; image++) {
                assertThat(bulk.store(slice(2 + image % 5).put(Tag.STUDY_INSTANCE_UID, "2.25.9" + image / 5)))
                        .isZero();
            }
            bulk.release();
        }
        store(1);
        awaitAssociations(0);
        home.clock.advance(QUIET);
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1);
        for (Closeable turn : busy) {
            turn.close();
        }
        home.awaitReceipts("done", 10);
    }

    @Test
    void anAbortedStudyIsHeldUntilItsSenderComesBackWithTheRest() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1, 2);
        }
        awaitAssociations(0);
        store(1);
        goQuiet();
        Receipt held = home.awaitReceipts("held", 1).get(0);
        assertThat(held.code()).isEqualTo("partial-study");
        assertThat(printer.films()).isEmpty();

        store(3);
        goQuiet();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .singleElement()
                .asString()
                .contains(held.id());
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3);
        assertThat(home.receipts("held")).isEmpty();
        assertThat(home.receipts("failed")).extracting(Receipt::code).containsExactly("cancelled");
        assertThat(home.receipts("failed").get(0).reason())
                .startsWith("replaced by job " + home.receipts("done").get(0).id());

        store(3);
        goQuiet();
        String byHand = gateway.context()
                .admin("test")
                .cancel(home.awaitReceipts("held", 1).get(0).id())
                .id();
        soon().until(() -> {
            home.clock.advance(Duration.ofDays(8));
            return FileOperations.names(home.root.resolve("outbox/failed")).equals(List.of(byHand))
                    && FileOperations.names(home.root.resolve("outbox/done")).isEmpty();
        });
    }

    @Test
    void aSenderMayComeBackBeforeItsOldAssociationIsSeenToBeDead() throws Exception {
        start();
        try (RawClient dead = RawClient.modality(port)) {
            store(dead, 1);
            store(2);
        }
        goQuiet();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
    }

    @Test
    void anImageThatWasCutOffOrRefusedLeavesItsStudyPartial() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            sender.storeHalf(slice(1));
        }
        awaitAssociations(0);
        store(2);
        try (RawClient sender = RawClient.modality(port)) {
            DataSet noPixels = report().put(Tag.SOP_CLASS_UID, slice(1).text(Tag.SOP_CLASS_UID))
                    .put(Tag.STUDY_INSTANCE_UID, "2.25.9");
            assertThat(sender.store(noPixels)).isEqualTo(0xC000);
            assertThat(sender.store(slice(3).put(Tag.STUDY_INSTANCE_UID, "2.25.9")))
                    .isZero();
            sender.release();
        }
        goQuiet();
        List<Receipt> held = home.awaitReceipts("held", 2);
        assertThat(held).extracting(Receipt::code).containsOnly("partial-study");
        assertThat(home.root.resolve("data/listener/incoming")).isEmptyDirectory();

        gateway.context().admin("test").retry(held.get(0).id(), "", false);
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(2);
    }

    @Test
    void aStopInMidTransferLeavesTheStudyPartialEvenWithTheListenerOff() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1);
            gateway.close();
        }
        start("filmgate.dicom.port=");
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
    }

    @Test
    void aShortOrFailingDiskIsAnsweredWithA700() throws Exception {
        start("filmgate.dicom.min-free-mb=999999999");
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.store(slice(1))).isEqualTo(0xA700);
            sender.release();
        }
        assertThat(gateway.problems()).singleElement().asString().contains("MB free");
        gateway.close();

        AtomicBoolean full = new AtomicBoolean();
        start(new FileOperations(() -> {
            if (full.get() && Thread.currentThread().getName().contains("association")) {
                throw new IOException("No space left on device");
            }
        }));
        try (RawClient sender = RawClient.modality(port)) {
            full.set(true);
            assertThat(sender.store(slice(2))).isEqualTo(0xA700);
            full.set(false);
            store(sender, 1, 2);
            sender.release();
        }
        goQuiet();
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
    }

    @Test
    void reportsAloneMakeNoJobAndNothingThatASenderWritesBecomesAPath() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port, "LAB", "../${env:X}", TransferSyntax.EXPLICIT_LITTLE)) {
            assertThat(sender.store(report())).isZero();
            DataSet odd = slice(1).put(Tag.SOP_INSTANCE_UID, "../../../escaped")
                    .put(Tag.STUDY_INSTANCE_UID, "/escaped")
                    .put(0x00091001, new Value.Bytes(Vr.OB, new byte[2]));
            assertThat(sender.store(odd)).isZero();
            sender.release();
        }
        goQuiet();
        home.awaitReceipts("done", 1);
        soon().until(() -> home.queued().isEmpty());
        assertThat(home.receipts("failed")).isEmpty();
        try (Stream<Path> files = Files.walk(home.root.resolve("outbox"))) {
            assertThat(files.map(Path::toString)).noneMatch(path -> path.contains("escaped") || path.contains("env"));
        }
    }

    @Test
    void aStudyWhoseRecordIsDamagedIsKeptAndReported() throws Exception {
        start();
        store(1);
        gateway.close();
        Files.writeString(
                FileOperations.list(home.root.resolve("data/listener/studies/open"))
                        .get(0)
                        .resolve("study.json"),
                "{\"format\": 1}");
        start();
        assertThat(gateway.problems()).singleElement().asString().contains("damaged");
        assertThat(FileOperations.list(home.root.resolve("data/listener/studies/damaged"))
                        .get(0)
                        .resolve("files"))
                .isNotEmptyDirectory();
    }
}
