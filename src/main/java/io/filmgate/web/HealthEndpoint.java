package io.filmgate.web;

import io.filmgate.dispatch.Freshness;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** {@code /health}: whether the gateway can take jobs. Printers are detail, since their jobs wait safely. */
final class HealthEndpoint {
    record Printer(String name, String state, boolean paused, int queued) {}

    record Report(String status, List<String> problems, List<Printer> printers, boolean guarded) {}

    /** Anyone may ask, and each check writes to the disk. */
    private static final Duration FRESH = Duration.ofMillis(250);

    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Supplier<List<String>> checks;
    private final PrinterViews statuses;
    private final Authenticator authenticator;
    private CompletableFuture<List<String>> latest = CompletableFuture.completedFuture(List.of());
    private long staleAt = System.nanoTime();

    HealthEndpoint(Supplier<List<String>> checks, PrinterViews statuses, Authenticator authenticator) {
        this.checks = checks;
        this.statuses = statuses;
        this.authenticator = authenticator;
    }

    /** A caller without the token learns only the status. */
    ApiResponse answer(ApiRequest request) {
        List<String> found = problems();
        int status = found.isEmpty() ? 200 : 503;
        String word = found.isEmpty() ? "UP" : "DOWN";
        if (!authenticator.admits(request)) {
            return ApiResponse.json(status, Map.of("status", word));
        }
        List<Printer> printers = statuses.list(Freshness.MONITORING).stream()
                .map(printer -> new Printer(printer.name(), printer.state(), printer.paused(), printer.queued()))
                .toList();
        return ApiResponse.json(status, new Report(word, found, printers, authenticator.required()));
    }

    /** A disk that hangs is a problem too, and ties up one thread however often it is asked. */
    List<String> problems() {
        return check().copy()
                .completeOnTimeout(List.of("the disk does not answer"), PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    private synchronized CompletableFuture<List<String>> check() {
        if (latest.isDone() && System.nanoTime() - staleAt >= 0) {
            latest = CompletableFuture.supplyAsync(checks, ConsoleServer::inBackground);
            staleAt = System.nanoTime() + FRESH.toNanos();
        }
        return latest;
    }
}
