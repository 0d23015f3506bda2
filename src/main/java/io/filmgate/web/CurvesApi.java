package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.SavedReadings;
import io.filmgate.calibration.readings.DraftReadings;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.internal.ChoiceNeededException;
import io.filmgate.curve.internal.ChoiceNeededException.Choice;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.gateway.beans.CurveUploadInvoker;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measurements in, and reports out. */
final class CurvesApi {
    record Accepted(String type, String name, ReportList.@Nullable Entry report) {}

    record Saved(boolean usable, String receivedAt) {}

    record Question(String parameter, List<Choice> choices) {}

    record Asked(String code, String message, String cause, String remedy, Question question) {}

    private interface Handler {
        ApiResponse handle(String type, String name, byte[] content) throws IOException;
    }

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
                new ApiOperation("GET", "/api/curves/printer/saved", Permission.CALIBRATE, this::saved),
                new ApiOperation("POST", "/api/curves/printer/saved", Permission.CALIBRATE, this::useSaved),
                new ApiOperation(
                        "GET",
                        "/api/reports",
                        Permission.CALIBRATE,
                        request -> ApiResponse.json(200, Map.of("reports", reports.all()))),
                new ApiOperation("GET", "/api/reports/{type}/{file}", Permission.CALIBRATE, this::download));
    }

    /** The status is 202 and not 201, since clients of release 1 expect it. */
    private ApiResponse upload(ApiRequest request) throws IOException {
        return withAnswers(
                request, List.of("name", "confirm"), (type, name, content) -> accept(request, type, name, content));
    }

    private ApiResponse accept(ApiRequest request, String type, String name, byte[] content) throws IOException {
        boolean confirmed = request.flag("confirm");
        AuditEvent event = AuditEvent.of(request.actor(), confirmed ? "confirm-curve" : "upload-curve", type);
        String device;
        synchronized (this) { // A workbook or a report of thousands of rows takes much memory.
            try {
                device = audit.attempt(event, () -> uploads.upload(type, name, content, confirmed), event::detail);
            } catch (BadInputException refused) {
                if (refused.code() == ProblemCode.NEEDS_CHOICE) {
                    // A route passes on only the message. Reading again throws the choices too.
                    new CurveService(home).read(type, new ByteArrayInputStream(content), name);
                }
                throw refused;
            }
        }
        ReportList.Entry report = reports.all().stream()
                .filter(entry -> entry.type().equals(type) && entry.name().equals(device))
                .findFirst()
                .orElse(null);
        return ApiResponse.json(202, new Accepted(type, name, report));
    }

    private ApiResponse check(ApiRequest request) throws IOException {
        return withAnswers(request, List.of("name"), (type, name, content) -> {
            synchronized (this) {
                return ApiResponse.json(200, DraftReadings.check(home, type, content, name));
            }
        });
    }

    /** Adds the caller's answers to the file, and gives the choices if it needs another. */
    private ApiResponse withAnswers(ApiRequest request, List<String> parameters, Handler handler) throws IOException {
        request.allowOnly(Stream.concat(parameters.stream(), ReadingsText.QUESTIONS.stream())
                .toArray(String[]::new));
        String type = type(request);
        String name = name(request);
        byte[] content = request.smallUpload(maxUploadBytes);
        Map<String, String> answers = ReadingsText.QUESTIONS.stream()
                .filter(key -> !request.parameter(key).isEmpty())
                .collect(Collectors.toMap(key -> key, request::parameter));
        try {
            synchronized (this) {
                content = ReadingsText.withAnswers(content, name, answers);
            }
            return handler.handle(type, name, content);
        } catch (ChoiceNeededException open) {
            Problem problem = open.problem();
            return ApiResponse.json(
                    422,
                    new Asked(
                            problem.code().word(),
                            problem.message(),
                            problem.cause(),
                            problem.remedy(),
                            new Question(open.key(), open.choices())));
        }
    }

    private ApiResponse saved(ApiRequest request) throws IOException {
        request.allowOnly("printer");
        Optional<SavedReadings> saved = SavedReadings.of(home, home.config().printer(request.parameter("printer")));
        return ApiResponse.json(
                200,
                new Saved(
                        saved.isPresent(),
                        saved.map(readings -> readings.received().toString()).orElse("")));
    }

    private ApiResponse useSaved(ApiRequest request) throws IOException {
        request.allowOnly("printer", "confirm");
        PrinterProfile printer = home.config().printer(request.parameter("printer"));
        SavedReadings saved = SavedReadings.of(home, printer)
                .orElseThrow(() -> HttpError.notFound(printer.name() + " has no unused readings, or Calibrate is off"));
        return accept(request, CurveService.PRINTER, saved.name(), saved.toSend(home, printer));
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
