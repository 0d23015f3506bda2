package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.HardcopyImage;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PrintFolderTest extends GatewayTestBase {
    /** The Stored Print whose image is in the database. */
    private byte[] storedPrint() throws Exception {
        return Files.readAllBytes(Films.storedPrintFile(site.database, site.storedPrint));
    }

    private Path storeOutside(HardcopyImage... images) throws Exception {
        return Films.storedPrintFile(outside, Films.store(outside, Films.film(images)));
    }

    /** By the time a later file has printed, the gateway has had its chance to take the earlier ones. */
    private void letTimePass() throws Exception {
        int done = site.receipts("done").size();
        Files.write(site.inbox.resolve("marker"), storedPrint());
        assertThat(site.awaitReceipts("done", done + 1))
                .last()
                .extracting(Receipt::source)
                .isEqualTo("marker");
    }

    private static void picture(Path file) throws Exception {
        Files.createDirectories(file.getParent());
        ImageIO.write(new BufferedImage(40, 30, BufferedImage.TYPE_BYTE_GRAY), "png", file.toFile());
    }

    @Test
    void aStoredPrintWaitsForItsImagesAcrossARestartAndTwoMayShareOne() throws Exception {
        HardcopyImage first = Films.ramp(outside);
        HardcopyImage second = Films.ramp(outside);
        Gateway gateway = site.start();
        Files.copy(storeOutside(first, second), site.inbox.resolve("both"));
        Files.copy(first.file().path(), site.inbox.resolve("1"));
        letTimePass();
        gateway.close();
        site.start();
        Files.copy(second.file().path(), site.inbox.resolve("2"));
        site.awaitReceipts("done", 2);
        Files.copy(storeOutside(first), site.inbox.resolve("one"));
        site.awaitReceipts("done", 3);
        assertThat(printer.films()).extracting(film -> film.images().size()).containsExactly(1, 2, 1);
        soon().until(() -> FileOperations.names(site.inbox).isEmpty());
    }

    @Test
    void whatStaysIncompleteFailsAndIsKept() throws Exception {
        HardcopyImage present = Films.ramp(site.inbox);
        Files.copy(storeOutside(present, Films.ramp(outside)), site.inbox.resolve("lacking"));
        Files.move(Films.ramp(outside).file().path(), site.inbox.resolve("orphan"));
        Files.write(site.inbox.resolve("half"), Arrays.copyOf(storedPrint(), 700));
        Files.createFile(site.inbox.resolve("empty"));
        site.start("filmgate.incomplete-after=2s");
        List<Receipt> failed = site.awaitReceipts("failed", 4);
        assertThat(failed)
                .extracting(receipt -> receipt.source() + " " + receipt.code())
                .containsExactlyInAnyOrder(
                        "lacking missing-object", "orphan no-stored-print", "half incomplete", "empty incomplete");
        String lacking = failed.stream()
                .filter(receipt -> receipt.source().equals("lacking"))
                .findFirst()
                .orElseThrow()
                .id();
        assertThat(FileOperations.names(site.root.resolve("outbox/failed/" + lacking + "/input")))
                .hasSize(2);
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aCopyThatPausesOrIsFilledLaterIsTakenOnlyWhole() throws Exception {
        HardcopyImage image = Films.ramp(outside);
        byte[] whole = Files.readAllBytes(image.file().path());
        site.start("filmgate.long-settle=1h");
        Files.copy(storeOutside(image), site.inbox.resolve("film"));
        Path copy = Files.write(site.inbox.resolve("image"), Arrays.copyOf(whole, 3000));
        letTimePass();
        Files.write(copy, Arrays.copyOf(Arrays.copyOf(whole, 3000), whole.length));
        letTimePass();
        Files.write(copy, whole);
        site.awaitReceipts("done", 3);
        assertThat(printer.films().get(2).pixels(1)).isSorted().endsWith(4095);
    }

    @Test
    void namesAndTimesMeanNothing() throws Exception {
        List<String> names = List.of("a b", "Müller 写真", "${env:HOME}{{x}}", "x".repeat(255), "-rf", "future", "past");
        for (String name : names) {
            Files.write(site.inbox.resolve(name), storedPrint());
        }
        Files.setLastModifiedTime(
                site.inbox.resolve("future"), FileTime.from(Instant.now().plusSeconds(86400)));
        Files.setLastModifiedTime(site.inbox.resolve("past"), FileTime.fromMillis(0));
        site.start();
        assertThat(site.awaitReceipts("done", names.size()))
                .extracting(Receipt::source)
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void aNameThatIsNotUtf8IsTakenToo() throws Exception {
        Files.write(outside.resolve("film"), storedPrint());
        new ProcessBuilder(
                        "sh", "-c", "cp \"$0\" \"$1/$(printf 'M\\374ller')\"", outside + "/film", site.inbox.toString())
                .start()
                .waitFor();
        site.start();
        assertThat(site.awaitReceipts("done", 1).get(0).source()).endsWith("ller");
    }

    @Test
    void litterAndVanishedFilesAreLeftAlone() throws Exception {
        List<String> litter = List.of("a.tmp", "b.PART", "c.old", ".DS_Store", "Thumbs.db", "desktop.ini");
        site.start();
        for (String name : litter) {
            Files.write(site.inbox.resolve(name), storedPrint());
        }
        Path fleeting = Files.createFile(site.inbox.resolve("fleeting"));
        letTimePass();
        Files.delete(fleeting);
        letTimePass();
        soon().untilAsserted(
                        () -> assertThat(FileOperations.names(site.inbox)).containsExactlyInAnyOrderElementsOf(litter));
        assertThat(site.receipts("failed")).isEmpty();
    }

    @Test
    void aLinkIsRefusedAndItsTargetUntouched() throws Exception {
        Path target = Files.write(outside.resolve("film"), storedPrint());
        Files.createSymbolicLink(site.inbox.resolve("link"), target);
        Files.createSymbolicLink(site.inbox.resolve("folder link"), outside);
        site.start();
        assertThat(site.awaitReceipts("failed", 2)).extracting(Receipt::code).containsOnly("not-a-file");
        assertThat(target).hasBinaryContent(storedPrint());
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aWrongFolderFailsWithTheKnownNamesAndAnotherCaseIsRight() throws Exception {
        site.start();
        drop(site.inbox.resolveSibling("NOPE"), "film", "x");
        drop(site.inbox.getParent(), "beside", "x");
        drop(site.root.resolve("inbox/curves/beamer"), "curve", "x");
        Files.write(Files.createDirectory(site.inbox.resolveSibling("lab")).resolve("film"), storedPrint());
        assertThat(site.awaitReceipts("failed", 3))
                .extracting(Receipt::reason)
                .allMatch(reason -> reason.contains("knows LAB") || reason.contains("monitor, camera"));
        assertThat(site.awaitReceipts("done", 1).get(0).printer()).isEqualTo("LAB");
    }

    @Test
    void aRemovedFolderIsAnOutageUntilItIsMadeAgain() throws Exception {
        Gateway gateway = site.start();
        Files.delete(site.inbox);
        soon().until(() -> gateway.service().problems().toString().contains(site.inbox.toString()));
        site.command(1);
        site.awaitReceipts("done", 1);
        Files.createDirectory(site.inbox);
        letTimePass();
        soon().until(() -> gateway.service().problems().isEmpty());
    }

    @Test
    void aFolderOnAMountThatIsGoneIsNeitherUsedNorMade() throws Exception {
        site.start().close();
        Files.writeString(site.root.resolve("data/folders.txt"), "format 1\n" + site.inbox + "\t/mnt/no such share\n");
        Files.delete(site.inbox);
        assertThat(site.start().service().problems().toString()).contains("its mount /mnt/no such share is gone");
        assertThat(site.inbox).doesNotExist();
    }

    /** The disk holds each study at its first step, which stands for any length of composing. */
    @Test
    void largeStudiesHoldUpNoPictureDocumentOrSmallStudy() throws Exception {
        CountDownLatch composing = new CountDownLatch(2);
        CountDownLatch finished = new CountDownLatch(1);
        site.start(new FileOperations(() -> {
            if (Thread.currentThread().getName().endsWith("intake") && composing.getCount() > 0) {
                composing.countDown();
                soon().until(() -> finished.getCount() == 0);
            }
        }));
        for (String study : List.of("one", "two", "three")) {
            picture(outside.resolve(study + "/scan.png"));
            Files.writeString(outside.resolve(study + "/viewer.exe"), "x".repeat(17 << 20));
            Files.move(outside.resolve(study), site.inbox.resolve(study));
        }
        soon().until(() -> composing.getCount() == 0);
        picture(site.inbox.resolve("photo.png"));
        picture(site.inbox.resolve("small/scan.png"));
        ImageIO.write(
                new BufferedImage(40, 30, BufferedImage.TYPE_BYTE_GRAY),
                "tiff",
                site.inbox.resolve("fax").toFile());
        assertThat(site.awaitReceipts("done", 3))
                .extracting(Receipt::source)
                .containsExactlyInAnyOrder("photo.png", "small", "fax");
        finished.countDown();
        assertThat(site.awaitReceipts("done", 6)).hasSize(6);
    }

    @Test
    void latecomersToAFolderMakeANewJobWithAWarning() throws Exception {
        site.start();
        picture(site.inbox.resolve("study/1.png"));
        assertThat(site.awaitReceipts("done", 1).get(0).warnings())
                .noneMatch(warning -> warning.contains("latecomers"));
        picture(site.inbox.resolve("study/2.png"));
        assertThat(site.awaitReceipts("done", 2).get(1).warnings()).anyMatch(warning -> warning.contains("latecomers"));
    }
}
