package io.filmgate.cli.doctor;

import static io.filmgate.testing.TestHome.drop;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.filmgate.cli.DoctorCommand;
import io.filmgate.config.Home;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
    private TestHome site;

    @BeforeEach
    void makeHome(@TempDir Path folder) throws Exception {
        site = new TestHome(Files.createDirectory(folder.resolve("home")));
    }

    @AfterEach
    void close() throws Exception {
        site.close();
    }

    private Run doctor() {
        return Run.of(new DoctorCommand(), "--home", site.root);
    }

    private void assertFinding(String level, String text) {
        assertThat(Doctor.examine(site.root, List.of())).anySatisfy(finding -> {
            assertThat(finding.level()).isEqualTo(level);
            assertThat(finding.text()).contains(text);
        });
    }

    private List<String> everyFile() throws Exception {
        try (Stream<Path> files = Files.walk(site.root)) {
            return files.map(file -> file + " " + file.toFile().lastModified()).toList();
        }
    }

    @Test
    void eachPacsIsTried() throws Exception {
        try (FolderPacs pacs = FolderPacs.start(site.root.resolveSibling("pacs"))) {
            String down = pacs.section("DOWN").replace("Port = " + pacs.port(), "Port = " + Peer.freePort());
            site.configure(pacs.section("MAIN") + down + pacs.section("MOVING") + "Retrieve = C-MOVE\n");

            assertThat(doctor().out())
                    .contains(
                            "MAIN answers queries",
                            "PACS DOWN: cannot connect",
                            "does not offer Study Root C-MOVE",
                            "set filmgate.dicom.port");
        }
    }

    @Test
    void aSoundHomeWithEveryExamplePassesAndIsNotChanged() throws Exception {
        for (String example : List.of("artemis.yaml", "webhook.yaml", "file-feed.yaml")) {
            drop(site.root.resolve("routes"), example, Files.readString(Path.of("routes/examples", example)));
        }
        Files.writeString(site.root.resolve(Home.SETTINGS_FILE), "webhook.url = http://127.0.0.1/hook\n", APPEND);
        List<String> before = everyFile();
        Run run = doctor();
        assertThat(run.out()).contains("LAB is ready", "faults: 0");
        assertThat(run.status()).isZero();
        assertThat(everyFile()).isEqualTo(before);
        assertThat(site.printer.count("create session")).isZero();
    }

    @Test
    void itRunsBesideAGateway() throws Exception {
        site.start();
        assertThat(doctor().status()).isZero();
        site.command(1);
        assertThat(site.awaitReceipts("done", 1)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            printers.cfg        | Suports12Bit = false                      | fault   | did you mean Supports12Bit?
            printers.cfg        | Monochrome1 = maybe                       | fault   | must be true or false
            printers.cfg        | VendorSpecialKey = 1                      | warning | VendorSpecialKey is unknown
            printers.cfg        | Calibrate = true                          | warning | prints uncorrected
            printers.cfg        | [[GENERAL]];[PRINT];Spooler = dcmprscu    | warning | Spooler is set
            printers.cfg        | [[GENERAL]];[PRINT];Directory = ../share  | fault   | share is missing
            printers.cfg        | [[LUT]];[GAMMA];Filename = gone.dcm       | warning | LUT [GAMMA]
            filmgate.properties | filmgate.setle = 2s                       | fault   | did you mean filmgate.settle?
            filmgate.properties | filmgate.keep = forever                   | fault   | filmgate.keep must be
            filmgate.properties | filmgate.curves.cron = 30 4 * * *         | fault   | no Quartz expression
            filmgate.properties | filmgate.curves.cron = 0 0 0 30 2 ?       | fault   | never comes
            filmgate.properties | filmgate.http.proxy.user-header = User    | fault   | filmgate.http.proxy.addresses
            filmgate.properties | filmgate.http.keystore = none.p12         | fault   | none.p12
            """)
    void findsMistakesInFiles(String file, String lines, String level, String text) throws Exception {
        Files.writeString(site.root.resolve("etc").resolve(file), "\n" + lines.replace(';', '\n') + "\n", APPEND);
        assertFinding(level, text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            direct:mine           | nonsense: 1                          | nonsense
            direct:mine           | to: {uri: "kafka:films"}             | nothing serves kafka:films
            direct:mine           | to: {uri: "file:out?delet=true"}     | delet
            direct:mine           | to: {uri: "{{my.url}}"}              | my.url
            direct:mine           | bean: {ref: intak}                   | no bean intak
            direct:filmgate-print | bean: {ref: printScu}                | only one may
            """)
    void findsMistakesInRoutes(String from, String step, String text) throws Exception {
        drop(site.root.resolve("routes"), "zz.yaml", """
                - route:
                    from:
                      uri: %s
                      steps:
                        - %s
                """.formatted(from, step));
        assertFinding("fault", text);
        assertFinding("fault", "zz.yaml");
    }

    @Test
    void warnsOfATemplateThatNoFontCanDraw() throws Exception {
        drop(site.root.resolve("etc/captions"), "WARD.txt", "[film]\n\uC11C\uC6B8 {StudyDate}\n");
        assertFinding("warning", "WARD.txt: the fonts lack glyphs");
    }

    @Test
    void reportsEveryFaultAtOnce() throws Exception {
        site.printer.stop();
        Files.createFile(site.root.resolve("outbox"));
        Files.createFile(site.spool.resolve(".dcmprscu-0123456789ab-10-a_LAB_1.job"));
        Files.writeString(site.root.resolve(Home.SETTINGS_FILE), "filmgate.settle = soon\n");
        Run run = doctor();
        assertThat(run.out()).contains("LAB: ", "outbox must be a folder", "holds 1 .dcmprscu", "faults: 3");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void warnsOfOldUnsettledJobsAndOfASuspendedPrinter() throws Exception {
        int number = 0;
        for (String job : List.of("failed 400", "failed 400", "failed 0", "held 400", "done 400")) {
            Path receipt = drop(
                    site.root.resolve("outbox/" + job.split(" ", -1)[0] + "/20260101-000000-000000-100" + number++),
                    "receipt.json",
                    "");
            Files.setLastModifiedTime(
                    receipt,
                    FileTime.from(Instant.now().minus(Duration.ofDays(Long.parseLong(job.split(" ", -1)[1])))));
        }
        drop(site.root.resolve("etc/presets"), "ANY.job", "printer LAB, SPARE\n");
        drop(site.root.resolve("data/paused"), "LAB.suspended", "");

        assertThat(doctor().out())
                .contains("2 failed and 1 held jobs are older than filmgate.keep", "LAB: it did not confirm a film");
    }

    @Test
    void warnsOfPatientDataThatEveryUserCanRead() throws Exception {
        for (Path folder : List.of(site.root, site.root.resolve("data"))) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        assertFinding("warning", "every user can read it");
    }

    @Test
    void warnsOfAPrintersSecretThatEveryUserCanRead() throws Exception {
        Path printers = site.root.resolve(Home.PRINTERS_FILE);
        Path secret = drop(site.root.resolve("etc"), "secret", "hidden");
        for (Map.Entry<String, Path> holder : Map.of(
                        "PrivateKeyPassword = hidden", printers,
                        "IppPassword = hidden", printers,
                        "IppUri = ipps://ana:hidden@localhost/ipp", printers,
                        "IppPasswordFile = etc/secret", secret,
                        "DicomWebToken = hidden", printers,
                        "DicomWebTokenFile = etc/secret", secret)
                .entrySet()) {
            site.configure("[ANY]\n" + holder.getKey() + "\n");
            for (Path path : List.of(site.root, site.root.resolve("etc"), printers, secret)) {
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
            assertThat(FolderChecks.of(site.home()))
                    .as(holder.getKey())
                    .extracting(Diagnostic::text)
                    .filteredOn(text -> text.contains("holds a secret"))
                    .singleElement()
                    .asString()
                    .startsWith(holder.getValue() + " holds");
        }
    }

    @Test
    void warnsOfADatabaseOnAnotherDisk() throws Exception {
        Path memory = Path.of("/dev/shm");
        assumeFalse(Files.notExists(memory) || Files.getFileStore(memory).equals(Files.getFileStore(site.root)));
        Files.writeString(
                site.root.resolve(Home.PRINTERS_FILE), "\n[[GENERAL]]\n[DATABASE]\nDirectory = /dev/shm\n", APPEND);
        assertFinding("warning", "images are copied");
    }

    @Test
    void tellsNetworkDisksByTheirType() {
        assertThat(List.of("nfs4", "cifs", "smb3", "fuse.sshfs")).allMatch(FolderChecks::isNetworkDisk);
        assertThat(List.of("ext4", "xfs", "zfs", "fuseblk", "overlay")).noneMatch(FolderChecks::isNetworkDisk);
    }

    @Test
    void aFolderThatIsNoHomeIsAFault() {
        Run run = Run.of(new DoctorCommand(), "--json", "--home", site.inbox);
        assertThat(run.out()).contains("\"faults\" : 1", "filmgate init");
        assertThat(run.status()).isEqualTo(1);
    }
}
