package io.filmgate.gateway;

import io.filmgate.config.BundledResources;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.CamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Camel Main, running the home's {@code routes/*.yaml} and each shipped file that the home has none of that name for. */
final class CamelRuntime implements Closeable {
    static final List<String> SHIPPED = List.of(
            "intake.yaml",
            "listener.yaml",
            "shared-intake.yaml",
            "print.yaml",
            "curves.yaml",
            "shared-curves.yaml",
            "curve-exports.yaml",
            "wedge-schedule.yaml");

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
        List<Resource> files = files(home);
        try {
            load(camel(), files);
            main.start();
        } catch (RuntimeException wrong) {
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

    static List<Resource> files(Path home) throws IOException {
        Set<String> names = new TreeSet<>(SHIPPED);
        FileOperations.names(home.resolve("routes")).stream()
                .filter(name -> !name.startsWith(".") && (name.endsWith(".yaml") || name.endsWith(".yml")))
                .forEach(names::add);
        List<Resource> files = new ArrayList<>();
        for (String name : names) {
            try (InputStream in = BundledResources.open(home, "routes/" + name)) {
                String yaml = String.join(
                        "\n", TextFile.decode(in.readAllBytes(), name).lines());
                files.add(ResourceHelper.fromString("file:routes/" + name.replaceAll("\\.yml$", ".yaml"), yaml));
            }
        }
        return files;
    }

    CamelContext camel() {
        return main.getCamelContext();
    }

    @Override
    public void close() {
        main.stop();
    }

    private static void load(CamelContext camel, List<Resource> files) {
        try {
            PluginHelper.getRoutesLoader(camel).loadRoutes(files);
        } catch (Exception wrong) {
            throw new IllegalArgumentException(wrong);
        }
    }

    private static String causes(Throwable failure) {
        StringBuilder text = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (!message.equals(String.valueOf(cause.getCause())) && text.indexOf(message) < 0) {
                text.append(text.isEmpty() ? "" : "\n  ").append(message);
            }
        }
        return text.toString();
    }
}
