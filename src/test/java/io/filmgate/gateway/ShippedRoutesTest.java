package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.hotfolder.HotFolderComponent;
import io.filmgate.camel.listener.DicomListenerComponent;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.gateway.beans.DirectRoutes;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.gateway.beans.PrintRouteInvoker;
import io.filmgate.gateway.beans.SubmitRouteInvoker;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.intake.UploadHandler;
import io.filmgate.orders.OrderService;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.builder.AdviceWith;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped routes, with a mock woven in after each bean, so that a test sees which branch an input took. */
class ShippedRoutesTest extends CamelTestSupport {
    private static final String MONITOR = "max 2\n0 1\n1 50\n2 200\n";

    @TempDir
    Path root;

    private TestHome home;
    private HomeContext opened;
    private HotFolderRegistry folders;
    private DirectRoutes routes;

    @Override
    public void setupResources() {
        testConfiguration().withUseAdviceWith(true);
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        home = new TestHome(root, "Calibrate = true");
        opened = HomeContext.open(home.home());
        folders = opened.newHotFolders();
        CamelContext camel = super.createCamelContext();
        camel.setStreamCaching(false);
        opened.home().settings().all().forEach(camel.getPropertiesComponent()::addInitialProperty);
        camel.addComponent(HotFolderComponent.SCHEME, new HotFolderComponent(root, () -> folders));
        camel.addComponent(DicomListenerComponent.SCHEME, new DicomListenerComponent());
        routes = new DirectRoutes(camel);
        OrderService orders = new OrderService(
                new UploadHandler(opened.submitter(), new SubmitRouteInvoker(routes)),
                opened.events(),
                (id, actor) -> opened.admin(actor).cancel(id));
        GatewayConfiguration.bind(camel, routes, opened.home(), opened.submitter(), opened.jobs(), orders);
        RouteFiles.load(camel, root);
        return camel;
    }

