package io.filmgate.gateway;

import io.filmgate.camel.listener.DicomListenerComponent;
import io.filmgate.hotfolder.InboxKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.util.URISupport;

/** Which of the loaded routes lead to which. It finds the edits that start, yet leave out a source or a site's rules. */
record RouteGraph(List<RouteDefinition> routes) {
    static final String RULES = "direct:filmgate-rules";
    private static final String INTAKE = "direct:filmgate-intake";
    private static final String SUBMIT = "direct:filmgate-submit";
    private static final String CURVE = "direct:filmgate-curve";

    RouteGraph(CamelContext camel) {
        this(((ModelCamelContext) camel).getRouteDefinitions());
    }

    /** The file and the route, to start a message with. */
    static String place(RouteDefinition route) {
        Resource file = route.getResource();
        return (file == null ? "" : file.getLocation().replace("file:", "") + ": ")
                + (route.getId() == null ? "" : "route " + route.getId() + ": ");
    }

    /** Without its options, and without the slashes that Camel adds. */
    static String address(String uri) {
        return URISupport.stripQuery(uri).replace("://", ":");
    }

    /** The steps of one type, however deep they are. */
    static <T> List<T> steps(List<ProcessorDefinition<?>> outputs, Class<T> type) {
        List<T> found = new ArrayList<>(ProcessorDefinitionHelper.filterTypeInOutputs(outputs, type));
        for (TryDefinition attempt : ProcessorDefinitionHelper.filterTypeInOutputs(outputs, TryDefinition.class)) {
            // Camel's search leaves out the catch clauses of YAML routes.
            Objects.requireNonNullElse(attempt.getCatchClauses(), List.<CatchDefinition>of())
                    .forEach(handler -> found.addAll(steps(handler.getOutputs(), type)));
        }
        return found;
    }

    Optional<RouteDefinition> from(String uri) {
        return routes.stream()
                .filter(route -> address(route.getEndpointUrl()).equals(uri))
                .findFirst();
    }

    List<String> faults() {
        return from(SUBMIT).isPresent()
                ? List.of()
                : List.of(
                        "no route starts from " + SUBMIT + ", so the console and the API cannot queue a job; copy the"
                                + " route submit from the install folder's routes/intake.yaml into yours, or delete your intake.yaml");
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        from(InboxKind.CURVES.uri())
                .filter(route -> !reaches(route, CURVE))
                .ifPresent(route -> warnings.add(place(route) + "it does not send to " + CURVE
                        + ", so uploaded readings skip its rules; move them into a copy of the install folder's"
                        + " routes/shared-curves.yaml, and delete your curves.yaml"));
        boolean hasRules = from(RULES).stream()
                .flatMap(route -> route.getOutputs().stream())
                .anyMatch(step -> !(step instanceof LogDefinition));
        if (hasRules) {
            String skips = "its inputs skip your rules in " + RULES + "; ";
            from(INTAKE)
                    .filter(route -> !reaches(route, RULES))
                    .ifPresent(route ->
                            warnings.add(place(route) + skips + "add \"to: " + RULES + "\" after the identify bean"));
            Stream.of(InboxKind.SPOOL.uri(), InboxKind.PRINT.uri(), SUBMIT, DicomListenerComponent.SCHEME + ":in")
                    .flatMap(source -> from(source).stream())
                    .filter(route -> !reaches(route, INTAKE) && !reaches(route, RULES))
                    .forEach(route -> warnings.add(place(route) + skips + "end it with \"to: " + INTAKE + "\""));
        }
        return warnings;
    }

    private boolean reaches(RouteDefinition start, String uri) {
        Set<String> seen = new HashSet<>();
        follow(start, seen);
        return seen.contains(uri);
    }

    private void follow(RouteDefinition route, Set<String> seen) {
        for (ToDefinition to : steps(route.getOutputs(), ToDefinition.class)) {
            String uri = address(to.getEndpointUri());
            if (seen.add(uri)) {
                from(uri).ifPresent(next -> follow(next, seen));
            }
        }
    }
}
