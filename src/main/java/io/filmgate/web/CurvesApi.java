package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.calibration.readings.DraftReadings;
import io.filmgate.config.Home;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.gateway.beans.CurveUploadInvoker;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measurements in, and reports out. */
final class CurvesApi {
    record Accepted(String type, String name, ReportList.@Nullable Entry report) {}

    private static final int MAX_REPORT_BYTES = 32 << 20;

    private final Home home;
    private final CurveUploadInvoker uploads;
    private final AuditLog audit;
    private final ReportList reports;
    private final int maxUploadBytes;

    CurvesApi(Home home, CurveUploadInvoker uploads, AuditLog audit, long maxUploadBytes) {
        this.home = home;
        this.uploads = uploads;
        this.audit = audit;
        this.reports = new ReportList(home);
        this.maxUploadBytes = (int) Math.min(CurveFile.MAX_BYTES, maxUploadBytes);
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/curves/{type}", Permission.CALIBRATE, this::upload),
                new ApiOperation("POST", "/api/curves/{type}/check", Permission.CALIBRATE, this::check),
                new ApiOperation(
                        "GET",
                        "/api/reports",
                        Permission.CALIBRATE,
                        request -> ApiResponse.json(200, Map.of("reports", reports.all()))),
                new ApiOperation("GET", "/api/reports/{type}/{file}", Permission.CALIBRATE, this::download));
    }

    /** The status is 202 and not 201, since clients of release 1 expect it. */
    private ApiResponse upload(ApiRequest request) throws IOException {
        request.allowOnly("name", "confirm");
        boolean confirmed = request.flag("confirm");
        String type = type(request);
        String name = name(request);
        byte[] content = request.smallUpload(maxUploadBytes);
        AuditEvent event = AuditEvent.of(request.actor(), confirmed ? "confirm-curve" : "upload-curve", type);
        String device;
        synchronized (this) { // A workbook or a report of thousands of rows takes much memory.
            device = audit.attempt(event, () -> uploads.upload(type, name, content, confirmed), event::detail);
        }
        ReportList.Entry report = reports.all().stream()
                .filter(entry -> entry.type().equals(type) && entry.name().equals(device))
                .findFirst()
                .orElse(null);
        return ApiResponse.json(202, new Accepted(type, name, report));
    }

    private ApiResponse check(ApiRequest request) throws IOException {
        request.allowOnly("name");
        String type = type(request);
        String name = name(request);
        byte[] content = request.smallUpload(maxUploadBytes);
        synchronized (this) {
            return ApiResponse.json(200, DraftReadings.check(home, type, content, name));
        }
    }

    private ApiResponse download(ApiRequest request) throws IOException {
        Path folder = reports.folder(type(request));
        String name = request.path().get(3);
        if (ReportList.ENDINGS.stream().noneMatch(name::endsWith) || !reports.isServed(folder, name)) {
            throw HttpError.notFound("there is no report " + TextFile.quote(name));
        }
        if (Files.size(folder.resolve(name)) > MAX_REPORT_BYTES) {
            throw new HttpError(
                    413, ProblemCode.TOO_LARGE, "the file is too large to serve", "open it from the outbox");
        }
        return ApiResponse.file(200, name, Files.readAllBytes(folder.resolve(name)))
                .selfContained();
    }

    private static String name(ApiRequest request) throws HttpError {
        String name = request.parameter("name");
        if (!ReportList.isDeviceName(name)) {
            throw HttpError.badRequest(
                    "name must be a file name such as PRINTER.txt, with no colon and no dot in front");
        }
        return name;
    }

    private static String type(ApiRequest request) throws HttpError {
        String type = request.path().get(2);
        if (!ReportList.TYPES.contains(type)) {
            throw HttpError.notFound(
                    "the type is one of " + String.join(", ", ReportList.TYPES) + ", not " + TextFile.quote(type));
        }
        return type;
    }
}
