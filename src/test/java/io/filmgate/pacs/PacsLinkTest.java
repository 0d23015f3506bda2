package io.filmgate.pacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.Tls;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Studies;
import io.filmgate.text.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TLS, secrets, and servers that misbehave. */
class PacsLinkTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final List<PacsSeries> SERIES =
            List.of(new PacsSeries(Studies.uid(1) + ".1", OptionalInt.of(1), "OT", "", 3));
    private static final String TRUSTING = "[[GENERAL]]\n[TLS]\nCACertificateDirectory = trusted\n[[COMMUNICATION]]\n";

    @TempDir
    static Path keys;

    @TempDir
    Path folder;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeAll
    static void makeKeys() throws Exception {
        for (String name : List.of("own", "stranger")) {
            String words =
                    "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=@ -addext subjectAltName=IP:127.0.0.1 -keyout @.key -out @.crt";
            Dcmtk.run(keys, "openssl", (Object[]) words.replace("@", name).split(" "));
        }
        Files.copy(
                keys.resolve("own.crt"),
                Files.createDirectory(keys.resolve("trusted")).resolve("own.pem"));
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop(0);
        }
    }

    @Test
    void fetchesOverTlsOnlyFromAPacsThatItTrusts() throws IOException {
        Studies.write(folder.resolve("pacs"), 1, 3);
        for (String shown : List.of("own", "stranger")) {
            try (FolderPacs pacs = FolderPacs.start(
                            folder.resolve("pacs"), 0, Optional.of(tls(shown, Optional.of(keys.resolve("trusted")))));
                    PacsClient client = open(TRUSTING + pacs.section("PACS")
                            + "UseTLS = true\nCertificate = own.crt\nPrivateKey = own.key")) {
                if (shown.equals("own")) {
                    assertThat(fetch(client).isComplete()).isTrue();
                } else {
                    assertThatThrownBy(client::echo).hasMessageContaining("TLS failed");
                }
            }
        }
    }

    @Test
    void aFailedSubOperationMakesItIncomplete() throws IOException {
        Studies.write(folder.resolve("pacs"), 1, 3);
        try (FolderPacs pacs = FolderPacs.start(folder.resolve("pacs"));
                PacsClient client = open(pacs.section("PACS"))) {
            pacs.withhold(file -> file.data().text(Tag.INSTANCE_NUMBER).equals("2"));
            assertThat(fetch(client))
                    .extracting(Retrieval::received, Retrieval::failed)
                    .containsExactly(2, 1);
            assertThatThrownBy(() -> client.findStudies(StudyQuery.byAccession(" ")))
                    .isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void fetchesFromAPacsThatConvertsNothing() throws Exception {
        List<Path> files = Studies.write(folder.resolve("pacs"), 1, 3);
        Dcmtk.run(folder, "dcmconv", "+ti", files.get(0), files.get(0));
        Dcmtk.run(folder, "dcmcjpeg", "+ee", "+un", files.get(1), files.get(1));
        try (FolderPacs pacs = FolderPacs.start(folder.resolve("pacs"));
                PacsClient client = open(pacs.section("PACS"))) {
            assertThat(fetch(client))
                    .extracting(Retrieval::received, Retrieval::failed)
                    .containsExactly(3, 0);
        }
    }

    @Test
    void storesInAPacsThatTakesOnlyImplicitVr() throws Exception {
        byte[] document = new byte[3 << 20];
        new Random(29).nextBytes(document);
        DataSet pdf = new DataSet()
                .put(Tag.SOP_CLASS_UID, Uid.ENCAPSULATED_PDF)
                .put(Tag.SOP_INSTANCE_UID, "2.25.5")
                .put(Tag.ENCAPSULATED_DOCUMENT, new Value.Bytes(Vr.OB, document))
                .put(Tag.MIME_TYPE_OF_ENCAPSULATED_DOCUMENT, "application/pdf");
        List<Path> files = List.of(Studies.write(folder, 1, 1).get(0), Images.write(folder.resolve("pdf.dcm"), pdf));
        int port = Peer.freePort();
        try (Peer unused = Peer.start(Dcmtk.command(folder, "storescp", "+xi", port), port);
                PacsClient client = open(Studies.section(port))) {
            client.store(files);
        }

        assertThat(DicomFile.read(folder.resolve("SC.2.25.900.1.1.1"), "").syntaxUid())
                .isEqualTo(TransferSyntax.IMPLICIT_LITTLE.uid());
        Dcmtk.run(folder, "dcm2pdf", "PDF.2.25.5", "back.pdf");
        assertThat(folder.resolve("back.pdf")).binaryContent().startsWith(Arrays.copyOf(document, document.length - 1));
    }

    @Test
    void aRenewedTokenGoesOverHttpsToTheNamedHostOnly() throws IOException {
        HttpsServer secure = HttpsServer.create(ANY_PORT, 0);
        secure.setHttpsConfigurator(
                new HttpsConfigurator(tls("own", Optional.empty()).context()));
        String web =
                TRUSTING + serve(secure, exchange -> answer(exchange, 204, "")).replace("http:", "https:")
                        + "DicomWebTokenFile = token";
        try (PacsClient client = open(web);
                PacsClient otherName = open(web.replace("127.0.0.1", "localhost"))) {
            for (String saved : List.of("first\n", "\uFEFFBearer second \r\n\r\n")) {
                Files.writeString(keys.resolve("token"), saved);
                client.echo();
            }
            assertThatThrownBy(otherName::echo).hasMessageContaining("TLS failed");
            Files.writeString(keys.resolve("token"), "one\nsecret\n");
            assertThatThrownBy(client::echo).hasMessageContaining("must hold one line");
        }
        assertThat(requests)
                .extracting(request -> request.replaceFirst(".* with ", ""))
                .containsExactly("Bearer first", "Bearer second");
    }

    @Test
    void followsNoRedirect() throws IOException {
        try (PacsClient client = open(serve(exchange -> {
                    exchange.getResponseHeaders().add("Location", "/elsewhere");
                    answer(exchange, 302, "");
                })
                + "DicomWebToken = secret")) {
            assertThatThrownBy(client::echo)
                    .hasMessageContaining("redirects are not followed")
                    .hasMessageNotContaining("secret");
        }
        assertThat(requests).hasSize(1);
    }

    @Test
    void readsEveryPageAndKeepsOnlyExactMatches() throws IOException {
        try (PacsClient client = open(serve(exchange -> {
            int offset = Integer.parseInt(exchange.getRequestURI().getQuery().replaceFirst(".*offset=(\\d+).*", "$1"));
            if (offset < 2) {
                exchange.getResponseHeaders().add("Warning", "299 pacs: There are additional results");
            }
            answer(exchange, 200, """
                    [{"0020000D": {"Value": ["2.25.%d"]}, "00080050": {"Value": ["Ä &1%s"]},
                      "00100010": {"Value": [{"Alphabetic": "Yamada^Tarou", "Ideographic": "山田^太郎"}]}}]
                    """.formatted(offset, offset == 1 ? "0" : ""));
        }))) {
            List<PacsStudy> found = client.findStudies(StudyQuery.byAccession("Ä &1"));
            assertThat(found).extracting(PacsStudy::uid).containsExactly("2.25.0", "2.25.2");
            assertThat(found.get(0).patientName()).isEqualTo("Yamada^Tarou=山田^太郎");
        }
        assertThat(requests.get(0)).contains("00080050=%C3%84%20%261 ");
    }

    @Test
    void takesOnlyWholeObjectsOfItsOwnStudyFromABodyThatBreaksOff() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int[] image : new int[][] {{1, 1}, {2, 1}, {1, 2}, {1, 3}}) {
            body.writeBytes("\r\n--edge\r\nContent-Type: application/dicom\r\n\r\n".getBytes(UTF_8));
            body.writeBytes(DicomFile.encode(Studies.image(image[0], 1, image[1])));
        }
        try (PacsClient client = open(serve(exchange -> {
            exchange.getResponseHeaders()
                    .add("Content-Type", "multipart/related; boundary=\"edge\"; type=\"application/dicom\"");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.toByteArray(), 0, body.size() - 100);
        }))) {
            assertThat(fetch(client))
                    .extracting(Retrieval::announced, Retrieval::received, Retrieval::failed)
                    .containsExactly(3, 2, 2);
        }
        assertThat(folder.resolve("fetched").toFile().list())
                .containsExactlyInAnyOrder("2.25.900.1.1.1.dcm", "2.25.900.1.1.2.dcm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hostname = 127.0.0.1\nAETitle = PACS\nPort = @", "DicomWebUrl = http://127.0.0.1:@"})
    void aSilentPacsIsGivenUpOrCancelled(String keys) throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String section = "[PACS]\nType = PACS\n" + keys.replace("@", Integer.toString(silent.getLocalPort()));
            try (PacsClient client = open(section)) {
                CompletableFuture<Void> call = CompletableFuture.runAsync(
                        () -> assertThatThrownBy(() -> fetch(client)).hasMessageContaining("cancelled"));
                try (Socket caller = silent.accept()) {
                    assertThat(caller.getInputStream().read()).isNotNegative();
                    client.cancel();
                    call.get();
                }
            }
            try (PacsClient client = open(section + "\nResponseTimeout = 1")) {
                assertThatThrownBy(client::echo).hasMessageContaining("ResponseTimeout of 1 s");
            }
        }
    }

    private String serve(HttpHandler handler) throws IOException {
        return serve(HttpServer.create(ANY_PORT, 0), handler);
    }

    /** Gives its section. */
    private String serve(HttpServer unstarted, HttpHandler handler) {
        server = unstarted;
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " with "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            try (exchange) {
                handler.handle(exchange);
            }
        });
        server.start();
        return "[WEB]\nType = PACS\nDicomWebUrl = http://127.0.0.1:"
                + server.getAddress().getPort() + "/web\n";
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        if (bytes.length > 0) {
            exchange.getResponseBody().write(bytes);
        }
    }

    private Retrieval fetch(PacsClient client) throws IOException {
        return client.retrieve(Studies.uid(1), SERIES, folder.resolve("fetched"), count -> {});
    }

    private static Tls tls(String name, Optional<Path> trusted) throws IOException {
        return new Tls(
                Optional.of(new Tls.Identity(keys.resolve(name + ".crt"), keys.resolve(name + ".key"), "")),
                trusted,
                "BCP195");
    }

    private static PacsClient open(String configuration) throws IOException {
        return new PacsClients().open(Studies.pacs(configuration, keys));
    }
}
