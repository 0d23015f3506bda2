package io.filmgate.gateway;

import io.filmgate.config.Home;
import io.filmgate.gateway.beans.GatewayConfiguration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.BeanDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.util.URISupport;

/** Loads a home's routes into a Camel context that never starts, so no folder is watched and no broker is called. */
public final class RouteValidator {
    private static final String PRINT = "direct:filmgate-print";
    private static final List<String> HOT_FOLDERS =
            List.of("hot-folder:spool", "hot-folder:print", "hot-folder:curves");

    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final List<String> problems = new ArrayList<>();
    private final Set<String> consumed = new HashSet<>();

    private RouteValidator(Home home) {
        Properties settings = new Properties();
        settings.putAll(home.settings().all());
        settings.put("filmgate.home", home.root().toString());
        camel.getPropertiesComponent().setOverrideProperties(settings);
    }

    public static List<String> problems(Home home) throws IOException {
        RouteValidator check = new RouteValidator(home);
        try (DefaultCamelContext unused = check.camel) {
            check.run(CamelRuntime.files(home.root()));
        }
        return check.problems;
    }

    private void run(List<Resource> files) {
        try {
            PluginHelper.getRoutesLoader(camel).loadRoutes(files);
        } catch (Exception wrong) {
            problems.add(explain(wrong));
            return;
        }
        camel.getRouteDefinitions().forEach(this::check);
        if (!consumed.contains(PRINT)) {
            problems.add("no route starts from " + PRINT + ", so nothing would print; restore routes/print.yaml");
        }
    }

    private void check(RouteDefinition route) {
        Resource file = route.getResource();
        String place = (file == null ? "" : file.getLocation().replace("file:", "") + ": ")
                + (route.getId() == null ? "" : "route " + route.getId() + ": ");
        String from = checkEndpoint(route.getEndpointUrl(), place);
        if (!consumed.add(from) && (from.startsWith("direct:") || HOT_FOLDERS.contains(from))) {
            problems.add(place + "another route starts from " + from + ", and only one may");
        }
        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class)
                .forEach(to -> checkEndpoint(to.getEndpointUri(), place));
        for (BeanDefinition bean :
                ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), BeanDefinition.class)) {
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
            if (!HOT_FOLDERS.contains(uri)) {
                camel.getEndpoint(uri);
            }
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
