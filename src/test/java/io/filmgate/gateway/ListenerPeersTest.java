package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.listener.ListenerCounters.Refused;
import io.filmgate.listener.ListenerCounters.Taken;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.ScriptedPrinter.Film;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;

/** DCMTK's tools and Orthanc as senders. */
class ListenerPeersTest extends ListenerTestBase {
    private static byte[] withoutReferences(DataSet data) {
        DataSet values = new DataSet();
        data.elements().forEach((tag, value) -> {
            if (!String.valueOf(Tag.of(tag)).startsWith("REFERENCED_")) {
                values.put(tag, value);
            }
        });
        return DataSetWriter.encode(values, TransferSyntax.EXPLICIT_LITTLE);
    }

    private void writeSlices(int count) throws Exception {
        for (int number = 1; number <= count; number++) {
            Images.write(outside.resolve("slice" + number), slice(number));
        }
    }

    private int exitOf(String tool, Object... arguments) throws Exception {
        return Dcmtk.command(outside, tool, arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }

    @Test
    void aFilmFromDcmprscuEqualsTheOneThatItSendsDirectly() throws Exception {
        String[] keys = {
            "SupportsPresentationLUT = true", "Annotation = 1\\LABEL", "DisplayFormat = 2,2", "SupportsTrim = true"
        };
        configure(keys);
        start();
        writeSlices(2);
        for (int to : List.of(printer.port(), port)) {
            Files.writeString(
                    outside.resolve(to + ".cfg"),
                    "[[GENERAL]]\n[DATABASE]\nDirectory = .\n[[COMMUNICATION]]\n"
                            + Films.section("LAB", to, keys)
                                    .replace("Type =", "PresentationLUTPreferSCPRendering = true\nType ="));
        }
        Dcmtk.run(
                outside,
                "dcmpsprt",
                "-c",
                port + ".cfg",
                "-l",
                2,
                2,
                "--lin-od",
                "--trim",
                "--max-density",
                290,
                "-a",
                "note",
                "slice1",
                "slice2");
        Path job = FileOperations.list(outside).stream()
                .filter(file -> FileOperations.name(file).startsWith("SP_"))
                .findFirst()
                .orElseThrow();
        for (int to : List.of(printer.port(), port)) {
            assertThat(Dcmtk.run(
                            outside,
                            "dcmprscu",
                            "-c",
                            to + ".cfg",
                            "--copies",
                            2,
                            "--label",
                            "ward 3",
                            "--session-print",
                            job))
                    .doesNotContain("E:");
        }
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        Film direct = printer.films().get(0);
        Film forwarded = printer.films().get(1);
        assertThat(forwarded.lut().text(Tag.PRESENTATION_LUT_SHAPE)).isEqualTo("LIN OD");
        assertThat(withoutReferences(forwarded.session())).isEqualTo(withoutReferences(direct.session()));
        assertThat(withoutReferences(forwarded.box())).isEqualTo(withoutReferences(direct.box()));
        assertThat(withoutReferences(forwarded.annotations().get(0)))
                .isEqualTo(withoutReferences(direct.annotations().get(0)));
        assertThat(List.of(forwarded.pixels(1), forwarded.pixels(2)))
                .containsExactly(direct.pixels(1), direct.pixels(2));
    }

    @Test
    void storescuAndDcmsendBringOneStudyInSeveralSyntaxes() throws Exception {
        configure();
        start();
        writeSlices(5);
        Dcmtk.run(outside, "dcmcjpeg", "+e1", "slice2", "slice2");
        Dcmtk.run(outside, "dcmcrle", "slice3", "slice3");
        Dcmtk.run(outside, "echoscu", "-aec", "LAB", "127.0.0.1", port);
        assertThat(exitOf("echoscu", "-aec", "NOBODY", "127.0.0.1", port)).isPositive();
        Dcmtk.run(outside, "dcmsend", "--decompress-never", "-aec", "LAB", "127.0.0.1", port, "slice3", "slice2");
        Dcmtk.run(outside, "storescu", "--propose-deflated", "--required", "-aec", "LAB", "127.0.0.1", port, "slice5");
        Dcmtk.run(outside, "storescu", "--propose-implicit", "-aec", "LAB", "127.0.0.1", port, "slice1", "slice4");
        assertThat(gateway.listener().counters().count(Refused.CONTEXT)).isZero();
        goQuiet();
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4, 5);

        Images.write(outside.resolve("other"), slice(6).put(Tag.STUDY_INSTANCE_UID, "2.25.6"));
        Dcmtk.run(outside, "storescu", "--abort", "-aec", "LAB", "127.0.0.1", port, "other");
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
    }

