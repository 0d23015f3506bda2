package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dispatch.Dispatcher;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.gateway.beans.RouteCalls;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.intake.HomeContext;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedRoutesTest extends CamelTestSupport {
    @TempDir
    Path root;

    private TestHome home;
    private HomeContext site;
    private Dispatcher lanes;

    @Override
    protected CamelContext createCamelContext() throws Exception {
        home = new TestHome(root);
        site = HomeContext.open(home.home());
        CamelContext camel = super.createCamelContext();
        site.home().settings().all().forEach(camel.getPropertiesComponent()::addInitialProperty);
        GatewayConfiguration.bind(camel, site, new HotFolderRegistry(site));
        PluginHelper.getRoutesLoader(camel).loadRoutes(CamelRuntime.files(root));
        return camel;
    }

    private void startLanes() throws Exception {
        lanes = new Dispatcher(site, new RouteCalls(context)::print, id -> true);
        lanes.start();
    }

    @AfterEach
    void stop() throws Exception {
        if (lanes != null) {
            lanes.close();
        }
        context.stop();
        site.close();
        home.close();
    }

    @Test
    void theJarHasEveryRouteFile() throws Exception {
        assertThat(FileOperations.names(Path.of("routes")))
                .filteredOn(name -> name.endsWith(".yaml"))
                .containsExactlyInAnyOrderElementsOf(CamelRuntime.SHIPPED);
    }

    @Test
    void thePrintRouteShowsItsStepsByName() {
        assertThat(context.getRouteDefinition("print").getOutputs())
                .extracting(step -> ((BeanDefinition) step).getRef())
                .containsExactly("polarity", "presentationLut", "calibration", "encoding", "printScu");
    }

    @Test
    void aCommandIsPrinted() throws Exception {
        startLanes();
        home.command(7);
        assertThat(home.awaitReceipts("done", 1).get(0).source()).isEqualTo("test_LAB_7.job");
        assertThat(home.printer.films().get(0).pixels(1))
                .hasSize(4096)
                .isSorted()
                .startsWith(0, 1)
                .endsWith(4095);
    }

    @Test
    void submitReturnsOnceQueuedAndARepeatIsHarmless() throws Exception {
        byte[] storedPrint = Files.readAllBytes(Films.storedPrintFile(home.database, home.storedPrint));
        Map<String, Object> headers =
                Map.of("FilmgatePrinter", "lab", "FilmgateKey", "order 1", "FilmgateOptions", "label ${body}");
        for (int time = 0; time < 2; time++) {
            Exchange sent = template.request("direct:filmgate-submit", exchange -> {
                exchange.getMessage().setBody(storedPrint);
                exchange.getMessage().getHeaders().putAll(headers);
            });
            assertThat(home.queued()).containsExactly(sent.getMessage().getHeader("FilmgateJobId", String.class));
        }
        startLanes();
        home.awaitReceipts("done", 1);
        assertThat(home.printer.labels()).containsExactly("${body}");
    }
}
