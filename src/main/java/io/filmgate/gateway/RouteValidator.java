package io.filmgate.gateway;

import io.filmgate.camel.hotfolder.HotFolderComponent;
import io.filmgate.camel.listener.DicomListenerComponent;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.gateway.beans.GatewayConfiguration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.util.URISupport;

/** Loads a home's routes into a Camel context that never starts, so no folder is watched and no broker is called. */
public final class RouteValidator {
    private static final String PRINT = "direct:filmgate-print";
    private static final String LISTENER = DicomListenerComponent.SCHEME + ":";

    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final List<String> problems = new ArrayList<>();
    private final Set<String> consumed = new HashSet<>();

    /** The place of a step that sends to each {@code direct:} endpoint. */
    private final Map<String, String> called = new TreeMap<>();

    private final boolean listens;

    private RouteValidator(Home home) {
        listens = !home.settings().text(Setting.DICOM_PORT).isEmpty();
        camel.getPropertiesComponent().setOverrideProperties(CamelRuntime.placeholders(home));
        camel.addComponent(HotFolderComponent.SCHEME, new HotFolderComponent(home.root(), () -> {
            throw new IllegalStateException("a check starts no route");
        }));
        camel.addComponent(DicomListenerComponent.SCHEME, new DicomListenerComponent());
    }

    public static List<String> problems(Home home) throws IOException {
        RouteValidator check = new RouteValidator(home);
        try (DefaultCamelContext unused = check.camel) {
            check.run(CamelRuntime.files(home.root()));
        }
        return check.problems.stream().distinct().toList();
    }

    private void run(List<Resource> files) {
        try {
            PluginHelper.getRoutesLoader(camel).loadRoutes(files);
        } catch (Exception wrong) {
            problems.add(explain(wrong));
            return;
        }
        camel.getRouteDefinitions().forEach(this::check);
        called.forEach((uri, place) -> {
            if (!consumed.contains(uri)) {
                problems.add(place + "it sends to " + uri + ", and no route starts from there");
            }
        });
        if (listens && !consumed.contains(LISTENER)) {
            problems.add(
                    "no route starts from " + LISTENER + ", so nothing would listen; restore routes/listener.yaml");
        }
        if (!consumed.contains(PRINT)) {
            problems.add("no route starts from " + PRINT + ", so nothing would print; restore routes/print.yaml");
        }
    }

    private void check(RouteDefinition route) {
        Resource file = route.getResource();
        String place = (file == null ? "" : file.getLocation().replace("file:", "") + ": ")
                + (route.getId() == null ? "" : "route " + route.getId() + ": ");
        String from = checkEndpoint(route.getEndpointUrl(), place);
        from = from.startsWith(LISTENER) ? LISTENER : from;
        if (!consumed.add(from)
                && (from.equals(LISTENER)
                        || from.startsWith("direct:")
                        || from.startsWith(HotFolderComponent.SCHEME + ":"))) {
            problems.add(place + "another route starts from " + from + ", and only one may");
        }
        checkSteps(route.getOutputs(), place);
    }

    private void checkSteps(List<ProcessorDefinition<?>> steps, String place) {
        for (TryDefinition attempt : ProcessorDefinitionHelper.filterTypeInOutputs(steps, TryDefinition.class)) {
            // Camel's search leaves out the catch clauses of YAML routes.
            Optional.ofNullable(attempt.getCatchClauses())
                    .orElse(List.of())
                    .forEach(handler -> checkSteps(handler.getOutputs(), place));
        }
        ProcessorDefinitionHelper.filterTypeInOutputs(steps, ToDefinition.class).stream()
                .map(to -> checkEndpoint(to.getEndpointUri(), place))
                .filter(uri -> uri.startsWith("direct:"))
                .forEach(uri -> called.putIfAbsent(uri, place));
        for (BeanDefinition bean : ProcessorDefinitionHelper.filterTypeInOutputs(steps, BeanDefinition.class)) {
            String name = bean.getRef();
            if (name != null
                    && !name.contains("{{")
                    && !GatewayConfiguration.NAMES.contains(name)
                    && camel.getRegistry().lookupByName(name) == null) {
                problems.add(place + "there is no bean " + name + "; Filmgate has "
                        + String.join(", ", GatewayConfiguration.NAMES));
            }
        }
    }

    /** Gives the address without its options. */
    private String checkEndpoint(String written, String place) {
        String uri = written;
        try {
            uri = camel.resolvePropertyPlaceholders(written);
            camel.getEndpoint(uri);
        } catch (NoSuchEndpointException unknown) {
            problems.add(place + "nothing serves " + URISupport.sanitizeUri(URISupport.stripQuery(uri))
                    + "; correct it, or add its component's jars to lib/");
        } catch (RuntimeException | LinkageError wrong) {
            problems.add(place + explain(wrong));
        }
        return URISupport.stripQuery(uri).replace("://", ":");
    }

    private static String explain(Throwable wrong) {
        Throwable root = wrong;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof ClassNotFoundException) {
            return "the class " + root.getMessage() + " is missing; add its jars to lib/";
        }
        String message = String.valueOf(wrong.getMessage());
        return message.contains(String.valueOf(root.getMessage())) ? message : message + "\n" + root.getMessage();
    }
}
