package io.filmgate.gateway;

import io.filmgate.config.Home;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.camel.CamelContext;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.main.Main;

/** Camel Main, running a home's {@link RouteFiles}. */
final class CamelRuntime implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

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
    }

    void start() throws IOException {
        RouteFiles.setAsideUnedited(home);
        try {
            RouteFiles.load(camel(), home).forEach(warning -> LOG.log(Level.WARNING, warning));
            new RouteGraph(camel()).faults().forEach(fault -> LOG.log(Level.ERROR, fault));
            main.start();
        } catch (Exception wrong) {
            main.stop();
            throw new BadInputException(
                    ProblemCode.BAD_ROUTE, "the routes of " + home + " cannot start: " + causes(wrong));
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
