package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.WaitingInputService;
import io.filmgate.cli.Main;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.intake.WaitingInput;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.intake.WorkloadLimits;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PrintFolderTest extends GatewayTestBase {

    private Path storeOutside(HardcopyImage... images) throws Exception {
        return Films.storedPrintFile(outside, Films.store(outside, Films.film(images)));
    }

    /** By the time a later file has printed, the gateway has had its chance to take the earlier ones. */
    private void letTimePass() throws Exception {
        int done = home.receipts("done").size();
        Files.write(home.inbox.resolve("marker"), home.storedPrintBytes());
        assertThat(home.awaitReceipts("done", done + 1))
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
        Gateway gateway = home.start();
        Files.copy(storeOutside(first, second), home.inbox.resolve("both"));
        Files.copy(first.file().path(), home.inbox.resolve("1"));
        letTimePass();
        gateway.close();
        home.start();
        Files.copy(second.file().path(), home.inbox.resolve("2"));
        home.awaitReceipts("done", 2);
        Files.copy(storeOutside(first), home.inbox.resolve("one"));
        home.awaitReceipts("done", 3);
        assertThat(printer.films()).extracting(film -> film.images().size()).containsExactly(1, 2, 1);
        soon().until(() -> TestHome.entries(home.inbox).isEmpty());
    }

    @Test
    void whatStaysIncompleteFailsAndIsKept() throws Exception {
        HardcopyImage present = Films.ramp(home.inbox);
        Files.copy(storeOutside(present, Films.ramp(outside)), home.inbox.resolve("lacking"));
        Files.move(Films.ramp(outside).file().path(), home.inbox.resolve("orphan"));
        Files.write(home.inbox.resolve("half"), Arrays.copyOf(home.storedPrintBytes(), 700));
        Files.createFile(home.inbox.resolve("empty"));
        home.start("filmgate.incomplete-after=2s");
        List<Receipt> failed = home.awaitReceipts("failed", 4);
        assertThat(failed)
                .extracting(receipt -> receipt.source() + " " + receipt.code())
                .containsExactlyInAnyOrder(
                        "lacking missing-object", "orphan no-stored-print", "half incomplete", "empty incomplete");
        assertThat(failed)
                .allSatisfy(
                        receipt -> assertThat(receipt.reason()).isEqualTo(receipt.cause() + "; " + receipt.remedy()));
        String lacking = failed.stream()
                .filter(receipt -> receipt.source().equals("lacking"))
                .findFirst()
                .orElseThrow()
                .id();
        assertThat(FileOperations.names(home.root.resolve("outbox/failed/" + lacking + "/input")))
                .hasSize(2);
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aCopyThatPausesOrIsFilledLaterIsTakenOnlyWhole() throws Exception {
        HardcopyImage image = Films.ramp(outside);
        byte[] whole = Files.readAllBytes(image.file().path());
        home.start("filmgate.long-settle=1h");
        Files.copy(storeOutside(image), home.inbox.resolve("film"));
        Path copy = Files.write(home.inbox.resolve("image"), Arrays.copyOf(whole, 3000));
        letTimePass();
        Files.write(copy, Arrays.copyOf(Arrays.copyOf(whole, 3000), whole.length));
        letTimePass();
        Files.write(copy, whole);
        home.awaitReceipts("done", 3);
        assertThat(printer.films().get(2).pixels(1)).isSorted().endsWith(4095);
    }

    @Test
    void namesAndTimesMeanNothing() throws Exception {
        List<String> names = List.of("a b", "Müller 写真", "${env:HOME}{{x}}", "x".repeat(255), "-rf", "future", "past");
        for (String name : names) {
            Files.write(home.inbox.resolve(name), home.storedPrintBytes());
        }
        Files.setLastModifiedTime(
                home.inbox.resolve("future"), FileTime.from(Instant.now().plusSeconds(86400)));
        Files.setLastModifiedTime(home.inbox.resolve("past"), FileTime.fromMillis(0));
        home.start();
        assertThat(home.awaitReceipts("done", names.size()))
                .extracting(Receipt::source)
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void aNameThatIsNotUtf8IsTakenToo() throws Exception {
        Files.write(outside.resolve("film"), home.storedPrintBytes());
        new ProcessBuilder(
                        "sh", "-c", "cp \"$0\" \"$1/$(printf 'M\\374ller')\"", outside + "/film", home.inbox.toString())
                .start()
                .waitFor();
        home.start();
        assertThat(home.awaitReceipts("done", 1).get(0).source()).endsWith("ller");
    }

    @Test
    void litterAndVanishedFilesAreLeftAlone() throws Exception {
        List<String> litter = List.of("a.tmp", "b.PART", "c.old", ".DS_Store", "Thumbs.db", "desktop.ini");
        home.start();
        for (String name : litter) {
            Files.write(home.inbox.resolve(name), home.storedPrintBytes());
        }
        Path fleeting = Files.createFile(home.inbox.resolve("fleeting"));
        letTimePass();
        Files.delete(fleeting);
        letTimePass();
        soon().untilAsserted(
                        () -> assertThat(TestHome.entries(home.inbox)).containsExactlyInAnyOrderElementsOf(litter));
        assertThat(home.receipts("failed")).isEmpty();
    }

    @Test
    void aLinkIsRefusedAndItsTargetUntouched() throws Exception {
        Path target = Files.write(outside.resolve("film"), home.storedPrintBytes());
        Files.createSymbolicLink(home.inbox.resolve("link"), target);
        Files.createSymbolicLink(home.inbox.resolve("folder link"), outside);
        home.start();
        assertThat(home.awaitReceipts("failed", 2)).extracting(Receipt::code).containsOnly("not-a-file");
        assertThat(target).hasBinaryContent(home.storedPrintBytes());
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aWrongFolderFailsWithTheKnownNamesAndAnotherCaseIsRight() throws Exception {
        home.start();
        drop(home.inbox.resolveSibling("NOPE"), "film", "x");
        drop(home.inbox.getParent(), "beside", "x");
        drop(home.root.resolve("inbox/curves/beamer"), "curve", "x");
        Files.write(Files.createDirectory(home.inbox.resolveSibling("lab")).resolve("film"), home.storedPrintBytes());
        assertThat(home.awaitReceipts("failed", 3))
                .extracting(Receipt::reason)
                .allMatch(reason -> reason.contains("knows LAB") || reason.contains("monitor, camera"));
        assertThat(home.awaitReceipts("done", 1).get(0).printer()).isEqualTo("LAB");
    }

    @Test
    void aRemovedFolderIsAnOutageUntilItIsMadeAgain() throws Exception {
        Gateway gateway = home.start();
        FileOperations.REAL.delete(home.inbox);
        soon().until(() -> gateway.problems().toString().contains(home.inbox.toString()));
        home.command(1);
        home.awaitReceipts("done", 1);
        Files.createDirectory(home.inbox);
        letTimePass();
        soon().until(() -> gateway.problems().isEmpty());
    }

    @Test
    void aFolderOnAMountThatIsGoneIsNeitherUsedNorMade() throws Exception {
        home.start().close();
        Files.writeString(home.root.resolve("data/folders.txt"), "format 1\n" + home.inbox + "\t/mnt/no such share\n");
        Files.delete(home.inbox);
        assertThat(home.start().problems().toString()).contains("its mount /mnt/no such share is gone");
        assertThat(home.inbox).doesNotExist();
    }

    @Test
    void largeStudiesHoldUpNoPictureDocumentOrSmallStudy() throws Exception {
        WorkloadLimits limits = home.start().context().limits();
        List<Closeable> longWork = List.of(limits.acquire(WorkloadClass.LARGE), limits.acquire(WorkloadClass.LARGE));
        for (String study : List.of("one", "two", "three")) {
            picture(outside.resolve(study + "/scan.png"));
            Files.writeString(outside.resolve(study + "/viewer.exe"), "x".repeat(17 << 20));
            Files.move(outside.resolve(study), home.inbox.resolve(study));
        }
        soon().until(() -> TestHome.entries(home.inbox).stream()
                        .filter(name -> name.startsWith(".filmgate-"))
                        .count()
                == 2);
        picture(home.inbox.resolve("photo.png"));
        picture(home.inbox.resolve("small/scan.png"));
        ImageIO.write(
                new BufferedImage(40, 30, BufferedImage.TYPE_BYTE_GRAY),
                "tiff",
                home.inbox.resolve("fax").toFile());
        assertThat(home.awaitReceipts("done", 3))
                .extracting(Receipt::source)
                .containsExactlyInAnyOrder("photo.png", "small", "fax");
        for (Closeable work : longWork) {
            work.close();
        }
        assertThat(home.awaitReceipts("done", 6)).hasSize(6);
    }

    @Test
    void latecomersToAFolderMakeANewJobWithAWarning() throws Exception {
        home.start();
        picture(home.inbox.resolve("study/1.png"));
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .noneMatch(warning -> warning.contains("latecomers"));
        picture(home.inbox.resolve("study/2.png"));
        assertThat(home.awaitReceipts("done", 2).get(1).warnings()).anyMatch(warning -> warning.contains("latecomers"));
    }

    @Test
    void aSecondGatewayLeavesAFolderAloneUntilTheFirstHasStopped() throws Exception {
        try (TestHome other = new TestHome(outside.resolve("other"))) {
            Files.delete(other.inbox);
            Files.createSymbolicLink(other.inbox, home.inbox);
            Process first = home.launch(outside.resolve("log"));
            TestHome.awaitLine(outside.resolve("log"), "filmgate ready");
            Gateway second = other.start();
            assertThat(second.problems())
                    .singleElement()
                    .asString()
                    .contains(other.inbox.toString(), "another gateway watches it");
            picture(home.inbox.resolve("one.png"));
            home.awaitReceipts("done", 1);
            first.destroyForcibly().waitFor();
            picture(home.inbox.resolve("two.png"));
            assertThat(other.awaitReceipts("done", 1))
                    .extracting(Receipt::source)
                    .containsExactly("two.png");
            assertThat(second.problems()).isEmpty();
        }
    }

    @Test
    void aLockFileThatSomebodyDeletedIsTakenAgain() throws Exception {
        home.start();
        Files.delete(home.inbox.resolve(".filmgate.lock"));
        soon().until(() -> Files.exists(home.inbox.resolve(".filmgate.lock")));
        letTimePass();
    }

    @Test
    void anEmptyFolderIsLeftAloneUntilItHasFiles() throws Exception {
        drop(home.inbox.resolve("New Folder/inner"), "Thumbs.db", "litter");
        Gateway gateway = home.start("filmgate.incomplete-after=0");
        letTimePass();
        home.clock.advance(Duration.ofHours(1));
        letTimePass();
        assertThat(gateway.drain()).isTrue();
        picture(outside.resolve("scan.png"));
        Files.move(outside.resolve("scan.png"), home.inbox.resolve("New Folder/inner/scan.png"));
        assertThat(home.awaitReceipts("done", 3).get(2).source()).isEqualTo("New Folder");
    }

    @Test
    void pathsAndArchivesThatAreTooDeepFailAndCanBeDeleted() throws Exception {
        Path tree = outside.resolve("tree");
        picture(tree.resolve("scan.png"));
        for (int level = 0; level < 20; level++) {
            Path parent = Files.createDirectory(outside.resolve("parent"));
            Files.move(tree, parent.resolve("x".repeat(250)));
            Files.move(parent, tree);
        }
        Files.move(tree, home.inbox.resolve("long"));
        picture(outside.resolve("scan.png"));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(home.inbox.resolve("deep.zip")))) {
            zip.putNextEntry(new ZipEntry("d/".repeat(40) + "scan.png"));
            Files.copy(outside.resolve("scan.png"), zip);
        }
        Gateway gateway = home.start();
        List<Receipt> failed = home.awaitReceipts("failed", 2);
        assertThat(failed).extracting(Receipt::code).containsOnly("too-large");
        try (Stream<Path> kept = Files.walk(home.root.resolve("outbox/failed"))) {
            assertThat(kept).anyMatch(file -> file.endsWith("scan.png"));
        }
        for (Receipt job : failed) {
            gateway.context().admin("test").delete(job.id());
        }
        soon().until(() ->
                gateway.problems().isEmpty() && TestHome.entries(home.inbox).isEmpty());
    }

    @Test
    void aWaitingInputIsListedWithItsReasonAndCanBeRemoved() throws Exception {
        Files.write(home.inbox.resolve("cut.dcm"), Arrays.copyOf(home.storedPrintBytes(), 700));
        picture(home.inbox.resolve("study/1.png"));
        Files.createFile(home.inbox.resolve("study/2.png.tmp"));
        home.launch(outside.resolve("log"));
        TestHome.awaitLine(outside.resolve("log"), "filmgate ready");
        soon().until(
                        () -> Run.of(new Main(), "inputs", "--home", home.root).out(),
                        out -> out.contains("2.png.tmp: still being copied") && out.contains("cut.dcm: "));
        for (WaitingInput input : new WaitingInputService(home.home()).list().inputs()) {
            if (input.name().equals("cut.dcm")) {
                assertThat(input.remedy()).isNotEmpty();
                assertThat(input.cause()).startsWith("cut.dcm: ").doesNotContain(input.remedy());
                assertThat(input.reason()).contains(input.cause(), input.remedy());
            }
            assertThat(Run.of(new Main(), "inputs", "remove", input.id(), "--home", home.root)
                            .status())
                    .isZero();
        }
        assertThat(home.awaitReceipts("failed", 2))
                .extracting(job -> job.source() + " " + job.code())
                .containsExactlyInAnyOrder("cut.dcm cancelled", "study cancelled");
        assertThat(printer.films()).isEmpty();
    }
}
