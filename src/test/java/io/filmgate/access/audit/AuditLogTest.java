package io.filmgate.access.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Main;
import io.filmgate.config.Home;
import io.filmgate.queue.HomeLocks;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
    private static final String JOB = "20261225-153916-735874-c8fa";
    private static final Actor ANNA = Actor.http("anna", "10.1.2.3");

    @TempDir
    Path root;

    private Home home;
    private AuditLog audit;
    private AuditFiles files;

    /** Records beside the test's own process. */
    static final class OtherProcess {
        public static void main(String[] arguments) throws IOException {
            AuditLog audit = new AuditLog(Home.read(Path.of(arguments[0]), List.of()));
            IntStream.range(0, 100).forEach(at -> audit.recordQuickly(AuditEvent.of(Actor.shell(), "pause", "P" + at)));
            audit.flush();
        }
    }

    @BeforeEach
    void makeHome() throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("etc")).resolve("printers.cfg"), "[[COMMUNICATION]]\n");
        home = Home.read(root, List.of());
        audit = new AuditLog(home);
        files = new AuditFiles(Files.createDirectories(home.data()));
    }

    private void record(int lines) {
        IntStream.range(0, lines).forEach(at -> audit.recordQuickly(AuditEvent.of(ANNA, "view", "film " + at)));
    }

    private List<String> faults() throws IOException {
        return AuditVerifier.verify(home, 0).faults();
    }

    private List<String> faultsAfter(Consumer<List<String>> edit) throws IOException {
        List<String> before = Files.readAllLines(files.log());
        List<String> edited = new ArrayList<>(before);
        edit.accept(edited);
        Files.write(files.log(), edited);
        List<String> faults = faults();
        Files.write(files.log(), before);
        return faults;
    }

    private AuditSearch.Page find(String patient, String user, String before, int limit) throws IOException {
        Optional<Long> position =
                Optional.of(before).filter(text -> !text.isEmpty()).map(Long::valueOf);
        return new AuditSearch(home, audit)
                .find(
                        new AuditSearch.Query(patient, user, "", "", time -> true, position, limit),
                        Actor.http("reader", ""));
    }

    @Test
    void everyEditIsFoundAndPlaced() throws IOException {
        record(6);
        assertThat(faults()).isEmpty();
        assertThat(faultsAfter(lines -> lines.set(2, lines.get(2).replace("anna", "bert"))))
                .containsExactly("data/audit.log, line 3 (number 3): it was changed");
        assertThat(faultsAfter(lines -> lines.remove(2)))
                .singleElement()
                .asString()
                .contains("number 3 is missing");
        assertThat(faultsAfter(lines -> lines.remove(0)))
                .singleElement()
                .asString()
                .contains("number 1 is missing");
        assertThat(faultsAfter(lines -> lines.subList(4, 6).clear()))
                .containsExactly("data/audit.log: numbers 5 to 6 are missing at its end");
        assertThat(faultsAfter(List::clear)).isNotEmpty();
        assertThat(faultsAfter(lines -> Collections.swap(lines, 1, 2))).isNotEmpty();
        assertThat(faultsAfter(lines -> lines.add(lines.get(5)))).isNotEmpty();
        assertThat(faultsAfter(lines -> lines.add(0, "{}"))).isNotEmpty();
        Random random = new Random(26);
        for (int trial = 0; trial < 200; trial++) {
            assertThat(faultsAfter(lines -> {
                        int row = random.nextInt(lines.size());
                        char[] line = lines.get(row).toCharArray();
                        line[random.nextInt(line.length)] ^= (char) (1 << random.nextInt(5));
                        lines.set(row, new String(line));
                    }))
                    .as("trial " + trial)
                    .isNotEmpty();
        }
    }

    @Test
    void aCutStaysVisibleWhenTheLogGoesOnEvenWithoutItsHead() throws IOException {
        record(4);
        Files.write(files.log(), Files.readAllLines(files.log()).subList(0, 2));
        record(2);
        Run run = Run.of(new Main(), "audit", "--verify", "--home", root);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("(number 5): numbers 3 to 4 are missing");
        assertThat(Run.of(new Main(), "audit", "--verify", "--after", 5, "--home", root)
                        .status())
                .isZero();

        Files.write(files.log(), Files.readAllLines(files.log()).subList(0, 2));
        Files.delete(files.head());
        assertThat(faults()).singleElement().asString().contains("head is missing");
        record(1);
        assertThat(faults()).singleElement().asString().contains("head was missing");
        Files.delete(files.key());
        assertThat(faults()).singleElement().asString().contains("key is missing");
    }

    @Test
    void aCrashBeforeTheHeadIsWrittenLeavesNoFaultAndATornLineTakesNoOtherWithIt() throws IOException {
        record(1);
        byte[] head = Files.readAllBytes(files.head());
        record(1);
        Files.write(files.head(), head);
        assertThat(faults()).isEmpty();
        record(1);
        assertThat(faults()).isEmpty();
        Files.writeString(files.log(), "{\"format\":2,\"numb", StandardOpenOption.APPEND);
        record(1);
        assertThat(faults()).singleElement().asString().contains("line 4");
        assertThat(find("", "anna", "", 9).lines()).hasSize(4);
    }

    @Test
    void aReleasedLogIsSearchedAndTakenIntoTheChain() throws IOException {
        Files.copy(Path.of("src/test/resources/release-2/data/audit.log"), files.log());
        Files.write(
                files.log(),
                Files.readAllBytes(Path.of("src/test/resources/release-1/data/audit.log")),
                StandardOpenOption.APPEND);
        int old = Files.readAllLines(files.log()).size();
        assertThat(faults()).isEmpty();
        assertThat(Run.of(new Main(), "audit", "--user", "operator", "--home", root)
                        .out())
                .contains("pause", "LAB")
                .hasLineCount(2);
        assertThat(faults()).isEmpty();
        assertThat(faultsAfter(lines -> lines.remove(1)))
                .singleElement()
                .asString()
                .contains("a line before it");
        List<AuditLine> paged = new ArrayList<>();
        String next = "";
        do {
            AuditSearch.Page page = find("", "", next, 3);
            paged.addAll(page.lines());
            next = page.next();
        } while (!next.isEmpty());
        assertThat(paged).hasSize(old + 1).doesNotHaveDuplicates();
    }

    @Test
    void aStoredLogOpens() throws IOException {
        FileOperations.REAL.delete(home.data());
        FileOperations.REAL.keepCopy(Path.of("src/test/resources/audit-2"), home.data());
        assertThat(AuditVerifier.verify(home, 0).lastNumber()).isGreaterThan(2);
        assertThat(find("P4711", "", "", 9).lines())
                .extracting(AuditLine::action)
                .contains("print", "submit");
        assertThat(faults()).isEmpty();
    }

    @Test
    void aPatientIsFoundInRotatedFilesByAKeyedHash() throws IOException {
        audit.record(AuditEvent.of(ANNA, "print", JOB).patients("P4711; P2"));
        audit.rotateAt(1);
        audit.record(AuditEvent.of(Actor.http("mirth", ""), "view", JOB).refused(ProblemCode.UNKNOWN_JOB));
        audit.record(AuditEvent.of(ANNA, "print", JOB.replace('c', 'd')).patients("P47110"));
        audit.rotateAt(1);
        record(1);
        assertThat(find(" p4711", "", "", 9).lines())
                .extracting(AuditLine::user)
                .containsExactly("mirth", "anna");
        assertThat(find("P4711", "ANNA", "", 9).lines()).hasSize(1);
        assertThat(find("P471", "", "", 9).lines()).isEmpty();
        assertThat(files.rotated(1))
                .content()
                .doesNotContain("P4711", AuditKey.generate().patientHash("P4711"));
        assertThat(faults()).isEmpty();
        Files.delete(files.rotated(3));
        assertThat(faults()).singleElement().asString().contains("numbers 2 to 3 are missing");
        Files.delete(files.rotated(1));
        assertThat(faults()).singleElement().asString().contains("numbers 1 to 3 are missing");
    }

    @Test
    void processesAndThreadsShareOneChainThroughRotations() throws Exception {
        record(1);
        Process other =
                JavaProcess.of(List.of(), OtherProcess.class, root).inheritIO().start();
        int own = 1;
        for (; other.isAlive(); own += 4) {
            IntStream.range(0, 4).parallel().forEach(at -> audit.record(AuditEvent.of(ANNA, "view", "")));
            audit.rotateAt(2000);
            Thread.sleep(5);
        }
        assertThat(AuditVerifier.verify(home, 0))
                .extracting(AuditVerifier.Verdict::lastNumber, AuditVerifier.Verdict::faults)
                .containsExactly(own + 100L, List.of());
        assertThat(files.rotated()).isNotEmpty();
    }

    @Test
    void linesWaitWhileTheLogIsLockedOrCannotBeWritten() throws IOException {
        try (HomeLocks hanging = new HomeLocks(files.folder());
                HomeLocks.Lease unused = hanging.tryJob("audit").orElseThrow()) {
            record(1);
            assertThat(files.log()).doesNotExist();
        }
        Files.createDirectory(files.log());
        audit.record(AuditEvent.of(ANNA, "pause", "LAB\n{}"));
        assertThat(audit.problems()).singleElement().asString().contains("cannot be written");
        Files.delete(files.log());
        audit.flush();
        assertThat(audit.problems()).isEmpty();
        assertThat(find("", "anna", "", 9).lines())
                .extracting(AuditLine::action)
                .containsExactly("pause", "view");
        assertThat(faults()).isEmpty();
    }
}
