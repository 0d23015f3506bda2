package io.filmgate.printer;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.net.Tls;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With keys that OpenSSL made, against our own server side and DCMTK's. */
class TlsTest {
    private static final String[] OURS = {"Certificate = rsa.crt", "PrivateKey = rsa.key"};

    @TempDir
    static Path keys;

    private ScriptedPrinter printer;
    private String trusted = "trusted";

    @BeforeAll
    static void makeKeys() throws Exception {
        String curve = "-newkey ec -pkeyopt ec_paramgen_curve:P-256";
        for (String root : List.of("ca", "stranger")) {
            openssl("req -x509 -nodes " + curve + " -subj /CN=" + root + " -keyout " + root + ".key -out " + root
                    + ".crt");
        }
        for (String name : List.of("rsa", "ec")) {
            openssl("req -nodes " + (name.equals("ec") ? curve : "-newkey rsa:2048") + " -subj /CN=" + name
                    + " -keyout " + name + ".key -out request");
            openssl("x509 -req -in request -CA ca.crt -CAkey ca.key -CAcreateserial -out " + name + ".crt");
            openssl(name + " -in " + name + ".key -outform DER -out " + name + "-key.der");
            openssl("pkey -in " + name + ".key -traditional -aes128 -passout pass:secret -out " + name + "-old.key");
        }
        openssl("x509 -req -in request -CA ca.crt -CAkey ca.key -days -1 -out expired.crt");
        openssl("x509 -in rsa.crt -outform DER -out rsa-crt.der");
        openssl("pkcs8 -topk8 -in rsa.key -passout pass:secret -out locked.key");
        openssl("pkcs8 -topk8 -in rsa.key -passout pass:secret -outform DER -out locked.der");
        Files.writeString(
                keys.resolve("both.pem"),
                Files.readString(keys.resolve("rsa.key")) + Files.readString(keys.resolve("rsa.crt")));
        Files.copy(
                keys.resolve("ca.crt"),
                Files.createDirectory(keys.resolve("trusted")).resolve("ca.pem"));
        Files.copy(
                keys.resolve("stranger.crt"),
                Files.createDirectory(keys.resolve("hashed")).resolve("stranger.pem"));
        openssl("rehash hashed");
        Files.copy(keys.resolve("ca.crt"), keys.resolve("hashed/not-hashed.pem"));
        Files.createDirectory(keys.resolve("empty"));
    }

    @BeforeEach
    void start() throws IOException {
        printer = new ScriptedPrinter();
        serveAs("ec.crt");
    }

    @AfterEach
    void stop() throws IOException {
        printer.close();
    }

    @ParameterizedTest
    @CsvSource({
        "rsa.crt, rsa.key",
        "ec.crt, ec.key",
        "rsa.crt, rsa-old.key",
        "ec.crt, ec-old.key",
        "rsa.crt, locked.key",
        "rsa-crt.der, rsa-key.der",
        "ec.crt, ec-key.der",
        "rsa-crt.der, locked.der",
        "both.pem, both.pem"
    })
    void printsWithEveryKindOfKeyFile(String certificate, String key) throws IOException {
        PrintOutcome outcome =
                print("Certificate = " + certificate, "PrivateKey = " + key, "PrivateKeyPassword = secret");

        assertThat(outcome.reason()).isEmpty();
        assertThat(outcome.warnings()).isEmpty();
        assertThat(printer.films().get(0).pixels(1))
                .isEqualTo(IntStream.range(0, 512 * 300).map(at -> at % 512).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "trusted, PrivateKey = locked.key, password does not open it",
        "trusted, PrivateKey = absent.key, absent.key: no such file",
        "trusted, Certificate = rsa.key, not a PEM or DER certificate",
        "trusted, TLSProfile = NULL, TLSProfile NULL is not offered",
        "empty, '', holds no certificate",
        "hashed, '', not vouched for",
        "hashed, PeerAuthentication = VERIFY, not vouched for"
    })
    void aWrongSetUpIsNamed(String folder, String key, String words) throws IOException {
        trusted = folder;

        PrintOutcome outcome = print(key, OURS[0], OURS[1]);

        assertThat(outcome)
                .extracting("verdict", "code")
                .containsExactly(Verdict.MISCONFIGURED, ProblemCode.TLS_FAILED);
        assertThat(outcome.reason()).contains(words);
        assertThat(printer.steps()).isEmpty();
    }

    @Test
    void anExpiredPeerIsRefusedUnlessAuthenticationIsOff() throws IOException {
        serveAs("expired.crt");

        assertThat(print(OURS).code()).isEqualTo(ProblemCode.TLS_FAILED);
        assertThat(print(OURS[0], OURS[1], "PeerAuthentication = IGNORE").verdict())
                .isEqualTo(Verdict.PRINTED);
    }

    @Test
    void nothingIsSentIfThePrinterRefusesUsOrSpeaksNoTls() throws IOException {
        assertThat(print("Certificate = stranger.crt", "PrivateKey = stranger.key")
                        .reason())
                .contains("TLS");
        printer.tls = null;
        assertThat(print(OURS).code()).isEqualTo(ProblemCode.TLS_FAILED);
        assertThat(printer.steps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"BCP195-RFC8996", "BCP195-EX", "AES"})
    void dcmtkAnswersCEcho(String profile) throws IOException {
        int port = Peer.freePort();
        String theirs = profile.equals("AES") ? "+pa" : profile.equals("BCP195-EX") ? "+pz" : "+py";
        ProcessBuilder server =
                Dcmtk.command(keys, "storescp", "+tls", "rsa.key", "rsa.crt", "+cf", "ca.crt", theirs, port);
        try (Peer ignored = Peer.start(server, port)) {
            PrinterProbe.Result result = PrinterProbe.probe(
                    profile(port, OURS[0], OURS[1], "TLSProfile = " + profile), Duration.ofMinutes(1));

            assertThat(result.problem().map(Problem::code))
                    .as(result.reason())
                    .contains(ProblemCode.PRINT_CLASS_REFUSED);
            assertThat(result.echo()).isTrue();
        }
    }

    private void serveAs(String certificate) throws IOException {
        Tls.Identity identity = new Tls.Identity(keys.resolve(certificate), keys.resolve("ec.key"), "");
        printer.tls = new Tls(Optional.of(identity), Optional.of(keys.resolve("trusted")), "BCP195");
    }

    private PrintOutcome print(String... lines) throws IOException {
        PrintJob job = PrintJob.of(
                PrintAttributes.NONE, List.of(Films.film(Films.image(keys, 512, 300, (column, row) -> column))));
        return PrintClient.print(
                PrintRequestFactory.uncorrected(job, profile(printer.port(), lines)), FilmJournal.NONE);
    }

    private PrinterProfile profile(int port, String... lines) throws IOException {
        String text = "[[GENERAL]]\n[TLS]\nCACertificateDirectory = " + trusted + "\n[[COMMUNICATION]]\n"
                + Films.section("LAB", port, lines) + "UseTLS = true\n";
        return PrintersConfig.parse(TextFile.of(text, "printers.cfg"), keys).printer("LAB");
    }

    private static void openssl(String arguments) throws Exception {
        Dcmtk.run(keys, "openssl", (Object[]) arguments.split(" "));
    }
}