    @BeforeEach
    void weaveMocks() throws Exception {
        for (RouteDefinition route : List.copyOf(context.getRouteDefinitions())) {
            List<String> beans =
                    ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), BeanDefinition.class).stream()
                            .map(BeanDefinition::getRef)
                            .toList();
            AdviceWith.adviceWith(context, route.getId(), false, advice -> {
                beans.forEach(bean -> advice.weaveByToString("Bean\\[ref:" + bean + "\\]")
                        .after()
                        .setProperty("bean")
                        .constant(bean)
                        .to("mock:steps"));
                if (route.getId().equals("curve-regeneration")) {
                    advice.replaceFromWith("direct:schedule");
                }
            });
            // AdviceWith does not look into the catch clauses of YAML routes.
            for (TryDefinition attempt :
                    ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), TryDefinition.class)) {
                CatchDefinition handler = attempt.getCatchClauses().get(0);
                if (handler.getOutputs().get(0) instanceof BeanDefinition bean) {
                    handler.setProperty("bean").constant(bean.getRef()).to("mock:steps");
                }
            }
        }
        context.start();
    }

    @AfterEach
    void stop() throws Exception {
        context.stop();
        folders.close();
        opened.close();
        home.close();
    }

    /** Waits for the last of them, and then forgets them. */
    private void assertSteps(String... beans) {
        MockEndpoint steps = context.getEndpoint("mock:steps", MockEndpoint.class);
        soon().until(() -> steps.getReceivedCounter() >= beans.length);
        assertThat(steps.getReceivedExchanges())
                .extracting(step -> step.getProperty("bean"))
                .containsExactly((Object[]) beans);
        steps.reset();
    }

    private Exchange submit(Object body, Map<String, Object> headers) {
        return template.request("direct:filmgate-submit", exchange -> {
            exchange.getMessage().setBody(body);
            exchange.getMessage().getHeaders().putAll(headers);
        });
    }

    private void dropCurve(String folder, String name, String text) throws IOException {
        drop(root.resolve("inbox/curves").resolve(folder), name, text);
    }

    @Test
    void theJarHasEveryRouteFileAndTheCheckKnowsEveryBean() throws Exception {
        assertThat(FileOperations.names(Path.of("routes")))
                .filteredOn(name -> name.endsWith(".yaml") && !name.equals(RouteFiles.RULES))
                .containsExactlyInAnyOrderElementsOf(RouteFiles.SHIPPED);
        assertThat(context.getRegistry().findByTypeWithName(Processor.class))
                .containsOnlyKeys(GatewayConfiguration.NAMES);
    }

    @Test
    void aCommandIsReadQueuedAndPrintedThroughEveryToneStep() throws Exception {
        home.command(7);
        assertSteps("identify", "readSpoolCommand", "enqueue");
        try (Dispatcher lanes = opened.newDispatcher(new PrintRouteInvoker(routes), id -> true)) {
            lanes.start();
            assertSteps("polarity", "presentationLut", "calibration", "encoding", "printScu");
        }
        assertThat(home.receipts("done").get(0).source()).isEqualTo("test_LAB_7.job");
        assertThat(home.printer.films().get(0).pixels(1))
                .hasSize(4096)
                .isSorted()
                .startsWith(0, 1)
                .endsWith(4095);
    }

    @Test
    void eachKindOfDroppedFileTakesItsBranch() throws Exception {
        drop(home.inbox, "film", home.storedPrintBytes());
        assertSteps("identify", "readStoredPrint", "enqueue");
        drop(home.inbox, "image", Files.readAllBytes(Path.of("data/samples/print/ordinary-image.dcm")));
        assertSteps("identify", "compose", "enqueue");
        Films.ramp(home.inbox);
        assertSteps("identify", "keepImage", "enqueue");
        drop(home.inbox, "notes", "no image");
        assertSteps("identify", "reject");
        assertThat(home.queued()).hasSize(2);
        assertThat(home.receipts("failed")).extracting(Receipt::source).containsExactly("notes");
    }

    @Test
    void submitReturnsOnceQueuedAndARepeatIsHarmless() throws Exception {
        Map<String, Object> headers =
                Map.of("FilmgatePrinter", "lab", "FilmgateKey", "order 1", "FilmgateOptions", "label ${body}");
        for (int time = 0; time < 2; time++) {
            Message sent = submit(new ByteArrayInputStream(home.storedPrintBytes()), headers)
                    .getMessage();
            assertThat(home.queued()).containsExactly(sent.getHeader("FilmgateJobId", String.class));
            assertThat(sent.getHeaders())
                    .containsEntry("FilmgateRepeat", time == 1)
                    .containsEntry("FilmgatePrinter", "LAB");
            assertSteps("identify", "readStoredPrint", "enqueue");
        }
        assertThat(opened.store()
                        .job(JobState.QUEUED, home.queued().get(0))
                        .record()
                        .session())
                .containsEntry("label", "${body}");
        assertThat(submit("other content", headers).getException())
                .isInstanceOf(RefusedPrintException.class)
                .hasMessageContaining("key-reused");
        assertThat(FileOperations.names(root.resolve("data/drafts"))).isEmpty();
    }

    @Test
    void submittedBadContentIsAFailedJobAndNoException() throws Exception {
        Exchange sent = submit("no image", Map.of());
        assertThat(sent.getException()).isNull();
        assertThat(sent.getMessage().getHeader("FilmgateState")).isEqualTo("failed");
        assertSteps("identify", "reject");
    }

    @Test
    void aCurveIsExportedAndTheScheduleReusesThoseSteps() throws Exception {
        dropCurve("monitor", "desk.lut", MONITOR);
        assertSteps("readCurve", "validateCurve", "keepCurve", "exportCurve", "reportCurve");
        Files.writeString(root.resolve("data/curves/monitor/desk.lut"), MONITOR.replace("200", "321"));
        Files.writeString(root.resolve("data/curves/monitor/broken.lut"), "nonsense");
        template.sendBody("direct:schedule", "");
        assertSteps("keptCurves", "readCurve", "exportCurve", "reportCurve", "warnOfOverdue");
        assertThat(root.resolve("outbox/curves/monitor/desk.gsdf.txt"))
                .content()
                .contains("321.000000");
    }

    @Test
    void aPrintersReadingsCalibrateOrVerify() throws Exception {
        String readings = IntStream.rangeClosed(0, 21)
                .mapToObj(step -> String.format(Locale.ROOT, "%d %.3f\n", step * 195, 3 - 2.8 * step / 21))
                .collect(Collectors.joining("", "max 4095\nlum 2000\namb 10\n", ""));
        dropCurve("printer", "LAB.lut", readings);
        assertSteps("readCurve", "validateCurve", "calibrate", "keepCurve", "exportCurve", "reportCurve");
        assertThat(root.resolve("data/calibration/LAB/in-force.json")).exists();
        dropCurve("verify", "LAB.lut", readings);
        assertSteps("readCurve", "validateCurve", "verify", "keepCurve", "exportCurve", "reportCurve");
        assertThat(root.resolve("outbox/curves/verify/LAB.json")).content().contains("\"fail\"");
    }

    @Test
    void aBadCurveIsRejected() throws Exception {
        dropCurve("monitor", "desk.lut", MONITOR.replace("50", "fifty"));
        assertSteps("reject");
        assertThat(home.receipts("failed").get(0).reason()).contains("desk.lut", "line 3");
    }
}
