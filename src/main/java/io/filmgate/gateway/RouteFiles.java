package io.filmgate.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.BundledResources;
import io.filmgate.config.Setting;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ModelLifecycleStrategySupport;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;

/** The routes that a home runs: its {@code routes/*.yaml}, and each shipped file that it has no edited copy of. */
final class RouteFiles {
    /** All but {@link #RULES}, which stands in only where a home has no rules. */
    static final List<String> SHIPPED = List.of(
            "intake.yaml",
            "listener.yaml",
            "hl7-orders.yaml",
            "hl7-status.yaml",
            "shared-intake.yaml",
            "print.yaml",
            "curves.yaml",
            "shared-curves.yaml",
            "curve-exports.yaml",
            "constancy-schedule.yaml",
            "wedge-schedule.yaml");

    /** Each is loaded only while its setting has a value, so that a gateway without HL7 loads none of its libraries. */
    private static final Map<String, Setting> NEEDS =
            Map.of("hl7-orders.yaml", Setting.HL7_PORT, "hl7-status.yaml", Setting.HL7_STATUS);

    static final String RULES = "rules.yaml";

    /** The files that {@code filmgate init} copied into homes before 2.0.0, each with the start of its text's SHA-256. */
    private static final Set<String> RELEASED = Set.of(
            "curve-exports.yaml 46180788615be205b3a9011236de3d98",
            "curves.yaml 9f4266eae4ac621324ff0cee2f3afae1",
            "curves.yaml c2e08a3275c543c7fe97b6dfba7458ec",
            "intake.yaml 284874b0e54b919586a6fbad3326f3bf",
            "intake.yaml 90985af0df92b64b023cd9f8243586ec",
            "listener.yaml ae40323dad68fbe1c58bfb2e5aed883c",
            "print.yaml 9059fe7560d40f57e0171c554a763e8a",
            "shared-curves.yaml 3ca221e2a24b3be92445865d53d6f5a2",
            "shared-intake.yaml a7267b40d31da17b0e4d718eb6c75d98",
            "wedge-schedule.yaml a420413876378ac19107d51e726ec759");

    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    private RouteFiles() {}

    /** Loads the routes without starting them, and gives their warnings. It changes nothing on disk. */
    static List<String> load(CamelContext camel, Path home) throws Exception {
        List<String> warnings = new ArrayList<>();
        Map<String, String> texts = new TreeMap<>();
        for (String name : SHIPPED) {
            texts.put(name, shipped(name));
        }
        for (String name : FileOperations.names(home.resolve("routes"))) {
            if (!name.startsWith(".") && (name.endsWith(".yaml") || name.endsWith(".yml"))) {
                TextFile file = read(home.resolve("routes").resolve(name));
                if (!isReleased(file)) {
                    warnings.addAll(file.doubts());
                    texts.put(name, String.join("\n", file.lines()));
                }
            }
        }
        NEEDS.forEach((name, setting) -> {
            if (camel.getPropertiesComponent()
                    .resolveProperty(setting.key())
                    .orElse("")
                    .isEmpty()) {
                texts.remove(name);
            }
        });
        // Camel refuses a file with nothing but comments.
        texts.values().removeIf(yaml -> yaml.lines().allMatch(line -> line.matches("\\s*(#.*)?")));
        ((ModelCamelContext) camel).addModelLifecycleStrategy(new ModelLifecycleStrategySupport() {
            @Override
            public void onRemoveRouteDefinition(@Nullable RouteDefinition route) {
                // While it loads, Camel removes a route only for this reason, and in silence.
                if (route != null && route.getId() != null) {
                    warnings.add(
                            RouteGraph.place(route) + "a later route with the same ID replaces it; give each its own");
                }
            }
        });
        load(camel, texts);
        RouteGraph graph = new RouteGraph(camel);
        warnings.addAll(graph.warnings());
        if (graph.from(RouteGraph.RULES).isEmpty()) {
            if (graph.routes().stream()
                    .anyMatch(route -> RouteGraph.place(route).startsWith("routes/" + RULES))) {
                warnings.add("routes/" + RULES + ": no route starts from " + RouteGraph.RULES + ", where rules belong");
            }
            load(camel, Map.of(RULES, shipped(RULES)));
        }
        return List.copyOf(warnings);
    }

    /** Renames the copies that {@link #load} passes over, so that nobody takes them for the routes in force. */
    static void setAsideUnedited(Path home) throws IOException {
        Path folder = home.resolve("routes");
        if (!Files.isDirectory(folder) || Files.exists(folder.toRealPath().resolveSibling("bin/filmgate"))) {
            return; // An install folder's files are the originals.
        }
        for (String name : SHIPPED) {
            Path file = folder.resolve(name);
            if (Files.exists(file) && isReleased(read(file))) {
                String aside = name + ".unused";
                for (int number = 2; Files.exists(folder.resolve(aside)); number++) {
                    aside = name + ".unused-" + number;
                }
                String news = "routes/" + name + " was never edited, so this release's own file runs in its place; ";
                try {
                    Files.move(file, folder.resolve(aside));
                    LOG.log(Level.INFO, news + "the copy is now routes/" + aside);
                } catch (IOException readOnly) {
                    LOG.log(Level.WARNING, news + "delete the copy, which the gateway cannot rename");
                }
            }
        }
    }

    private static boolean isReleased(TextFile file) {
        String digest =
                Sha256.hex(String.join("\n", file.lines()).stripTrailing().getBytes(UTF_8));
        return RELEASED.contains(file.name().substring("routes/".length()) + " " + digest.substring(0, 32));
    }

    private static void load(CamelContext camel, Map<String, String> texts) throws Exception {
        List<Resource> files = new ArrayList<>();
        texts.forEach((name, yaml) ->
                files.add(ResourceHelper.fromString("file:routes/" + name.replaceAll("\\.yml$", ".yaml"), yaml)));
        PluginHelper.getRoutesLoader(camel).loadRoutes(files);
    }

    private static String shipped(String name) throws IOException {
        try (InputStream in = BundledResources.open("routes/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static TextFile read(Path file) throws IOException {
        return TextFile.decode(Files.readAllBytes(file), "routes/" + FileOperations.name(file));
    }
}
