package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.admin.JobQueryService;
import io.filmgate.dispatch.Freshness;
import io.filmgate.listener.DicomListener;
import io.filmgate.listener.ListenerCounters;
import io.filmgate.text.BadInputException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One scrape of {@code /metrics}. A gateway that nobody scrapes never loads Micrometer. */
final class MetricsEndpoint {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Path dataFolder;
    private final JobQueryService jobs;
    private final PrinterViews statuses;
    private final JobCounters totals;
    private final SheetTotals sheets;
    private final HealthEndpoint health;
    private final DicomListener listener;

    MetricsEndpoint(
            Path dataFolder,
            JobQueryService jobs,
            PrinterViews statuses,
            JobCounters totals,
            SheetTotals sheets,
            HealthEndpoint health,
            DicomListener listener) {
        this.dataFolder = dataFolder;
        this.jobs = jobs;
        this.statuses = statuses;
        this.totals = totals;
        this.sheets = sheets;
        this.health = health;
        this.listener = listener;
    }

    ApiResponse scrape() throws IOException {
        gauge("healthy", "1 while /health is UP", health.problems().isEmpty() ? 1 : 0);
        gauge("start.time.seconds", "When the gateway started", totals.start().getEpochSecond());
        Runtime runtime = Runtime.getRuntime();
        gauge("heap.used.bytes", "Java heap in use", runtime.totalMemory() - runtime.freeMemory());
        gauge("disk.free.bytes", "Room on the queue's disk", dataFolder.toFile().getUsableSpace());
        jobs.counts().forEach((state, count) -> gauge("jobs", "Jobs on disk", count, "state", state.word()));
        List<PrinterView> printers = statuses.list(Freshness.MONITORING);
        printers.forEach(this::printer);
        sheets(printers);
        totals.byPrinter().forEach(this::finished);
        if (listener.isOn()) {
            listener();
        }
        return ApiResponse.of(
                200,
                "text/plain; version=0.0.4; charset=utf-8",
                registry.scrape().getBytes(UTF_8));
    }

    private void listener() {
        gauge(
                "dicom.listening",
                "1 while the DICOM port is open",
                listener.port().isPresent() ? 1 : 0);
        gauge("dicom.associations", "Associations that are open", listener.openAssociations());
        gauge(
                "dicom.gathering.studies",
                "Studies being gathered",
                listener.waiting().size());
        ListenerCounters counters = listener.counters();
        for (ListenerCounters.Taken kind : ListenerCounters.Taken.values()) {
            counter("dicom.received", "What the listener took", counters.count(kind), "kind", kind.word());
        }
        for (ListenerCounters.Refused cause : ListenerCounters.Refused.values()) {
            counter("dicom.refusals", "What the listener refused", counters.count(cause), "cause", cause.word());
        }
    }

    private void printer(PrinterView printer) {
        String[] tag = {"printer", printer.name()};
        gauge("printer.queued.jobs", "Jobs waiting, with the one in hand", printer.queued(), tag);
        gauge("printer.paused", "1 while paused", printer.paused() ? 1 : 0, tag);
        gauge(
                "printer.warning",
                "1 while it warns or refuses jobs",
                printer.warnings().isEmpty() ? 0 : 1,
                tag);
        if (printer.reachable() != null) {
            gauge(
                    "printer.up",
                    "1 if the printer was ready when last heard from",
                    printer.state().equals("ready") ? 1 : 0,
                    tag);
        }
        if (printer.calibration() != null && !printer.calibration().id().isEmpty()) {
            gauge(
                    "calibration.age.days",
                    "Age of the calibration in force",
                    printer.calibration().ageDays(),
                    tag);
        }
    }

    private void sheets(List<PrinterView> printers) throws IOException {
        Map<String, Long> counts;
        try {
            counts = new HashMap<>(sheets.byPrinter());
        } catch (BadInputException damaged) {
            return; // The usage report names the damage. It must not hide the other metrics.
        }
        printers.forEach(printer -> counts.putIfAbsent(printer.name(), 0L));
        counts.forEach(
                (printer, count) -> counter("sheets", "Sheets accepted, with copies", count, "printer", printer));
    }

    private void finished(String printer, JobCounters.Sum sum) {
        Map.of("done", sum.done(), "failed", sum.failed(), "held", sum.held())
                .forEach((state, count) ->
                        counter("jobs.finished", "Jobs finished", count, "printer", printer, "state", state));
        if (!printer.equals(JobCounters.NO_PRINTER)) {
            counter("films", "Films of done jobs", sum.films(), "printer", printer);
            // The timer holds its object weakly, so that is this scrape.
            FunctionTimer.builder(
                            "filmgate.job.duration",
                            this,
                            scrape -> sum.done(),
                            scrape -> sum.seconds(),
                            TimeUnit.SECONDS)
                    .description("From intake to done")
                    .tags("printer", printer)
                    .register(registry);
        }
    }

    private void gauge(String name, String meaning, long value, String... tags) {
        Gauge.builder("filmgate." + name, () -> value)
                .description(meaning)
                .tags(tags)
                .register(registry);
    }

    private void counter(String name, String meaning, long value, String... tags) {
        Counter.builder("filmgate." + name)
                .description(meaning)
                .tags(tags)
                .register(registry)
                .increment((double) value);
    }
}
