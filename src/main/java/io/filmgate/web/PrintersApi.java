package io.filmgate.web;

import io.filmgate.admin.AuditLog;
import io.filmgate.admin.JobAdminService;
import io.filmgate.calibration.WedgePlan;
import io.filmgate.calibration.WedgePlanner;
import io.filmgate.compose.WedgeComposer;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** {@code /api/printers}. */
final class PrintersApi {
    record QueuedWedge(Receipt job, String readingsName, String readings) {}

    private final Home home;
    private final Function<String, JobAdminService> adminAs;
    private final JobSubmitter submitter;
    private final Dispatcher dispatcher;
    private final PrinterStatusCache statuses;

    PrintersApi(
            Home home,
            Function<String, JobAdminService> adminAs,
            JobSubmitter submitter,
            Dispatcher dispatcher,
            PrinterStatusCache statuses) {
        this.home = home;
        this.adminAs = adminAs;
        this.submitter = submitter;
        this.dispatcher = dispatcher;
        this.statuses = statuses;
    }

    List<ApiOperation> routes() {
        return List.of(
                new ApiOperation(
                        "GET", "/api/printers", request -> ApiResponse.json(200, Map.of("printers", statuses.look()))),
                new ApiOperation("GET", "/api/printers/{name}", request -> show(printer(request), statuses.look())),
                new ApiOperation("POST", "/api/printers/{name}/pause", request -> pause(request, true)),
                new ApiOperation("POST", "/api/printers/{name}/resume", request -> pause(request, false)),
                new ApiOperation("POST", "/api/printers/{name}/wedge", this::wedge));
    }

    private ApiResponse pause(ApiRequest request, boolean paused) throws IOException {
        request.allowOnly();
        PrinterProfile printer = printer(request);
        adminAs.apply(request.actor()).pause(printer.name(), paused);
        dispatcher.tryNow(printer.name());
        return show(printer, statuses.views());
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

        PrinterProfile printer = printer(request);
        WedgePlanner wedges = new WedgePlanner(home, printer);
        WedgePlan plan = wedges.plan(request.parameter("kind").equals("verification"), request.query());
        wedges.issue(plan);
        Receipt job = submitter.submit(
                printer,
                plan.kind() + " wedge " + plan.id(),
                (composer, folder) -> WedgeComposer.compose(plan, folder));
        AuditLog.recordOrLog(home, request.actor(), "wedge", job.id());
        return ApiResponse.json(201, new QueuedWedge(job, plan.readingsName(), plan.readingsText()));
    }

    private PrinterProfile printer(ApiRequest request) throws BadInputException {
        return home.config().printer(request.path().get(2));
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