    @Test
    void aStudyIsPartialIfDcmsendHasAnImageInASyntaxThatCannotBeDecoded() throws Exception {
        configure();
        start();
        writeSlices(3);
        Dcmtk.run(outside, "dcmcjpeg", "+e1", "slice2", "lossless");
        String lossless = Files.readString(outside.resolve("lossless"), ISO_8859_1);
        Files.writeString(
                outside.resolve("odd"),
                lossless.replace("1.2.840.10008.1.2.4.70", "1.2.840.10008.1.2.4.92"),
                ISO_8859_1);
        exitOf("dcmsend", "--decompress-never", "--no-halt", "-aec", "LAB", "127.0.0.1", port, "slice1", "odd");
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
        assertThat(gateway.listener().counters().count(Refused.REQUEST)).isOne();

        Dcmtk.run(outside, "dcmsend", "--decompress-never", "-aec", "LAB", "127.0.0.1", port, "lossless");
        goQuiet();
        home.awaitReceipts("done", 1);
        Dcmtk.run(outside, "dcmcjpls", "slice1", "slice1");
        Dcmtk.run(outside, "dcmsend", "--decompress-never", "-aec", "LAB", "127.0.0.1", port, "slice1", "slice3");
        Dcmtk.run(outside, "storescu", "--propose-deflated", "--required", "-aec", "LAB", "127.0.0.1", port, "slice2");
        goQuiet();
        home.awaitReceipts("done", 2);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3);
    }

    @Test
    void aPdfAndAPresentationStateAreKeptWithTheirStudy() throws Exception {
        configure();
        start("filmgate.pdf.dpi=10");
        writeSlices(1);
        try (PDDocument document = new PDDocument()) {
            document.addPage(new PDPage());
            document.save(outside.resolve("report.pdf").toFile());
        }
        Dcmtk.run(outside, "pdf2dcm", "--study-from", "slice1", "report.pdf", "report");
        Dcmtk.run(outside, "dcmpsmk", "slice1", "state");
        Dcmtk.run(outside, "dcmsend", "-aec", "LAB", "127.0.0.1", port, "state", "report", "slice1");
        goQuiet();
        assertThat(home.receipts("failed")).isEmpty();
        String id = home.awaitReceipts("done", 1).get(0).id();
        assertThat(FileOperations.names(home.root.resolve("outbox/done/" + id + "/input/study-" + id)))
                .hasSize(3);
        assertThat(slicesOn(printer.films())).hasSize(2).contains(1);
    }

    @Test
    void tlsCanRequireAClientCertificate() throws Exception {
        for (String name : List.of("gateway", "modality", "stranger")) {
            Dcmtk.run(
                    outside,
                    "openssl",
                    "req",
                    "-x509",
                    "-nodes",
                    "-newkey",
                    "ec",
                    "-pkeyopt",
                    "ec_paramgen_curve:P-256",
                    "-subj",
                    "/CN=" + name,
                    "-keyout",
                    name + ".key",
                    "-out",
                    name + ".crt");
        }
        Files.copy(
                outside.resolve("modality.crt"),
                Files.createDirectory(home.root.resolve("clients")).resolve("modality.crt"));
        String certificate = "filmgate.dicom.tls.certificate=" + outside.resolve("gateway.crt");
        String key = "filmgate.dicom.tls.key=" + outside.resolve("gateway.key");
        configure();
        writeSlices(1);
        start(certificate, key);
        assertThat(exitOf("echoscu", "+tla", "+cf", "gateway.crt", "-aec", "LAB", "127.0.0.1", port))
                .isZero();
        gateway.close();

        start(certificate, key, "filmgate.dicom.tls.clients=clients");
        assertThat(exitOf("echoscu", "-aec", "LAB", "127.0.0.1", port)).isPositive();
        assertThat(exitOf("echoscu", "+tla", "+cf", "gateway.crt", "-aec", "LAB", "127.0.0.1", port))
                .isPositive();
        assertThat(exitOf(
                        "echoscu",
                        "+tls",
                        "stranger.key",
                        "stranger.crt",
                        "+cf",
                        "gateway.crt",
                        "-aec",
                        "LAB",
                        "127.0.0.1",
                        port))
                .isPositive();
        soon().until(() -> gateway.listener().counters().count(Refused.TLS) == 3);
        Dcmtk.run(
                outside,
                "storescu",
                "+tls",
                "modality.key",
                "modality.crt",
                "+cf",
                "gateway.crt",
                "-aec",
                "LAB",
                "127.0.0.1",
                port,
                "slice1");
        goQuiet();
        home.awaitReceipts("done", 1);
    }

    /** Orthanc cannot bind its ports to loopback alone, so it opens none, and a script tells it what to send. */
    @Test
    void orthancSendsAStudy() throws Exception {
        configure();
        start();
        writeSlices(3);
        Files.writeString(outside.resolve("send.lua"), """
                function Initialize()
                  local study
                  for number = 3, 1, -1 do
                    study = ParseJson(RestApiPost('/instances', io.open('slice' .. number, 'rb'):read('*a')))['ParentStudy']
                  end
                  RestApiPost('/modalities/gateway/store', '{"Resources": ["' .. study .. '"], "Synchronous": false}')
                end
                """);
        Files.writeString(outside.resolve("orthanc.json"), """
                {"HttpServerEnabled": false, "DicomServerEnabled": false, "DicomAet": "PACS", "LuaScripts": ["send.lua"],
                 "StorageDirectory": "storage", "DicomModalities": {"gateway": ["LAB", "127.0.0.1", %d]}}
                """.formatted(port));
        try (Peer orthanc = new Peer(Dcmtk.command(outside, "Orthanc", "orthanc.json")
                .redirectOutput(outside.resolve("log").toFile())
                .start())) {
            soon().failFast(() -> !orthanc.process().isAlive())
                    .until(() -> gateway.listener().counters().count(Taken.INSTANCE) == 3);
            goQuiet();
        }
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3);
    }
}
