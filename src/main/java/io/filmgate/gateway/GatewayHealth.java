package io.filmgate.gateway;

import io.filmgate.camel.internal.ProblemsHealthCheck;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.ServiceStatus;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.impl.health.ConsumersHealthCheckRepository;
import org.apache.camel.impl.health.DefaultHealthCheckRegistry;

/** Whether the gateway can take and print jobs, from Camel's health checks: routes, consumers, threads and disks. */
final class GatewayHealth {
    private final CamelContext camel;
    private final HealthCheckRegistry registry = new DefaultHealthCheckRegistry();

    /** Call it before the routes are loaded, since their consumers look for the registry. */
    GatewayHealth(CamelContext camel) {
        this.camel = camel;
        registry.setCamelContext(camel);
        registry.setExposureLevel("full");
        registry.setInitialState(HealthCheck.State.UP); // A site's consumer may not poll for an hour.
        camel.getCamelContextExtension().addContextPlugin(HealthCheckRegistry.class, registry);
        registry.register(new ConsumersHealthCheckRepository());
        register("suspended-routes", this::suspendedRoutes);
    }

    void register(String id, Supplier<List<String>> problems) {
        registry.register(new ProblemsHealthCheck(id, problems));
    }

    void registerThread(String name, PollingThread thread) {
        register(
                name,
                () -> thread.hasDied() ? List.of(name + ": its thread has died; restart the gateway") : List.of());
    }

    void registerDisk(Path folder) {
        register("disk-" + folder.getFileName(), () -> {
            try {
                Path probe = folder.resolve(".writable");
                AtomicFiles.write(probe, "probe\n");
                Files.deleteIfExists(probe);
                return List.of();
            } catch (IOException problem) {
                return List.of(folder + ": cannot be written: " + ErrorMessages.cause(problem));
            }
        });
    }

    /** Empty while all is well. It holds no patient data. */
    List<String> problems() {
        return registry.stream()
                .map(HealthCheck::call)
                .filter(result -> result.getState() == HealthCheck.State.DOWN)
                .flatMap(result -> describe(result).stream())
                .distinct()
                .toList();
    }

    /** Camel's own messages are left out, since they may quote a file's name or an endpoint's password. */
    private static List<String> describe(HealthCheck.Result result) {
        List<String> problems = ProblemsHealthCheck.problemsOf(result);
        if (!problems.isEmpty()) {
            return problems;
        }
        Object route = result.getDetails().get("route.id");
        String subject = route == null ? "health check " + result.getCheck().getId() : "route " + route;
        String status = String.valueOf(result.getDetails().getOrDefault("route.status", "Started"));
        String cause = result.getError()
                .map(error -> " (" + ErrorMessages.cause(error) + ")")
                .orElse("");
        return List.of(subject + ": "
                + (status.equals("Started") ? "it is failing" : "it is " + status.toLowerCase(Locale.ROOT)) + cause);
    }

    /** Camel's check passes these, though they take nothing. */
    private List<String> suspendedRoutes() {
        return camel.getRoutes().stream()
                .map(Route::getId)
                .filter(id -> camel.getRouteController().getRouteStatus(id) == ServiceStatus.Suspended)
                .map(id -> "route " + id + ": it is suspended")
                .toList();
    }
}
