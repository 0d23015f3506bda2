package io.filmgate.admin.backup;

import static io.filmgate.admin.backup.BackupTest.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestoreTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/backup-1/backup.zip");

    @TempDir
    Path folder;

    @Test
    void opensFormat1() throws IOException {
        Path root = folder.resolve("new");
        Files.createDirectories(root.resolve("lost+found"));

        assertThat(run(root, "restore", FORMAT_1).out()).contains("jobs: 2", "held as restored: 1");

        assertThat(run(root, "jobs", "list", "--json").out()).contains("\"printed\"", "\"restored\"");
        assertThat(run(root, "audit", "--verify").status()).isZero();
        assertThat(run(root, "tokens", "list").out()).contains("mirth");
        assertThat(FileModes.of(root.resolve("data/access/accounts.json"))).isEqualTo(0600);
    }

    @Test
    void aCutOrDamagedArchiveIsRefusedBeforeAnythingIsWritten() throws IOException {
        byte[] whole = Files.readAllBytes(FORMAT_1);
        Random random = new Random(32);
        for (int round = 0; round < 40; round++) {
            // The ZIP's own headers, at its start and its end, have fields that mean nothing.
            byte[] changed = whole.clone();
            changed[100 + random.nextInt(whole.length - 700)] ^= (byte) (1 + random.nextInt(255));
            byte[] cut = Arrays.copyOf(whole, round == 0 ? 0 : random.nextInt(whole.length));
            for (byte[] bad : unpacksAlike(changed) ? List.of(cut) : List.of(changed, cut)) {
                assertThat(refusal(Files.write(folder.resolve("bad.zip"), bad), FileOperations.REAL))
                        .isIn(ProblemCode.DAMAGED, ProblemCode.UNSAFE_INPUT);
            }
        }
    }

    @Test
    void anArchiveThatLeadsOutOfTheHomeIsRefused() throws IOException {
        TarArchiveEntry link = new TarArchiveEntry("etc", TarConstants.LF_SYMLINK);
        link.setLinkName(folder.toString());
        for (TarArchiveEntry entry : List.of(
                new TarArchiveEntry("../../out"),
                new TarArchiveEntry("data/../../../out"),
                new TarArchiveEntry(folder + "/out", true),
                link)) {
            assertThat(refusal(forged(entry, 1, ""), FileOperations.REAL)).isEqualTo(ProblemCode.UNSAFE_INPUT);
        }
        assertThat(refusal(forged(new TarArchiveEntry("a"), 1, "../.."), FileOperations.REAL))
                .isEqualTo(ProblemCode.UNSAFE_INPUT);
        assertThat(FileOperations.names(folder)).containsExactly("forged.zip");
    }

    @Test
    void aLaterFormatAndAFullDiskAreRefused() throws IOException {
        assertThat(refusal(forged(new TarArchiveEntry("a"), 2, ""), FileOperations.REAL))
                .isEqualTo(ProblemCode.NEWER_FORMAT);
        assertThat(refusal(FORMAT_1, new FileOperations(() -> {}, any -> 1000))).isEqualTo(ProblemCode.NO_SPACE);
    }

    @Test
    void aFolderThatIsNotEmptyStaysAsItIs() throws IOException {
        TestHome.drop(folder, "notes.txt", "mine");

        Run refused = run(folder, "restore", FORMAT_1);

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("is not empty");
        assertThat(FileOperations.names(folder)).containsExactly("notes.txt");
    }

    @Test
    void aRestoreThatFailsHalfwayLeavesNothing() throws IOException {
        AtomicInteger steps = new AtomicInteger();
        Restore.run(FORMAT_1, folder.resolve("counted"), Actor.shell(), new FileOperations(steps::incrementAndGet));
        for (int last : List.of(1, steps.get() - 3, steps.get())) {
            AtomicInteger left = new AtomicInteger(last);
            FileOperations disk = new FileOperations(() -> {
                if (left.decrementAndGet() == 0) {
                    throw new IOException("the disk is gone");
                }
            });
            assertThatThrownBy(() -> Restore.run(FORMAT_1, folder.resolve("new"), Actor.shell(), disk))
                    .hasMessage("the disk is gone");
            assertThat(folder.resolve("new")).doesNotExist();
        }
    }

    /** A changed reference may point at other bytes of the same value. Java's stream checks the checksum. */
    private static boolean unpacksAlike(byte[] archive) {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            zip.getNextEntry();
            return zip.readAllBytes().length > 0;
        } catch (IOException damaged) {
            return false;
        }
    }

    private ProblemCode refusal(Path archive, FileOperations disk) {
        Path root = folder.resolve("new/home");
        BadInputException refused =
                catchThrowableOfType(BadInputException.class, () -> Restore.run(archive, root, Actor.shell(), disk));
        assertThat(root.getParent()).doesNotExist();
        return refused.code();
    }

    private Path forged(TarArchiveEntry entry, int format, String spool) throws IOException {
        Path file = folder.resolve("forged.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(ArchiveWriter.MANIFEST));
            zip.write("{\"format\":%d,\"madeAt\":\"\",\"spool\":\"%s\",\"jobs\":0,\"notes\":[]}"
                    .formatted(format, spool)
                    .getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry(ArchiveWriter.FILES));
            TarArchiveOutputStream tar = new TarArchiveOutputStream(zip);
            tar.putArchiveEntry(entry);
            tar.closeArchiveEntry();
            tar.finish();
        }
        return file;
    }
}
