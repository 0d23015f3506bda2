package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.admin.JobQueryService;
import io.filmgate.dispatch.Freshness;
import io.filmgate.gateway.Gateway;
import io.filmgate.listener.DicomListener;
import io.filmgate.listener.ListenerCounters;
import io.filmgate.queue.JobState;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The meters of {@code /metrics}. The first scrape makes them, so a gateway that nobody scrapes never loads Micrometer. */
final class MetricsEndpoint {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JobQueryService jobs;
    private final PrinterViews statuses;
    private final JobCounters totals;
    private final SheetTotals usage;
    private final Map<MultiGauge, Function<String, Optional<Number>>> printerGauges = new HashMap<>();
    private final Map<String, Meter> sheetCounters = new HashMap<>();
    private final Set<String> printersCounted = new HashSet<>();

    // Several meters share each of these, so a scrape finds them once.
    private final Map<JobState, Integer> jobCounts = new HashMap<>();
    private final Map<String, PrinterView> printers = new HashMap<>();
    private final Map<String, Integer> queuedForRemoved = new HashMap<>();
    private final Map<String, Long> sheets = new HashMap<>();
    private boolean healthy;

    MetricsEndpoint(Gateway gateway, PrinterViews statuses, JobCounters totals) {
        this.jobs = gateway.context().jobs();
        this.statuses = statuses;
        this.totals = totals;
        this.usage = new SheetTotals(gateway.context().store().usage());
        Runtime runtime = Runtime.getRuntime();
        File data = gateway.context().home().data().toFile();
        gauge("healthy", "1 while /health is UP", () -> bit(healthy));
        gauge("start.time.seconds", "When the gateway started", totals.start()::getEpochSecond);
        gauge("heap.used.bytes", "Java heap in use", () -> runtime.totalMemory() - runtime.freeMemory());
        gauge("disk.free.bytes", "Room on the queue's disk", data::getUsableSpace);
        for (JobState state : JobState.values()) {
            gauge("jobs", "Jobs on disk", () -> jobCounts.getOrDefault(state, 0), "state", state.word());
        }
        counter("saved.sheets", "Sheets of jobs that expired uncollected", usage::saved);
        addPrinterGauges();
        for (String route : gateway.eventBacklogs().keySet()) {
            gauge(
                    "events.waiting",
                    "Events that a route has yet to take",
                    () -> gateway.eventBacklogs().getOrDefault(route, 0L),
                    "route",
                    route);
        }
        if (gateway.listener().isOn()) {
            addListenerMeters(gateway.listener());
        }
    }

    synchronized ApiResponse scrape(boolean isHealthy) throws IOException {
        healthy = isHealthy;
        jobCounts.putAll(jobs.counts());
        printers.clear();
        statuses.list(Freshness.MONITORING).forEach(printer -> printers.put(printer.name(), printer));
        queuedForRemoved.clear();
        queuedForRemoved.putAll(jobs.queuedByPrinter());
        queuedForRemoved.keySet().removeAll(printers.keySet());
        printerGauges.forEach((gauge, value) -> gauge.register(rows(value)));
        updateSheets();
        totals.printers().stream().filter(printersCounted::add).forEach(this::addJobMeters);
        return ApiResponse.of(
                200,
                "text/plain; version=0.0.4; charset=utf-8",
                registry.scrape().getBytes(UTF_8));
    }

    private void addListenerMeters(DicomListener listener) {
        gauge(
                "dicom.listening",
                "1 while the DICOM port is open",
                () -> bit(listener.port().isPresent()));
        gauge("dicom.associations", "Associations that are open", listener::openAssociations);
        gauge(
                "dicom.gathering.studies",
                "Studies being gathered",
                () -> listener.waiting().size());
        ListenerCounters counters = listener.counters();
        for (ListenerCounters.Taken kind : ListenerCounters.Taken.values()) {
            counter("dicom.received", "What the listener took", () -> counters.count(kind), "kind", kind.word());
        }
        for (ListenerCounters.Refused why : ListenerCounters.Refused.values()) {
            counter("dicom.refusals", "What the listener refused", () -> counters.count(why), "cause", why.word());
        }
    }

