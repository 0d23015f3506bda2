package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.net.Pdu;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.ScriptedPrinter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.spi.RouteController;
import org.junit.jupiter.api.Test;

class HealthTest extends GatewayTestBase {

    @Test
    void aSitesRouteThatIsStoppedSuspendedOrFailingIsDown() throws Exception {
        drop(home.root.resolve("routes"), "mine.yaml", """
            - route:
                id: mine
                from: {uri: "file:{{filmgate.home}}/mine?initialDelay=0&delay=20&autoCreate=false&directoryMustExist=true", steps: [{to: {uri: "direct:filmgate-submit"}}]}
            """);
        Path folder = Files.createDirectory(home.root.resolve("mine"));
        Gateway gateway = home.start();
        RouteController routes = gateway.camel().getRouteController();
        assertThat(gateway.problems()).isEmpty();
        routes.suspendRoute("mine");
        assertThat(gateway.problems()).containsExactly("route mine: it is suspended");
        routes.stopRoute("mine");
        assertThat(gateway.problems()).containsExactly("route mine: it is stopped");
        routes.startRoute("mine");
        soon().until(() -> gateway.problems().isEmpty());
        Files.delete(folder);
        soon().until(() -> gateway.problems().toString().contains("route mine: it is failing"));
    }

    @Test
    void aStoppedHotFolderIsDownAndTakesNothingUntilItIsStarted() throws Exception {
        Gateway gateway = home.start();
        gateway.camel().getRouteController().stopRoute("print-folders");
        assertThat(gateway.problems()).contains("no route is running from hot-folder:print");
        drop(home.inbox, "film", home.storedPrintBytes());
        home.command(1);
        home.awaitReceipts("done", 1);
        assertThat(home.inbox.resolve("film")).exists();
        gateway.camel().getRouteController().startRoute("print-folders");
        home.awaitReceipts("done", 2);
        soon().until(() -> gateway.problems().isEmpty());
    }

    @Test
    void aLaneThatAnErrorKilledIsDown() throws Exception {
        AtomicBoolean broken = new AtomicBoolean();
        Gateway gateway = home.start(new FileOperations(() -> {
            if (broken.get()) {
                throw new LinkageError();
            }
        }));
        printer.script(step -> step.equals("associate") && broken.compareAndSet(false, true)
                ? new ScriptedPrinter.Reject(new Pdu.Reject(2, 3, 2))
                : ScriptedPrinter.OK);
        gateway.context().pauses().set("LAB", true);
        home.command(1);
        soon().until(() -> home.queued().size() == 1 && !Files.exists(home.spool.resolve("test_LAB_1.job")));
        gateway.context().pauses().set("LAB", false);
        soon().until(() -> gateway.problems().contains("the lane of LAB: its thread has died; restart the gateway"));
    }
}
