package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.PrinterSetupService;
import io.filmgate.config.Home;
import io.filmgate.config.NewSection;
import io.filmgate.queue.JobStore;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The operations that edit {@code etc/printers.cfg}. They take no key that names a file, since that could be sent to any host. */
record PrinterSetupApi(Home home, JobStore store) {
    record Added(String name, String section) {}

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/printers", Permission.ADMINISTER, this::add),
                new ApiOperation("POST", "/api/printers/{name}/calibrate", Permission.ADMINISTER, this::calibrate));
    }

    private ApiResponse add(ApiRequest request) throws IOException {
        request.allowOnly();
        Map<String, String> form = request.form("name", "host", "port", "ae", "ipp");
        form.replaceAll((field, value) -> value.strip());
        NewSection section = serviceFor(request)
                .add(
                        form.getOrDefault("name", ""),
                        new PrinterSetupService.Address(
                                form.getOrDefault("host", ""),
                                form.getOrDefault("port", ""),
                                form.getOrDefault("ae", ""),
                                form.getOrDefault("ipp", ""),
                                Map.of()));
        return ApiResponse.json(201, new Added(section.name(), String.join("\n", section.lines())));
    }

    private ApiResponse calibrate(ApiRequest request) throws IOException {
        request.allowOnly("on");
        if (request.parameter("on").isEmpty()) {
            throw HttpError.badRequest("on must be true or false");
        }
        boolean on = request.flag("on");
        serviceFor(request).setCalibrate(request.path().get(2), on);
        return ApiResponse.json(200, Map.of("calibrates", on));
    }

    private PrinterSetupService serviceFor(ApiRequest request) {
        return new PrinterSetupService(home, store, request.actor());
    }
}
