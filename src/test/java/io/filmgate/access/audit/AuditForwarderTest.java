package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.Home;
import io.filmgate.dicom.net.Tls;
import io.filmgate.support.Actor;
import io.filmgate.support.PollingThread;
import io.filmgate.testing.Dcmtk;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.net.ssl.SSLServerSocket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openehealth.ipf.commons.audit.model.AuditMessage;
import org.openehealth.ipf.commons.audit.unmarshal.dicom.DICOMAuditParser;

class AuditForwarderTest {
    private static final String JOB = "20261225-153916-735874-c8fa";
    private static final Actor ANNA = Actor.http("anna <&> Müller", "10.1.2.3");

    @TempDir
    static Path keys;

    @TempDir
    Path root;

    private final List<String> received = new CopyOnWriteArrayList<>();
    private volatile boolean dies;
    private SSLServerSocket repository;

    @BeforeAll
    static void makeCertificates() throws Exception {
        for (String name : List.of("repository", "gateway")) {
            Files.createDirectory(keys.resolve(name));
            String command = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=N"
                    + " -addext subjectAltName=IP:127.0.0.1 -keyout N.key -out N/crt";
            String[] words = command.replaceAll("\\bN\\b", name).split(" ", -1);
            Dcmtk.run(keys, words[0], List.of(words).subList(1, words.length).toArray());
        }
    }

    @BeforeEach
    void listen() throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("etc")).resolve("printers.cfg"), "[[COMMUNICATION]]\n");
        Tls.Identity identity = new Tls.Identity(keys.resolve("repository/crt"), keys.resolve("repository.key"), "");
        repository = (SSLServerSocket) new Tls(Optional.of(identity), Optional.of(keys.resolve("gateway")), "BCP195")
                .context()
                .getServerSocketFactory()
                .createServerSocket(0, 5, InetAddress.getLoopbackAddress());
        repository.setNeedClientAuth(true);
        PollingThread.daemon("repository", this::serve).start();
    }

    @AfterEach
    void stop() throws IOException {
        repository.close();
    }

    private void serve() {
        while (!repository.isClosed()) {
            try (Socket link = repository.accept()) {
                InputStream in = link.getInputStream();
                int length = 0;
                for (int next = in.read(); next >= 0 && !dies; next = in.read()) {
                    if (next == ' ') {
                        received.add(new String(in.readNBytes(length), UTF_8));
                    }
                    length = next == ' ' ? 0 : 10 * length + next - '0';
                }
                link.setSoLinger(dies, 0);
            } catch (IOException refusedOrClosed) {
                // The test looks at what was received.
            }
        }
    }

    private Home home(String... overrides) throws IOException {
        List<String> settings = new ArrayList<>(List.of(
                "filmgate.audit.repository=127.0.0.1:" + repository.getLocalPort(),
                "filmgate.audit.tls.trusted=" + keys.resolve("repository"),
                "filmgate.audit.tls.certificate=" + keys.resolve("gateway/crt"),
                "filmgate.audit.tls.key=" + keys.resolve("gateway.key")));
        settings.addAll(List.of(overrides));
        return Home.read(root, settings);
    }

    private static AuditForwarder sendAll(Home home) throws IOException {
        AuditForwarder forwarder = AuditForwarder.of(home, new AuditLog(home)).orElseThrow();
        while (forwarder.run().isZero()) {
            // Each run sends one batch.
        }
        return forwarder;
    }

    /** Each is checked against the standard's schema. */
    private List<AuditMessage> messages() {
        return received.stream()
                .map(text -> new DICOMAuditParser().parse(text.substring(text.indexOf('\uFEFF') + 1), true))
                .toList();
    }

    @Test
    void eachKindOfLineIsAValidMessage() throws IOException {
        sendAll(home());
        AuditLog command = new AuditLog(Home.read(root, List.of()));
        for (String action : List.of("submit", "print", "view", "download", "cancel")) {
            command.record(AuditEvent.of(ANNA, action, JOB)
                    .printer("LAB")
                    .patients("P 47<11")
                    .detail("\uFFFF"));
        }
        command.record(AuditEvent.of(Actor.UNKNOWN, "print", JOB));
        command.record(AuditEvent.of(ANNA, "sign-in", "").refused(ProblemCode.UNAUTHORIZED));
        command.record(AuditEvent.of(Actor.shell(), "change-config", "etc/printers.cfg"));
        command.record(AuditEvent.of(ANNA, "audit", "").patients("\uFFFE\n\u0001"));
        command.record(AuditEvent.of(ANNA, "pause", "LAB").refused(ProblemCode.FORBIDDEN));
        assertThat(sendAll(home()).problems()).isEmpty();
        assertThat(messages())
                .extracting(
                        message -> message.getEventIdentification().getEventID().getCode())
                .containsExactly(
                        "110107", "110106", "110110", "110106", "cancel", "print", "110114", "110113", "110101",
                        "110113");
        assertThat(received.get(1))
                .matches("(?s)<85>1 \\S+Z \\S+ filmgate - IHE\\+RFC-3881 - \uFEFF<.*")
                .contains(
                        "csd-code=\"110010\"",
                        "ParticipantObjectID=\"P 47&lt;11\"",
                        "NetworkAccessPointID=\"10.1.2.3\"");
        assertThat(messages().get(1).getActiveParticipants().get(0).getUserID()).isEqualTo(ANNA.user());
        assertThat(received.get(6)).contains("EventOutcomeIndicator=\"8\"");
        assertThat(root.resolve("data/audit/unsent-patients")).isEmptyFile();
    }

    @Test
    void aRepositoryThatIsDownOrDiesLosesNoLineThroughRotationsAndRestarts() throws IOException {
        AuditLog audit = new AuditLog(home());
        audit.record(AuditEvent.of(ANNA, "pause", "before"));
        sendAll(home());
        for (int line = 0; line < 450; line++) {
            audit.recordQuickly(AuditEvent.of(ANNA, "print", JOB).printer("LAB").patients("P" + line));
            audit.rotateAt(70_000);
        }
        dies = true;
        assertThat(sendAll(home()).problems()).singleElement().asString().contains("wait");
        dies = false;
        assertThat(sendAll(home("filmgate.audit.tls.trusted=" + keys.resolve("gateway")))
                        .problems())
                .hasSize(1);
        assertThat(sendAll(home("filmgate.audit.repository=localhost:" + repository.getLocalPort()))
                        .problems())
                .hasSize(1);
        assertThat(sendAll(home("filmgate.audit.tls.key=", "filmgate.audit.tls.certificate="))
                        .problems())
                .hasSize(1);
        assertThat(received).isEmpty();
        sendAll(home());
        sendAll(home());
        assertThat(received)
                .extracting(text -> text.replaceAll("(?s).*ParticipantObjectID=\"(P\\d+)\".*", "$1"))
                .isEqualTo(IntStream.range(0, 450).mapToObj(line -> "P" + line).toList());

        assertThat(AuditForwarder.of(home("filmgate.audit.repository="), audit)).isEmpty();
        assertThat(root.resolve("data/audit/unsent-patients")).doesNotExist();
    }

    @Test
    void wrongSettingsAreNamed() {
        for (String wrong : List.of("repository=arr:99999", "repository=tls://arr", "tls.trusted=", "tls.key=")) {
            assertThatThrownBy(() -> SyslogRepository.of(home("filmgate.audit." + wrong)))
                    .hasMessageStartingWith("filmgate.audit." + wrong.substring(0, wrong.indexOf('=')));
        }
    }
}
