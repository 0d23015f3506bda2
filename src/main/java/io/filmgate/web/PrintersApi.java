package io.filmgate.web;

import io.filmgate.calibration.WedgePlan;
import io.filmgate.calibration.Wedges;
import io.filmgate.compose.Wedge;
import io.filmgate.config.PrinterProfile;
import io.filmgate.jobs.JobList;
import io.filmgate.jobs.Operator;
import io.filmgate.jobs.Service;
import io.filmgate.jobs.Site;
import io.filmgate.jobs.Submissions;
import io.filmgate.spool.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** {@code /api/printers}. */
final class PrintersApi {
    record QueuedWedge(Receipt job, String readingsName, String readings) {}

    private final Service service;
    private final PrinterBoard board;

    PrintersApi(Service service, PrinterBoard board) {
        this.service = service;
        this.board = board;
    }

    List<Route> routes() {
        return List.of(
                new Route("GET", "/api/printers", request -> Reply.json(200, Map.of("printers", board.look()))),
                new Route("GET", "/api/printers/{name}", request -> show(printer(request), board.look())),
                new Route("POST", "/api/printers/{name}/pause", request -> pause(request, true)),
                new Route("POST", "/api/printers/{name}/resume", request -> pause(request, false)),
                new Route("POST", "/api/printers/{name}/wedge", this::wedge));
    }

    private Reply pause(Request request, boolean paused) throws IOException {
        request.allowOnly();
        PrinterProfile printer = printer(request);
        new Operator(service.site(), request.actor()).pause(printer.name(), paused);
        service.lanes().tryNow(printer.name());
        return show(printer, board.views());
    }

    private Reply wedge(Request request) throws IOException {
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
        Site site = service.site();
        PrinterProfile printer = printer(request);
        Wedges wedges = new Wedges(site.home(), printer);
        WedgePlan plan = wedges.plan(request.parameter("kind").equals("verification"), request.query());
        wedges.issue(plan);
        String id = new Submissions(site)
                .submit(printer, plan.kind() + " wedge " + plan.id(), folder -> Wedge.compose(plan, folder));
        Audit.note(site.home(), request, "wedge", id);
        return Reply.json(
                201, new QueuedWedge(new JobList(site.store()).show(id), plan.readingsName(), plan.readingsText()));
    }

    private PrinterProfile printer(Request request) throws BadInputException {
        return service.site().home().config().printer(request.path().get(2));
    }

    private static Reply show(PrinterProfile printer, List<PrinterView> views) {
        return Reply.json(
                200,
                views.stream()
                        .filter(view -> view.name().equals(printer.name()))
                        .findFirst()
                        .orElseThrow());
    }
}
