package io.filmgate.gateway;

import static io.filmgate.testing.Ris.field;
import static io.filmgate.testing.Ris.order;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.cli.Main;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.Tls;
import io.filmgate.hl7.Hl7Settings;
import io.filmgate.listener.PortSettings;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Ris;
import io.filmgate.testing.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLServerSocket;
import org.junit.jupiter.api.Test;

/** The HL7 port's guards, and what the doctor says of it. Nothing here listens beyond loopback. */
class Hl7GuardsTest extends GatewayTestBase {
    private static final byte[] ORDER = order("NW", "1", "A1", "P1").getBytes(UTF_8);

    /** Empty if the gateway hangs up. */
    private static String code(Socket link) {
        try (link) {
            return field(Ris.send(link, ORDER), "MSA", 1);
        } catch (IOException refused) {
            return "";
        }
    }

    private Run doctor(String... settings) {
        return Run.of(new Main(), "doctor", "--home", home.root, "--set", settings[0], "--set", settings[1]);
    }

    @Test
    void aWrongSettingIsNamed() throws Exception {
        for (String wrong : List.of(
                "host=0.0.0.0",
                "allow=ris.example.org",
                "idle=0",
                "max-connections=0",
                "tls.clients=etc",
                "status=ris",
                "accession=OBR",
                "processing-ids=X",
                "charset=UTF-16")) {
            assertThatThrownBy(() -> Hl7Settings.of(home.home("filmgate.hl7.port=0", "filmgate.hl7." + wrong)))
                    .hasMessageContaining("filmgate.hl7." + wrong.split("[=.]", 2)[0]);
        }
        PortSettings port = Hl7Settings.of(home.home(
                        "filmgate.hl7.port=0",
                        "filmgate.hl7.allow=192.0.2.1 192.0.2.2, A LONG APPLICATION.NAME@192.0.2.3"))
                .listener()
                .orElseThrow()
                .port();
        assertThat(List.of("X@2", "A long application.name@3", "X@3", "X@4"))
                .extracting(caller -> port.allows(new Caller(
                        caller.split("@", 2)[0], InetAddress.getByName("192.0.2." + caller.split("@", 2)[1]))))
                .containsExactly(true, true, false, false);
    }

    @Test
    void aBusyPortIsAFaultUntilItIsFreeAndAnUnlistedAddressGetsNothing() throws Exception {
        Gateway gateway;
        String[] settings = new String[2];
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Ris gone = new Ris()) {
            settings[0] = "filmgate.hl7.port=" + other.getLocalPort();
            settings[1] = gone.setting();
            gateway = home.start(settings[0], "filmgate.hl7.allow=192.0.2.0/24");
            assertThat(gateway.problems()).singleElement().asString().startsWith("HL7 listener: cannot listen");
            assertThat(doctor(settings).out())
                    .contains("cannot listen", "takes connections", "no section with Type = PACS");
        }
        soon().until(() -> gateway.problems().isEmpty());
        assertThat(doctor(settings).out())
                .contains("this home's gateway listens", "cannot be reached")
                .doesNotContain("hl7-mllp");
        assertThat(code(Ris.connect(gateway.hl7Port().orElseThrow()))).isEmpty();
    }

    @Test
    void aConnectionOverTheLimitIsRefusedUntilAnIdleOneIsClosed() throws Exception {
        int port = home.start("filmgate.hl7.port=0", "filmgate.hl7.max-connections=1", "filmgate.hl7.idle=1s")
                .hl7Port()
                .orElseThrow();
        try (Socket idle = Ris.connect(port)) {
            idle.getOutputStream().write("\u000BMSH|".getBytes(UTF_8));
            assertThat(code(Ris.connect(port))).isEmpty();
            assertThat(Ris.read(idle)).isEmpty();
        }
        soon().until(() -> !code(Ris.connect(port)).isEmpty());
    }

    @Test
    void ordersAndStatusesGoOverTlsWithBothCertificates() throws Exception {
        for (String name : List.of("ris", "gateway")) {
            Files.createDirectory(outside.resolve(name));
            String words = "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=@"
                    + " -addext subjectAltName=IP:127.0.0.1 -keyout @.key -out @/crt";
            Dcmtk.run(outside, "openssl", (Object[]) words.replace("@", name).split(" ", -1));
        }
        Optional<Tls.Identity> identity =
                Optional.of(new Tls.Identity(outside.resolve("ris/crt"), outside.resolve("ris.key"), ""));
        Tls known = new Tls(identity, Optional.of(outside.resolve("gateway")), "BCP195");
        Tls anonymous = new Tls(Optional.empty(), Optional.empty(), "BCP195");
        InetAddress loopback = InetAddress.getLoopbackAddress();
        SSLServerSocket receiver =
                (SSLServerSocket) known.context().getServerSocketFactory().createServerSocket(0, 5, loopback);
        receiver.setNeedClientAuth(true);
        try (Ris ris = new Ris(receiver)) {
            int port = home.start(
                            "filmgate.hl7.port=0",
                            "filmgate.hl7.tls.certificate=" + outside.resolve("gateway/crt"),
                            "filmgate.hl7.tls.key=" + outside.resolve("gateway.key"),
                            "filmgate.hl7.tls.clients=" + outside.resolve("ris"),
                            "filmgate.hl7.status-trusted=" + outside.resolve("ris"),
                            ris.setting())
                    .hl7Port()
                    .orElseThrow();
            assertThat(code(Ris.connect(port))).doesNotStartWith("A");
            assertThat(code(anonymous.context().getSocketFactory().createSocket(loopback, port)))
                    .isEmpty();
            // This home has no PACS.
            assertThat(code(known.context().getSocketFactory().createSocket(loopback, port)))
                    .isEqualTo("AE");
            home.advanceUntil(Duration.ofSeconds(1), () -> home.events().isEmpty() && !ris.statuses.isEmpty());
            assertThat(ris.states("1")).containsExactly("ER");
        }
        try (Ris ris = new Ris(known.context().getServerSocketFactory().createServerSocket(0, 5, loopback))) {
            String trusted = "filmgate.hl7.status-trusted=" + outside.resolve("ris");
            assertThat(doctor(ris.setting().replace("127.0.0.1", "localhost"), trusted)
                            .out())
                    .contains("cannot be reached", "certificate is not for localhost");
        }
    }
}
