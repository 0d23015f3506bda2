package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.WedgeSubmitter;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.compose.pattern.TestPattern;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.RequestKey;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A printer's wedges, test patterns and calibrations. {@code openapi.yaml} explains the fields. */
final class CalibrationApi {
    record QueuedWedge(Receipt job, String id, String readingsName, String readings) {}

    record Wedge(String id, String kind, String issuedAt, String printedWith, String readingsName, String readings) {}

    record Kept(String id, boolean inForce, String createdAt, boolean overdue, String verdict, String conditions) {}

    record Verification(String receivedAt, String calibration, String verdict, double worstDeviation) {}

    record Overview(
            String printer,
            boolean calibrates,
            String damage,
            List<Wedge> wedges,
            List<Kept> calibrations,
            List<Verification> verifications) {}

    private static final int MOST_WEDGES = 50;

    private final Home home;
    private final JobSubmitter submitter;
    private final CalibrationService calibrations;

    CalibrationApi(Home home, JobSubmitter submitter) {
        this.home = home;
        this.submitter = submitter;
        this.calibrations = new CalibrationService(home);
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/printers/{name}/wedge", Permission.CALIBRATE, this::wedge),
                new ApiOperation("POST", "/api/printers/{name}/pattern", Permission.CALIBRATE, this::pattern),
                new ApiOperation("GET", "/api/printers/{name}/wedges/{id}", Permission.CALIBRATE, this::readingsFile),
                new ApiOperation("POST", "/api/printers/{name}/wedges/{id}/close", Permission.CALIBRATE, this::close),
                new ApiOperation(
                        "GET",
                        "/api/printers/{name}/calibration",
                        Permission.CALIBRATE,
                        request -> overview(printer(request))),
                new ApiOperation("POST", "/api/printers/{name}/calibration/use", Permission.CALIBRATE, this::use));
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
        WedgeSubmitter.Queued queued = new WedgeSubmitter(home, submitter)
                .submit(
                        printer(request),
                        request.parameter("kind").equals("verification"),
                        request.query(),
                        JobParameters.key(request));
        if (!queued.repeat()) {
            new AuditLog(home)
                    .record(AuditEvent.of(request.actor(), "wedge", queued.job().id()));
        }
        WedgePlan plan = queued.plan();
        return ApiResponse.json(
                queued.repeat() ? 200 : 201,
                new QueuedWedge(queued.job(), plan.id(), plan.readingsName(), plan.readingsText()));
    }

    private ApiResponse pattern(ApiRequest request) throws IOException {
        request.allowOnly("kind", "film-size", "medium", "level");
        PrinterProfile printer = printer(request);
        TestPattern pattern =
                new TestPattern(printer, request.query().getOrDefault("kind", "quality"), request.query());
        Submitted job = submitter.submit(
                printer,
                pattern.name(),
                folder -> pattern.compose(folder, home.clock().now()),
                RequestKey.of(JobParameters.key(request), "pattern", printer.name(), request.query()));
        if (!job.repeat()) {
            new AuditLog(home)
                    .record(AuditEvent.of(
                            request.actor(), "pattern", job.receipt().id()));
        }
        return ApiResponse.json(job.repeat() ? 200 : 201, job.receipt());
    }

    private ApiResponse readingsFile(ApiRequest request) throws IOException {
        WedgePlan plan = new WedgeStore(home, printer(request).name())
                .plan(request.path().get(4));
        return ApiResponse.file(200, plan.readingsName(), plan.readingsText().getBytes(UTF_8));
    }

    private ApiResponse close(ApiRequest request) throws IOException {
        request.allowOnly();
        PrinterProfile printer = printer(request);
        new WedgeStore(home, printer.name()).close(request.path().get(4));
        new AuditLog(home).record(AuditEvent.of(request.actor(), "close-wedge", printer.name()));
        return overview(printer);
    }

    private ApiResponse use(ApiRequest request) throws IOException {
        request.allowOnly("id");
        PrinterProfile printer = printer(request);
        CalibrationStatus chosen = calibrations.rollBack(printer, request.parameter("id"));
        new AuditLog(home)
                .record(AuditEvent.of(request.actor(), "use-calibration", printer.name() + " " + chosen.id()));
        // A kept file that no longer opens keeps its old page, but the list of reports still shows how it stands.
        new CurveRegenerator(home).regenerate(printer);
        return overview(printer);
    }

    private ApiResponse overview(PrinterProfile printer) throws IOException {
        return ApiResponse.json(
                200,
                new Overview(
                        printer.name(),
                        printer.has(Flag.CALIBRATE),
                        calibrations.damage(printer).orElse(""),
                        new WedgeStore(home, printer.name())
                                .open().stream()
                                        .limit(MOST_WEDGES)
                                        .map(CalibrationApi::view)
                                        .toList(),
                        calibrations.history(printer).stream()
                                .map(CalibrationApi::view)
                                .toList(),
                        calibrations.verifications(printer).stream()
                                .map(entry -> new Verification(
                                        entry.received(), entry.calibration(), entry.verdict(), entry.worstDeviation()))
                                .toList()));
    }

    private static Wedge view(WedgeStore.OpenWedge open) {
        WedgePlan plan = open.plan();
        return new Wedge(
                plan.id(),
                plan.kind(),
                open.issued().toString(),
                open.printedWith(),
                plan.readingsName(),
                plan.readingsText());
    }

    private static Kept view(CalibrationStatus status) {
        StringBuilder conditions = new StringBuilder();
        for (Map.Entry<String, String> condition :
                status.conditions().described().entrySet()) {
            conditions.append(condition.getKey() + " " + condition.getValue() + ", ");
        }
        conditions.append("light " + status.conditions().illumination() + " and "
                + status.conditions().ambient() + " cd/m²");
        return new Kept(
                status.id(),
                status.inForce(),
                status.created(),
                status.overdue(),
                status.verdict(),
                conditions.toString());
    }

    private PrinterProfile printer(ApiRequest request) throws BadInputException {
        return home.config().printer(request.path().get(2));
    }
}
