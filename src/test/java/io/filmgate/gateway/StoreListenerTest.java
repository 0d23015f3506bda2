package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StoreListenerTest extends ListenerTestBase {
    private static DataSet report() {
        return new DataSet()
                .put(Tag.SOP_CLASS_UID, RawClient.REPORT)
                .put(Tag.SOP_INSTANCE_UID, "2.25.78")
                .put(Tag.PATIENT_NAME, "Test^Pattern")
                .put(Tag.PATIENT_ID, "T1")
                .put(Tag.STUDY_INSTANCE_UID, "2.25.1");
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
    void latecomersWarnAndRepeatsWithinTheHourAreHeld() throws Exception {
        start();
        store(1, 2);
        goQuiet();
        String first = home.awaitReceipts("done", 1).get(0).id();
        store(2, 3);
        goQuiet();
        assertThat(home.awaitReceipts("done", 2).get(1).warnings())
                .singleElement()
                .asString()
                .contains("latecomers", first);

        store(1, 3);
        goQuiet();
        Receipt held = home.awaitReceipts("held", 1).get(0);
        assertThat(held.code()).isEqualTo("possible-duplicate");
        assertThat(held.reason()).contains(first);

        try (RawClient another = RawClient.modality(port, "LAB", "PACS", TransferSyntax.IMPLICIT_LITTLE)) {
            store(another, 3);
            another.release();
        }
        goQuiet();
        home.clock.advance(Duration.ofHours(1));
        store(1);
        goQuiet();
        home.awaitReceipts("done", 4);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 2, 3, 3, 1);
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

        gateway.context().admin("test").retry(held.get(0).id());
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
