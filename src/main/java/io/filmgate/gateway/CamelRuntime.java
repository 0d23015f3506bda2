package io.filmgate.gateway;

import io.filmgate.config.Home;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.main.Main;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;

/** Camel Main, running a home's {@link RouteFiles}. */
final class CamelRuntime implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    /** Under {@code io.filmgate}, so that a {@code log} step shows where Camel's own INFO lines do not. */
    private static final String ROUTES_LOG = "io.filmgate.routes";

    /** Only a logger that is held keeps its level. */
    private final List<Logger> shownLoggers = new ArrayList<>();

    private final Main main = new Main();
    private final Path home;

    /** Makes the context, and loads no route yet. */
    CamelRuntime(Home home) {
        this.home = home.root();
        main.setDefaultPropertyPlaceholderLocation("false");
        main.setOverrideProperties(placeholders(home));
        main.configure()
                .withName("filmgate")
                .withRoutesCollectorEnabled(false)
                .withAutoConfigurationLogSummary(false)
                .withStreamCachingEnabled(false)
                .withShutdownTimeout(10);
        main.init();
        camel().getGlobalOptions().put(Exchange.LOG_EIP_NAME, ROUTES_LOG);
    }

    void start() throws IOException {
        RouteFiles.setAsideUnedited(home);
        start(route -> true);
    }

    /** Starts only the routes that an input can pass, so that no folder is watched and no port is opened. */
    void startIntakeOnly() throws IOException {
        start(route ->
                route.getEndpointUrl().matches("direct:(//)?+(?!filmgate-(finished|event|exported|hl7-status)).*"));
    }

    private void start(Predicate<RouteDefinition> wanted) throws IOException {
        try {
            RouteFiles.load(camel(), home).forEach(warning -> LOG.log(Level.WARNING, warning));
            new RouteGraph(camel()).faults().forEach(fault -> LOG.log(Level.ERROR, fault));
            ModelCamelContext model = (ModelCamelContext) camel();
            model.removeRouteDefinitions(
                    model.getRouteDefinitions().stream().filter(wanted.negate()).toList());
            main.start();
            showLogEndpoints();
        } catch (Exception wrong) {
            main.stop();
            throw new BadInputException(
                    ProblemCode.BAD_ROUTE, "the routes of " + home + " cannot start: " + causes(wrong));
        }
    }

    /** A {@code log:NAME} endpoint has a logger of that name, which the home's logging settings may not know. */
    private void showLogEndpoints() {
        for (Endpoint endpoint : camel().getEndpoints()) {
            if (endpoint.getEndpointUri().startsWith("log:")) {
                Logger logger = Logger.getLogger(
                        RouteGraph.address(endpoint.getEndpointUri()).substring("log:".length()));
                if (logger.getLevel() == null) {
                    logger.setLevel(java.util.logging.Level.INFO);
                    shownLoggers.add(logger);
                }
            }
        }
    }

    static Properties placeholders(Home home) {
        Properties settings = new Properties();
        settings.putAll(home.settings().all());
        settings.put("filmgate.home", home.root().toString());
        return settings;
    }

    CamelContext camel() {
        return main.getCamelContext();
    }

    @Override
    public void close() {
        main.stop();
    }

    static String causes(Throwable failure) {
        StringBuilder text = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof NoSuchBeanException missing) {
                message = GatewayConfiguration.noSuchBean(String.valueOf(missing.getName()));
            } else if (cause instanceof ClassNotFoundException) {
                message = "the class " + message + " is missing; add its jars to lib/";
            }
            if (!message.equals(String.valueOf(cause.getCause())) && text.indexOf(message) < 0) {
                text.append(text.isEmpty() ? "" : "\n  ").append(message);
            }
        }
        return text.toString();
    }
}
