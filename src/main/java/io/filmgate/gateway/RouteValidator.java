package io.filmgate.gateway;

import io.filmgate.camel.hl7.Hl7MllpComponent;
import io.filmgate.camel.hotfolder.HotFolderComponent;
import io.filmgate.camel.listener.DicomListenerComponent;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.hl7.Hl7Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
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

    /** A fault stops a part of the gateway's work. A warning is about an edit that the site may have meant. */
    public record Findings(List<String> faults, List<String> warnings) {}

    public static Findings check(Home home) throws IOException {
        RouteValidator validator = new RouteValidator(home);
        try (DefaultCamelContext camel = validator.camel) {
            List<String> warnings;
            try {
                if (Hl7Endpoints.areOn(home)) {
                    Hl7MllpComponent.addTo(camel, Hl7Settings.of(home), (endpoint, route) -> {
                        throw new IllegalStateException("a check starts no route");
                    });
                }
                warnings = RouteFiles.load(camel, home.root());
            } catch (Exception wrong) {
                return new Findings(List.of(CamelRuntime.causes(wrong)), List.of());
            }
            validator.checkRoutes();
            return new Findings(validator.problems.stream().distinct().toList(), warnings);
        }
    }

    private void checkRoutes() {
        problems.addAll(new RouteGraph(camel).faults());
        camel.getRouteDefinitions().forEach(this::checkRoute);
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

    private void checkRoute(RouteDefinition route) {
        String place = RouteGraph.place(route);
        String from = checkEndpoint(route.getEndpointUrl(), place);
        from = from.startsWith(LISTENER) ? LISTENER : from;
        if (!consumed.add(from)
                && (from.equals(LISTENER)
                        || from.startsWith("direct:")
                        || from.startsWith(HotFolderComponent.SCHEME + ":"))) {
            problems.add(place + "another route starts from " + from + ", and only one may");
        }
        RouteGraph.steps(route.getOutputs(), ToDefinition.class).stream()
                .map(to -> checkEndpoint(to.getEndpointUri(), place))
                .filter(uri -> uri.startsWith("direct:"))
                .forEach(uri -> called.putIfAbsent(uri, place));
        for (BeanDefinition bean : RouteGraph.steps(route.getOutputs(), BeanDefinition.class)) {
            String name = bean.getRef();
            if (name != null
                    && !name.contains("{{")
                    && !GatewayConfiguration.NAMES.contains(name)
                    && camel.getRegistry().lookupByName(name) == null) {
                problems.add(place + GatewayConfiguration.noSuchBean(name));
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
            problems.add(place + CamelRuntime.causes(wrong));
        }
        return RouteGraph.address(uri);
    }
}
