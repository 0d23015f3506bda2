package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.record.YearRecordCsv;
import io.filmgate.admin.record.YearRecordPdf;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStatus;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.qc.QcLog;
import io.filmgate.calibration.qc.QcResult;
import io.filmgate.calibration.qc.RecordedReport;
import io.filmgate.calibration.qc.TypedCheck;
import io.filmgate.calibration.qc.Uniformity;
import io.filmgate.calibration.qc.YearRecord;
import io.filmgate.calibration.report.KeptReport;
import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.calibration.report.ReportArchiveMigration;
import io.filmgate.config.Home;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Routine quality control, and each device's record. {@code openapi.yaml} explains the fields. */
final class QcApi {
    record Overview(String today, String user, List<String> monitorPlaces, List<DeviceStatus> devices) {}

    record DeviceYear(
            String today,
            String user,
            DeviceStatus status,
            Map<String, List<String>> places,
            int year,
            List<Integer> years,
            List<QcResult> constancy,
            List<QcResult> uniformity,
            List<RecordedReport> reports) {}

    private static final String DEVICE = "/api/qc/{type}/{name}";
    private static final int LONGEST_TEXT = 200;
    private static final int LONGEST_NAME_BYTES = 190;

    private final Home home;
    private final AuditLog audit;
    private final DeviceStore devices;

    QcApi(Home home, AuditLog audit) {
        this.home = home;
        this.audit = audit;
        this.devices = new DeviceStore(home);
    }

    List<ApiOperation> operations() {
        return List.of(
                operation("GET", "/api/qc", this::overview),
                operation("GET", DEVICE, this::show),
                operation("POST", DEVICE + "/checks", this::enter),
                operation("POST", DEVICE + "/checks/{id}/strike-out", this::strikeOut),
                operation("POST", DEVICE + "/retire", this::retire),
                operation("GET", DEVICE + "/reports/{id}/{file}", this::reportFile),
                operation("POST", DEVICE + "/reports/{id}/sign-off", this::signOff),
                operation("GET", DEVICE + "/record.pdf", request -> export(request, "pdf")),
                operation("GET", DEVICE + "/record.csv", request -> export(request, "csv")));
    }

    /** An earlier release's devices have no record until the migration has run. */
    private ApiOperation operation(String method, String path, ApiOperation.Handler handler) {
        return new ApiOperation(method, path, Permission.CALIBRATE, request -> {
            new ReportArchiveMigration(home).runOnce();
            return handler.answer(request);
        });
    }

    private ApiResponse overview(ApiRequest request) throws IOException {
        request.allowOnly();
        List<DeviceStatus> all = new ArrayList<>();
        for (Device device : devices.all()) {
            all.add(DeviceStatus.of(home, device));
        }
        return ApiResponse.json(
                200,
                new Overview(
                        DeviceStatus.today(home).toString(), request.actor().user(), Uniformity.MONITOR_PLACES, all));
    }

    private ApiResponse show(ApiRequest request) throws IOException {
        YearRecord record = year(request);
        return ApiResponse.json(
                200,
                new DeviceYear(
                        DeviceStatus.today(home).toString(),
                        request.actor().user(),
                        DeviceStatus.of(home, record.device()),
                        record.device().places(),
                        record.year(),
                        record.years(),
                        record.constancy(),
                        record.uniformity(),
                        record.reports()));
    }

    /** A monitor's first test starts its record. */
    private ApiResponse enter(ApiRequest request) throws IOException {
        request.allowOnly("test", "readings", "day", "note", "new-levels", "by");
        Device typed = typed(request);
        boolean mayBeNew =
                typed.type().equals(Device.MONITOR) && devices.find(typed).isEmpty();
        if (mayBeNew
                && (!ReportList.isDeviceName(typed.name())
                        || typed.name().getBytes(UTF_8).length > LONGEST_NAME_BYTES)) {
            throw HttpError.badRequest("a monitor's name is short, and has no colon and no dot in front");
        }
        Device device = mayBeNew ? typed : devices.known(typed);
        QcResult result = new QcLog(home, device)
                .add(new TypedCheck(
                        request.parameter("test"),
                        request.parameter("day"),
                        List.of(request.parameter("readings").split(";", -1)),
                        request.flag("new-levels"),
                        words(request, "note"),
                        person(request)));
        record(request, "qc-entry", device, result.entry().id());
        return ApiResponse.json(200, result);
    }

