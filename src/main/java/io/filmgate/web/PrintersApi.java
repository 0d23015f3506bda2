package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.JobAdminService;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.Freshness;
import io.filmgate.support.Actor;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** {@code /api/printers}. */
record PrintersApi(Home home, Function<Actor, JobAdminService> adminAs, Dispatcher dispatcher, PrinterViews statuses) {

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation(
                        "GET",
                        "/api/printers",
                        Permission.SEE_PRINTERS,
                        request -> ApiResponse.json(200, Map.of("printers", views(request)))),
                new ApiOperation(
                        "GET",
                        "/api/printers/{name}",
                        Permission.SEE_PRINTERS,
                        request -> show(printer(request), views(request))),
                new ApiOperation(
                        "POST", "/api/printers/{name}/pause", Permission.OPERATE, request -> pause(request, true)),
                new ApiOperation(
                        "POST", "/api/printers/{name}/resume", Permission.OPERATE, request -> pause(request, false)));
    }

    private List<PrinterView> views(ApiRequest request) {
        return statuses.list(Freshness.INTERACTIVE).stream()
                .map(view -> view.shownTo(request.caller()))
                .toList();
    }

    private ApiResponse pause(ApiRequest request, boolean paused) throws IOException {
        request.allowOnly();
        PrinterProfile printer = printer(request);
        adminAs.apply(request.actor()).pause(printer.name(), paused);
        dispatcher.tryNow(printer.name());
        return show(printer, statuses.list());
    }

    private PrinterProfile printer(ApiRequest request) throws BadInputException {
        return home.config().printer(request.path().get(2));
    }

    private static ApiResponse show(PrinterProfile printer, List<PrinterView> views) throws IOException {
        return ApiResponse.json(
                200,
                views.stream()
                        .filter(view -> view.name().equals(printer.name()))
                        .findFirst()
                        .orElseThrow(() -> new OutageException(printer.name() + " has only just been configured")));
    }
}
