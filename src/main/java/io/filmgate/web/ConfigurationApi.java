package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.plan.NamedWindows;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** {@code /api/configuration}: what a job can ask for now, and what is amiss with the configuration. */
record ConfigurationApi(Home home, Supplier<List<String>> problems, JobQueryService jobs, long maxUploadBytes) {
    record PresetView(String name, List<String> printers) {}

    record OptionView(String keyword, String label, String help) {}

    record RemovedPrinter(String name, int queued) {}

    record Configuration(
            List<String> printers,
            List<PresetView> presets,
            List<String> pacs,
            List<String> windows,
            List<OptionView> options,
            long maxUploadBytes,
            List<String> problems,
            List<RemovedPrinter> removedPrinters) {}

    List<ApiOperation> operations() {
        return List.of(new ApiOperation("GET", "/api/configuration", Permission.SIGNED_IN, this::show));
    }

    private ApiResponse show(ApiRequest request) throws IOException {
        request.allowOnly();
        PrintersConfig config = home.config();
        return ApiResponse.json(
                200,
                new Configuration(
                        config.printers().stream()
                                .map(printer -> printer.name())
                                .toList(),
                        config.presets().values().stream()
                                .map(preset -> new PresetView(preset.name(), preset.printers()))
                                .toList(),
                        config.pacsProfiles().stream().map(PacsProfile::name).toList(),
                        NamedWindows.names(config),
                        OptionTable.ALL.stream()
                                .filter(option -> option.scope() != Option.Scope.ORDER)
                                .map(option -> new OptionView(option.keyword(), option.label(), option.help()))
                                .toList(),
                        maxUploadBytes,
                        problems.get(),
                        jobs.queuedByPrinter().entrySet().stream()
                                .filter(queue -> config.find(queue.getKey()).isEmpty())
                                .map(queue -> new RemovedPrinter(queue.getKey(), queue.getValue()))
                                .toList()));
    }
}
