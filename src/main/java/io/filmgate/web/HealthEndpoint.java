package io.filmgate.web;

import io.filmgate.dispatch.Freshness;
import io.filmgate.support.PollingThread;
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

    /** Each check writes to the disk, so a caller that has not signed in may get one that began this long ago. */
    private static final Duration FRESH = Duration.ofMillis(250);

    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Supplier<List<String>> checks;
    private final PrinterViews statuses;
    private final WebSettings settings;
    private CompletableFuture<List<String>> latest = CompletableFuture.completedFuture(List.of());
    private boolean begun = true;
    private long staleAt = System.nanoTime();

    HealthEndpoint(Supplier<List<String>> checks, PrinterViews statuses, WebSettings settings) {
        this.checks = checks;
        this.statuses = statuses;
        this.settings = settings;
    }

    /** A caller that has not signed in learns only the status. */
    ApiResponse answer(ApiRequest request) {
        boolean admitted = settings.mayMonitor(request);
        List<String> found = problems(admitted);
        int status = found.isEmpty() ? 200 : 503;
        String word = found.isEmpty() ? "UP" : "DOWN";
        if (!admitted) {
            return ApiResponse.json(status, Map.of("status", word));
        }
        List<Printer> printers = statuses.list(Freshness.MONITORING).stream()
                .map(printer -> new Printer(printer.name(), printer.state(), printer.paused(), printer.queued()))
                .toList();
        return ApiResponse.json(status, new Report(word, found, printers, !settings.open()));
    }

    /** From a check that begins after this call, so that whoever has just mended a fault does not see it. */
    List<String> problems() {
        return problems(true);
    }

    /** A disk that hangs is a problem too, and ties up one thread however often it is asked. */
    private List<String> problems(boolean anew) {
        return check(anew)
                .copy()
                .completeOnTimeout(List.of("the disk does not answer"), PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    /** Callers that come while a check runs share the next one. */
    private synchronized CompletableFuture<List<String>> check(boolean anew) {
        if ((begun || latest.isDone()) && (anew || latest.isDone() && System.nanoTime() - staleAt >= 0)) {
            begun = false;
            latest = latest.handleAsync(
                    (earlier, failure) -> runChecks(),
                    work -> PollingThread.daemon("console", work).start());
        }
        return latest;
    }

    private List<String> runChecks() {
        synchronized (this) {
            begun = true;
            staleAt = System.nanoTime() + FRESH.toNanos();
        }
        return checks.get();
    }
}
