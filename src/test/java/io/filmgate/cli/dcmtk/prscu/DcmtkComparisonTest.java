package io.filmgate.cli.dcmtk.prscu;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs that dcmpsprt makes, printed by both dcmprscus and on dcmprscp. */
class DcmtkComparisonTest {
    private static final List<Tag> UNCOMPARED =
            List.of(Tag.SPECIFIC_CHARACTER_SET, Tag.REFERENCED_SOP_INSTANCE_UID, Tag.LUT_EXPLANATION, Tag.PIXEL_DATA);

    private SpoolerFixture site;
    private Path ramp;
    private Path odd;

    @BeforeEach
    void start(@TempDir Path home) throws Exception {
        site = new SpoolerFixture(home);
        ramp = Films.ramp(home).file().path();
        odd = Films.image(home, 33, 17, (column, row) -> column * 97 + row * 13)
                .file()
                .path();
        Dcmtk.run(home, "dcmmklut", "+Tp", "-e", 256, "-b", 12, "+Cg", 1.8, "SMALL");
        Dcmtk.run(home, "dcmmklut", "+Tp", "-e", 4096, "-b", 16, "+Cg", 0.6, "LARGE");
    }

    @AfterEach
    void stop() throws IOException {
        site.close();
        assertThat(site.printer.violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EXPLICIT_LITTLE | -a note --landscape --img-polarity REVERSE | Annotation=1\\LABEL | --session-print --copies 3 --owner me
            EXPLICIT_BIG    | --plut LARGE | MaxPDU=4096 | --monochrome1
            EXPLICIT_BIG    | --plut LARGE | PresentationLUTPreferSCPRendering=true | +p
            EXPLICIT_BIG    | --plut SMALL | Supports12Bit=false | +p
            IMPLICIT_LITTLE | --plut SMALL | PresentationLUTPreferSCPRendering=true | --priority HIGH
            IMPLICIT_LITTLE | --plut LARGE | Supports12Bit=false | --medium-type PAPER
            EXPLICIT_LITTLE | --lin-od --max-density 250 | PresentationLUTPreferSCPRendering=true | +p
            EXPLICIT_LITTLE | --identity --illumination 1500 | PresentationLUTinFilmSession=true | --destination BIN_1
            """)
    void sendsWhatDcmtkSends(TransferSyntax wire, String jobOptions, String key, String flags) throws Exception {
        site.printer.syntaxes = List.of(wire);
        site.configure("", key, "SupportsPresentationLUT = true");
        Path job = job(jobOptions);
        Object[] arguments = words("-c " + site.config + " " + flags, job);

        assertThat(Run.of(new Dcmprscu(), arguments)).isEqualTo(new Run(0, "", ""));
        Dcmtk.run(site.home, "dcmprscu", arguments);

        ScriptedPrinter.Film ours = site.printer.films().get(0);
        ScriptedPrinter.Film theirs = site.printer.films().get(1);
        assertThat(attributes(ours)).isEqualTo(attributes(theirs));
        for (int slot : theirs.images().keySet()) {
            // DCMTK truncates where we round, and its own releases differ by two levels.
            assertThat(IntStream.range(0, theirs.pixels(slot).length))
                    .allMatch(at -> Math.abs(ours.pixels(slot)[at] - theirs.pixels(slot)[at]) <= 2);
        }
    }

    @Test
    void everyFileSyntaxGivesTheSameFilm() throws Exception {
        Path job = job("--plut LARGE");
        assertThat(site.run(job).status()).isZero();
        for (String syntax : List.of("+ti", "+tb", "+td")) {
            for (Path file : files(site.database, "")) {
                Dcmtk.run(site.home, "dcmconv", syntax, file, file);
            }
            assertThat(site.run(job)).isEqualTo(new Run(0, "", ""));
        }

        ScriptedPrinter.Film first = site.printer.films().get(0);
        assertThat(site.printer.films()).hasSize(4).allSatisfy(film -> {
            assertThat(attributes(film)).isEqualTo(attributes(first));
            assertThat(List.of(film.pixels(1), film.pixels(2))).containsExactly(first.pixels(1), first.pixels(2));
        });
    }

    @ParameterizedTest
    @CsvSource({"ImplicitOnly = false, 12", "ImplicitOnly = true, 12", "Supports12Bit = false, 8"})
    void dcmprscpStoresThePixelsThatWereSent(String key, int bits) throws Exception {
        Path job = job("--identity");
        assertThat(site.run(job).status()).isZero();
        int port = Peer.freePort();
        Path stored = Files.createDirectory(site.home.resolve("stored"));
        String section = Films.section(
                "LAB", port, key, "SupportsPresentationLUT = true", "PresentationLUTMatchRequired = false");
        Files.writeString(
                site.home.resolve("scp.cfg"),
                "[[GENERAL]]\n[DATABASE]\nDirectory = stored\n[[COMMUNICATION]]\n"
                        + section.replace("= PRINTER", "= LOCALPRINTER")
                        + "DisplayFormat = 2,2\nFilmSizeID = 8INX10IN\nMediumType = PAPER\nMagnificationType = NONE\n");
        Files.writeString(
                site.config,
                "[[GENERAL]]\n[DATABASE]\nDirectory = " + site.database + "\n[[COMMUNICATION]]\n" + section);

        try (Peer ignored = Peer.start(Dcmtk.command(site.home, "dcmprscp", "-c", "scp.cfg", "-p", "LAB"), port)) {
            assertThat(site.run(job)).isEqualTo(new Run(0, "", ""));
        }

        List<int[]> received = new ArrayList<>();
        for (Path file : files(stored, "HG_")) {
            received.add(pixels(HardcopyImage.read(file, "stored")));
        }
        assertThat(files(stored, "SP_")).hasSize(1);
        assertThat(received)
                .containsExactlyInAnyOrderElementsOf(site.printer.films().get(0).images().values().stream()
                        .map(image -> Arrays.stream(image.pixels())
                                .map(value -> (int) Math.round(value * ((1 << bits) - 1) / 4095.0))
                                .toArray())
                        .toList());
    }

    @Test
    void servesAsTheSpoolerOfSeveralDcmpsprtRunsAtOnce() throws Exception {
        // The class path goes by the environment, since systems show only the start of a long command line.
        Path launcher = Files.writeString(
                site.home.resolve("spooler"),
                "#!/bin/sh\necho $$ >> pids\nCLASSPATH='" + System.getProperty("java.class.path") + "' exec '"
                        + Path.of(System.getProperty("java.home"), "bin", "java") + "' -XX:TieredStopAtLevel=1 "
                        + Dcmprscu.class.getName() + " \"$@\" >> log 2>&1\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        site.configure("Spooler = " + launcher);
        Dcmtk.require("dcmpsprt");
        Path pids = Files.createFile(site.home.resolve("pids"));
        try {
            for (int run = 0; run < 4; run++) {
                Dcmtk.command(site.home, "dcmpsprt", "-c", site.config, "--spool", "--label", run, ramp)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor();
            }
            SpoolerFixture.await()
                    .until(() -> Files.readAllLines(pids).size() == 4
                            && running(pids).findAny().isEmpty());
        } finally {
            running(pids).forEach(ProcessHandle::destroyForcibly);
        }

        // Runs within one second overwrite each other's commands, but nothing overwrites the last.
        assertThat(site.printer.labels()).doesNotHaveDuplicates().contains("3");
        assertThat(site.spoolNames()).allMatch(name -> name.endsWith(".job.old"));
        assertThat(site.log()).isEmpty();
    }

    private static Stream<ProcessHandle> running(Path pids) throws IOException {
        // One that has ended and is not yet reaped has no command.
        return Files.readAllLines(pids).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> process.info().command().isPresent());
    }

    private Path job(String options) throws Exception {
        Dcmtk.run(site.home, "dcmpsprt", words("-c " + site.config + " -l 2 2 " + options, ramp, odd));
        return files(site.database, "SP_").stream()
                .filter(file -> !file.equals(site.storedPrint()))
                .findFirst()
                .orElseThrow();
    }

    private static Object[] words(String options, Path... files) {
        return Stream.concat(Stream.of(options.split(" ")), Stream.of(files)).toArray();
    }

    private static List<Path> files(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(prefix + ".*\\.dcm"))
                    .toList();
        }
    }

    private static int[] pixels(HardcopyImage image) throws IOException {
        DicomFile file = image.file();
        try (InputStream in = file.open(image.pixels().offset())) {
            byte[] bytes = in.readNBytes(image.columns() * image.rows() * image.bitsAllocated() / 8);
            return image.bitsAllocated() == 8
                    ? IntStream.range(0, bytes.length)
                            .map(at -> bytes[at] & 0xFF)
                            .toArray()
                    : new DataSet()
                            .put(Tag.LUT_DATA, new Value.Bytes(Vr.OW, bytes))
                            .words(Tag.LUT_DATA);
        }
    }

    private static List<Object> attributes(ScriptedPrinter.Film film) {
        return List.of(
                film.printedBy(),
                attributes(film.session()),
                attributes(film.box()),
                attributes(film.lut()),
                film.images().values().stream()
                        .map(image -> attributes(image.box()))
                        .toList(),
                film.annotations().stream().map(DcmtkComparisonTest::attributes).toList());
    }

    private static Map<String, Object> attributes(DataSet data) {
        Map<String, Object> values = new TreeMap<>();
        for (int code : data.elements().keySet()) {
            Tag tag = Tag.of(code);
            if (tag == null) {
                values.put(Tag.format(code), "unknown to us");
            } else if (!UNCOMPARED.contains(tag)) {
                List<?> items = data.items(tag).stream()
                        .map(DcmtkComparisonTest::attributes)
                        .toList();
                values.put(
                        tag.name(),
                        List.of(items, tag.vr().isText() ? data.text(tag) : Arrays.toString(data.words(tag))));
            }
        }
        return values;
    }
}