    private void addPrinterGauges() {
        printerGauge(
                "printer.queued.jobs",
                "Jobs waiting, with the one in hand",
                view -> Optional.of(view.queued()),
                Optional::of);
        printerGauge("printer.paused", "1 while paused", view -> Optional.of(bit(view.paused())));
        printerGauge(
                "printer.warning",
                "1 while it warns or refuses jobs",
                view -> Optional.of(bit(!view.warnings().isEmpty())));
        printerGauge(
                "printer.up",
                "1 if the printer was ready when last heard from",
                view -> Optional.ofNullable(view.reachable())
                        .map(known -> bit(view.state().equals("ready"))),
                queued -> Optional.of(0));
        printerGauge(
                "calibration.age.days",
                "Age of the calibration in force",
                view -> Optional.ofNullable(view.calibration())
                        .filter(sound -> !sound.id().isEmpty())
                        .map(PrinterView.Calibration::ageDays));
    }

    /** A printer that has no such value has no row. */
    private List<MultiGauge.Row<?>> rows(Function<String, Optional<Number>> current) {
        return Stream.concat(printers.keySet().stream(), queuedForRemoved.keySet().stream())
                .filter(name -> current.apply(name).isPresent())
                .<MultiGauge.Row<?>>map(name -> MultiGauge.Row.of(
                        Tags.of("printer", name), () -> current.apply(name).orElse(Double.NaN)))
                .toList();
    }

    private void updateSheets() throws IOException {
        sheets.clear();
        usage.byPrinter().ifPresent(counts -> {
            printers.keySet().forEach(name -> sheets.put(name, 0L));
            sheets.putAll(counts);
        });
        sheetCounters
                .entrySet()
                .removeIf(old -> !sheets.containsKey(old.getKey()) && registry.remove(old.getValue()) != null);
        for (String printer : sheets.keySet()) {
            LongSupplier count = () -> sheets.getOrDefault(printer, 0L);
            sheetCounters.computeIfAbsent(
                    printer, name -> counter("sheets", "Sheets accepted, with copies", count, "printer", name));
        }
    }

    private void addJobMeters(String printer) {
        Supplier<JobCounters.Sum> sum = () -> totals.of(printer);
        Map.<String, LongSupplier>of(
                        "done",
                        () -> sum.get().done(),
                        "failed",
                        () -> sum.get().failed(),
                        "held",
                        () -> sum.get().held())
                .forEach((state, count) ->
                        counter("jobs.finished", "Jobs finished", count, "printer", printer, "state", state));
        if (!printer.equals(JobCounters.NO_PRINTER)) {
            counter("films", "Films of done jobs", () -> sum.get().films(), "printer", printer);
            FunctionTimer.builder(
                            "filmgate.job.duration",
                            totals,
                            all -> all.of(printer).done(),
                            all -> all.of(printer).seconds(),
                            TimeUnit.SECONDS)
                    .description("From intake to done")
                    .tags("printer", printer)
                    .register(registry);
        }
    }

    private void printerGauge(String name, String meaning, Function<PrinterView, Optional<Number>> value) {
        printerGauge(name, meaning, value, queued -> Optional.empty());
    }

    /** {@code ofRemoved} gives the value for a printer that was removed or renamed, from how many jobs still wait for it. */
    private void printerGauge(
            String name,
            String meaning,
            Function<PrinterView, Optional<Number>> value,
            Function<Integer, Optional<Number>> ofRemoved) {
        printerGauges.put(
                MultiGauge.builder("filmgate." + name).description(meaning).register(registry),
                printer -> Optional.ofNullable(printers.get(printer))
                        .flatMap(value)
                        .or(() -> Optional.ofNullable(queuedForRemoved.get(printer))
                                .flatMap(ofRemoved)));
    }

    private void gauge(String name, String meaning, Supplier<Number> value, String... tags) {
        Gauge.builder("filmgate." + name, value).description(meaning).tags(tags).register(registry);
    }

    /** A counter holds its object weakly, so that is this endpoint and not the supplier. */
    private Meter counter(String name, String meaning, LongSupplier value, String... tags) {
        return FunctionCounter.builder("filmgate." + name, this, endpoint -> (double) value.getAsLong())
                .description(meaning)
                .tags(tags)
                .register(registry);
    }

    private static int bit(boolean isSet) {
        return isSet ? 1 : 0;
    }
}