    private ApiResponse strikeOut(ApiRequest request) throws IOException {
        request.allowOnly("reason", "by");
        Device device = device(request);
        QcResult result = new QcLog(home, device).strikeOut(id(request), person(request), words(request, "reason"));
        record(request, "qc-strike-out", device, id(request));
        return ApiResponse.json(200, result);
    }

    private ApiResponse retire(ApiRequest request) throws IOException {
        request.allowOnly("undo");
        Device device = device(request);
        devices.setRetired(device, !request.flag("undo"));
        record(request, "retire-device", device, request.flag("undo") ? "undone" : "");
        return ApiResponse.json(200, DeviceStatus.of(home, device));
    }

    private ApiResponse reportFile(ApiRequest request) throws IOException {
        ReportArchive archive = new ReportArchive(home, device(request));
        KeptReport report = archive.report(id(request));
        String file = request.path().get(6);
        return switch (file) {
            case ReportArchive.PAGE ->
                ApiResponse.file(200, file, archive.page(report).getBytes(UTF_8))
                        .selfContained();
            case ReportArchive.FIGURES ->
                ApiResponse.file(200, file, Files.readAllBytes(archive.file(report.id(), file)));
            case "readings" ->
                ApiResponse.of(
                                200,
                                "application/octet-stream",
                                Files.readAllBytes(archive.file(report.id(), report.readingsFile())))
                        .attachment(report.id() + "-" + report.readingsFile());
            default -> throw HttpError.notFound("a report has no file " + TextFile.quote(file));
        };
    }

    private ApiResponse signOff(ApiRequest request) throws IOException {
        request.allowOnly("comment", "by");
        Device device = device(request);
        KeptReport signed =
                new ReportArchive(home, device).signOff(id(request), person(request), words(request, "comment"));
        record(request, "sign-off", device, signed.id());
        return ApiResponse.json(200, RecordedReport.of(home, device, signed));
    }

    private ApiResponse export(ApiRequest request, String format) throws IOException {
        YearRecord record = year(request);
        ApiResponse file = format.equals("pdf")
                ? ApiResponse.of(200, "application/pdf", YearRecordPdf.of(home, record))
                : ApiResponse.csv(YearRecordCsv.of(home, record));
        record(request, "export-record", record.device(), record.year() + " " + format);
        return file.attachment("qc-" + record.device().name() + "-" + record.year() + "." + format);
    }

    private YearRecord year(ApiRequest request) throws IOException {
        request.allowOnly("year");
        return YearRecord.of(
                home,
                device(request),
                request.number("year", DeviceStatus.today(home).getYear(), 2000, 9999));
    }

    /** Only where nobody signs in is a typed name taken, and the record then says so. */
    private static String person(ApiRequest request) throws HttpError {
        String user = request.actor().user();
        String typed = words(request, "by");
        if (user.isEmpty() == typed.isEmpty()) {
            throw HttpError.badRequest(
                    user.isEmpty() ? "nobody is signed in, so give your name" : "the record takes the signed-in name",
                    user.isEmpty() ? "the parameter is by" : "leave out by");
        }
        return user.isEmpty() ? typed + " (not signed in)" : user;
    }

    /** Short enough for a table's cell. */
    private static String words(ApiRequest request, String name) throws HttpError {
        if (request.parameter(name).length() > LONGEST_TEXT) {
            throw HttpError.badRequest(name + " may have " + LONGEST_TEXT + " characters");
        }
        return request.parameter(name);
    }

    private void record(ApiRequest request, String action, Device device, String detail) {
        audit.record(AuditEvent.of(request.actor(), action, device.type() + " " + device.name())
                .detail(detail));
    }

    private Device device(ApiRequest request) throws IOException {
        return devices.known(typed(request));
    }

    private static Device typed(ApiRequest request) throws HttpError {
        String type = request.path().get(2);
        if (!Device.TYPES.contains(type)) {
            throw HttpError.notFound(
                    "the type is one of " + String.join(", ", Device.TYPES) + ", not " + TextFile.quote(type));
        }
        return new Device(type, request.path().get(3).strip());
    }

    private static String id(ApiRequest request) {
        return request.path().get(5);
    }
}
