package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.cli.doctor.Diagnostic;
import io.filmgate.cli.doctor.Doctor;
import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.RejectedException;
import io.filmgate.listener.ListenerCounters.Refused;
import io.filmgate.listener.ListenerSettings;
import io.filmgate.scp.RawClient;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.text.BadInputException;
import io.filmgate.web.ConsoleServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListenerGuardsTest extends ListenerTestBase {
    private RawClient connect(String called, String calling) throws IOException {
        return RawClient.modality(port, called, calling, TransferSyntax.EXPLICIT_LITTLE);
    }

    private long refusals(Refused why) {
        return gateway.listener().counters().count(why);
    }

    private List<Diagnostic> doctor(String... settings) {
        return Doctor.examine(home.root, List.of(settings)).stream()
                .filter(found -> found.topic().equals("listener"))
                .toList();
    }

    @Test
    void itIsOffByDefaultAndRefusesUnsafeOrWrongSettings() throws Exception {
        assertThat(home.start().listener().port()).isEmpty();
        assertThat(home.root.resolve("data/listener")).doesNotExist();
        for (String wrong : List.of(
                "host=0.0.0.0",
                "port=70000",
                "port=DICOM",
                "allow=10.0.0.1",
                "idle=0",
                "max-associations=0",
                "tls.clients=etc",
                "tls.key=x.key")) {
            assertThatThrownBy(() -> ListenerSettings.of(home.home("filmgate.dicom.port=0", "filmgate.dicom." + wrong)))
                    .as(wrong)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("filmgate.dicom.");
        }
    }

    @Test
    void unknownCallersAndTitlesAreRejectedWithTheirReasonsAndCounted() throws Exception {
        start("filmgate.dicom.allow=CT1@127.0.0.0/8, MR1@192.0.2.1");
        assertThatThrownBy(() -> connect("LAB", "MR1"))
                .isInstanceOf(RejectedException.class)
                .hasMessage("calling AE title not recognised");
        assertThatThrownBy(() -> connect("NOBODY", "CT1"))
                .isInstanceOf(RejectedException.class)
                .hasMessage("called AE title not recognised");
        try (RawClient allowed = connect("LAB", "CT1")) {
            assertThat(allowed.status(DimseCommand.C_ECHO, Uid.VERIFICATION, ""))
                    .isZero();
        }
        try (ConsoleServer console = ConsoleServer.start(gateway);
                InputStream metrics =
                        URI.create(console.url() + "/metrics").toURL().openStream()) {
            assertThat(new String(metrics.readAllBytes(), StandardCharsets.UTF_8))
                    .contains(
                            "filmgate_dicom_refusals_total{cause=\"caller\"} 1.0",
                            "filmgate_dicom_refusals_total{cause=\"called-ae\"} 1.0",
                            "filmgate_dicom_received_total{kind=\"association\"} 1.0")
                    .doesNotContain("MR1", "NOBODY");
        }
    }

    @Test
    void stalledConnectionsAndAGreedyCallerLeaveRoomForOthers() throws Exception {
        start("filmgate.dicom.max-associations=4");
        List<AutoCloseable> open = new ArrayList<>();
        try {
            for (int count = 0; count <= AssociationServer.MAX_UNNEGOTIATED; count++) {
                open.add(new Socket(InetAddress.getLoopbackAddress(), port));
            }
            assertThat(((Socket) open.get(0)).getInputStream().read()).isEqualTo(-1);
            for (int count = 0; count < 3; count++) {
                RawClient stalled = connect("LAB", "GREEDY");
                open.add(stalled);
                stalled.storeHalf(slice(count));
            }
            assertThatThrownBy(() -> connect("LAB", "GREEDY")).hasMessage("local limit exceeded");
            print(1, 2);
            home.awaitReceipts("done", 1);
            awaitAssociations(3);
            open.add(connect("LAB", "CT1"));
            assertThatThrownBy(() -> connect("LAB", "CT2")).hasMessage("local limit exceeded");
            assertThat(refusals(Refused.BUSY)).isEqualTo(2);
        } finally {
            for (AutoCloseable connection : open) {
                connection.close();
            }
        }
    }

    @Test
    void aSilentCallerIsDropped() throws Exception {
        start("filmgate.dicom.idle=50ms");
        try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), port)) {
            assertThat(silent.getInputStream().read()).isEqualTo(-1);
        }
        soon().until(() -> refusals(Refused.IDLE) == 1);
    }

    @Test
    void anObjectPastTheLimitEndsItsAssociationAndLeavesItsStudyHeld() throws Exception {
        start("filmgate.dicom.max-object-mb=1");
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, 1);
            assertThatThrownBy(() -> sender.store(Images.plain(1024, 513).put(Tag.INSTANCE_NUMBER, 2)))
                    .isInstanceOf(IOException.class);
        }
        soon().until(() -> refusals(Refused.PROTOCOL) == 1);
        goQuiet();
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("partial-study");
    }

    @Test
    void aBusyPortIsAFaultUntilItIsFree() throws Exception {
        String setting;
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            setting = "filmgate.dicom.port=" + other.getLocalPort();
            start(setting);
            assertThat(gateway.problems())
                    .singleElement()
                    .asString()
                    .contains("cannot listen", "port " + other.getLocalPort());
            assertThat(doctor(setting)).extracting(Diagnostic::level).containsExactly(Diagnostic.FAULT);
        }
        soon().until(() -> gateway.problems().isEmpty());
        soon().until(() -> doctor(setting).get(0).text().contains("this home's gateway"));
    }

    @Test
    void aPrinterThatIsOurOwnListenerIsRefused() throws Exception {
        int own = Peer.freePort();
        home.configure(Films.section("LAB", own) + Films.section("REAL", printer.port()));
        start("filmgate.dicom.port=" + own);
        assertThat(gateway.problems()).singleElement().asString().contains("[LAB] Port", "loop");
        assertThat(doctor("filmgate.dicom.port=" + own))
                .anyMatch(found ->
                        found.level().equals(Diagnostic.FAULT) && found.text().contains("loop"));
        home.command(1);
        soon().until(() -> gateway.dispatcher().statuses().get(0).lastError().isPresent());
        assertThat(refusals(Refused.LOOP)).isPositive();
        assertThat(home.queued()).hasSize(1);
        assertThatThrownBy(() -> connect("LAB", "CT1")).isInstanceOf(RejectedException.class);
        connect("REAL", "CT1").close();
    }

    @Test
    void thePortIsOpenOnlyWhileItsRouteRuns() throws Exception {
        start();
        gateway.camel().getRouteController().stopRoute("dicom-listener");
        assertThat(gateway.listener().port()).isEmpty();
        assertThat(gateway.problems()).anyMatch(problem -> problem.contains("no route is running from dicom-listener"));
        gateway.camel().getRouteController().startRoute("dicom-listener");
        port = gateway.listener().port().orElseThrow();
        print(1, 2);
        home.awaitReceipts("done", 1);
    }
}
