package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.WedgeJobs;
import io.filmgate.admin.WedgeSubmitter;
import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.RecordedReport;
import io.filmgate.calibration.report.ReportArchiveMigration;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.compose.pattern.TestPattern;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.RequestKey;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A printer's wedges, test patterns and calibrations. {@code openapi.yaml} explains the fields. */
final class CalibrationApi {
    record QueuedWedge(Receipt job, String id, String readingsName, String readings) {}

    record Wedge(
            String id,
            String kind,
            String issuedAt,
            String printedWith,
            String job,
            boolean superseded,
            String readingsName,
            String readings) {}

    record Kept(String id, boolean inForce, String createdAt, boolean overdue, String verdict, String conditions) {}

    record Verification(String receivedAt, String calibration, String verdict, double worstDeviation) {}

    record Overview(
            String printer,
            boolean calibrates,
            String damage,
            List<Wedge> wedges,
            List<Kept> calibrations,
            List<Verification> verifications,
            List<RecordedReport> reports,
            String user) {}

    private static final int MOST_WEDGES = 50;

    private final Home home;
    private final JobSubmitter submitter;
    private final CalibrationService calibrations;
    private final WedgeJobs wedgeJobs;
    private final Function<Actor, JobAdminService> admin;

    CalibrationApi(Home home, JobSubmitter submitter, JobQueryService jobs, Function<Actor, JobAdminService> admin) {
        this.wedgeJobs = new WedgeJobs(home, jobs);
        this.admin = admin;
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
                new ApiOperation("GET", "/api/printers/{name}/calibration", Permission.CALIBRATE, this::overview),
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
        WedgeSubmitter.Queued queued = new WedgeSubmitter(home, submitter, request.actor())
                .submit(
                        printer(request),
                        request.parameter("kind").equals("verification"),
                        request.query(),
                        JobParameters.key(request));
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
                request.actor(),
                RequestKey.of(JobParameters.key(request), "pattern", printer.name(), request.query()));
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
        submitter.store().audit().attempt(AuditEvent.of(request.actor(), "close-wedge", printer.name()), () -> {
            wedgeJobs.giveUp(printer.name(), request.path().get(4), admin.apply(request.actor()));
            return true;
        });
        return overview(request);
    }

    private ApiResponse use(ApiRequest request) throws IOException {
        request.allowOnly("id");
        if (request.query().containsKey("id") && request.parameter("id").isEmpty()) {
            throw HttpError.badRequest("id is empty", "name a calibration, or leave it out for the one before");
        }
        PrinterProfile printer = printer(request);
        AuditEvent event = AuditEvent.of(request.actor(), "use-calibration", printer.name());
        submitter
                .store()
                .audit()
                .attempt(
                        event,
                        () -> calibrations.rollBack(printer, request.parameter("id")),
                        chosen -> event.detail(chosen.id()));
        // A kept file that no longer opens keeps its old page, but the list of reports still shows how it stands.
        new CurveRegenerator(home).regenerate(printer);
        return overview(request);
    }

    private ApiResponse overview(ApiRequest request) throws IOException {
        PrinterProfile printer = printer(request);
        new ReportArchiveMigration(home).runOnce();
        String damage = calibrations.damage(printer).orElse("");
        List<RecordedReport> reports = List.of();
        try {
            reports = RecordedReport.all(home, Device.of(printer));
        } catch (BadInputException damaged) {
            damage = damage.isEmpty() ? damaged.getMessage() : damage; // The printer can still be calibrated.
        }
        List<Receipt> jobs = wedgeJobs.of(printer.name());
        String inUse = printer.has(Flag.CALIBRATE)
                ? new CalibrationStore(home, printer.name())
                        .inForce()
                        .map(Calibration::id)
                        .orElse("")
                : "";
        return ApiResponse.json(
                200,
                new Overview(
                        printer.name(),
                        printer.has(Flag.CALIBRATE),
                        damage,
                        new WedgeStore(home, printer.name())
                                .open().stream()
                                        .limit(MOST_WEDGES)
                                        .map(wedge -> view(wedge, jobs, inUse))
                                        .toList(),
                        calibrations.history(printer).stream()
                                .map(CalibrationApi::view)
                                .toList(),
                        calibrations.verifications(printer).stream()
                                .map(entry -> new Verification(
                                        entry.received(), entry.calibration(), entry.verdict(), entry.worstDeviation()))
                                .toList(),
                        reports,
                        request.actor().user()));
    }

    /** A verification wedge that is still queued will get whichever calibration is in use when it prints. */
    private static Wedge view(WedgeStore.OpenWedge open, List<Receipt> jobs, String inUse) {
        WedgePlan plan = open.plan();
        String job = WedgeJobs.stateOf(plan.id(), jobs);
        String through = open.printedWith().isEmpty() ? plan.calibration() : open.printedWith();
        return new Wedge(
                plan.id(),
                plan.kind(),
                open.issued().toString(),
                open.printedWith(),
                job,
                plan.verifies() && !job.equals(JobState.QUEUED.word()) && !through.equals(inUse),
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
