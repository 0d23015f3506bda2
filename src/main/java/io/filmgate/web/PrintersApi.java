package io.filmgate.web;

import io.filmgate.admin.GatewayStatus;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.calibration.WedgePlan;
import io.filmgate.calibration.WedgePlanner;
import io.filmgate.compose.WedgeComposer;
import io.filmgate.config.PrinterProfile;
import io.filmgate.intake.HomeContext;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** {@code /api/printers}. */
final class PrintersApi {
    record QueuedWedge(Receipt job, String readingsName, String readings) {}

    private final GatewayStatus service;
    private final PrinterStatusCache board;

    PrintersApi(GatewayStatus service, PrinterStatusCache board) {
        this.service = service;
        this.board = board;
    }

    List<ApiOperation> routes() {
        return List.of(
                new ApiOperation(
                        "GET", "/api/printers", request -> ApiResponse.json(200, Map.of("printers", board.look()))),
                new ApiOperation("GET", "/api/printers/{name}", request -> show(printer(request), board.look())),
                new ApiOperation("POST", "/api/printers/{name}/pause", request -> pause(request, true)),
                new ApiOperation("POST", "/api/printers/{name}/resume", request -> pause(request, false)),
                new ApiOperation("POST", "/api/printers/{name}/wedge", this::wedge));
    }

    private ApiResponse pause(ApiRequest request, boolean paused) throws IOException {
        request.allowOnly();
        PrinterProfile printer = printer(request);
        new JobAdminService(service.site(), request.actor()).pause(printer.name(), paused);
        service.lanes().tryNow(printer.name());
        return show(printer, board.views());
    }

    private ApiResponse wedge(ApiRequest request) throws IOException {
        request.allowOnly(
                "kind",
                "steps",
                "film-size",
                "medium",
                "min-density",
                "max-density",
                "configuration",
                "illumination",
                "ambient");
        if (!List.of("", "calibration", "verification").contains(request.parameter("kind"))) {
            throw HttpError.badRequest("kind is calibration or verification");
        }
        HomeContext site = service.site();
        PrinterProfile printer = printer(request);
        WedgePlanner wedges = new WedgePlanner(site.home(), printer);
        WedgePlan plan = wedges.plan(request.parameter("kind").equals("verification"), request.query());
        wedges.issue(plan);
        String id = new JobSubmitter(site)
                .submit(printer, plan.kind() + " wedge " + plan.id(), folder -> WedgeComposer.compose(plan, folder));
        Audit.note(site.home(), request, "wedge", id);
        return ApiResponse.json(
                201,
                new QueuedWedge(new JobQueryService(site.store()).show(id), plan.readingsName(), plan.readingsText()));
    }

    private PrinterProfile printer(ApiRequest request) throws BadInputException {
        return service.site().home().config().printer(request.path().get(2));
    }

    private static ApiResponse show(PrinterProfile printer, List<PrinterView> views) {
        return ApiResponse.json(
                200,
                views.stream()
                        .filter(view -> view.name().equals(printer.name()))
                        .findFirst()
                        .orElseThrow());
    }
}
