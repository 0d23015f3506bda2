package io.filmgate.web;

import io.filmgate.admin.AuditLog;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.Ticket;
import io.filmgate.config.Home;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code /api/jobs}. */
final class JobsApi {
    record Listing(List<Receipt> jobs, String next, Map<String, Integer> counts) {}

    private interface Action {
        Receipt on(JobAdminService operator, String id) throws IOException;
    }

    private static final int LONGEST_KEY = 255;

    private final Home home;
    private final JobQueryService jobs;
    private final Function<String, JobAdminService> adminAs;
    private final UploadHandler uploads;
    private final Dispatcher dispatcher;
    private final long maxUploadBytes;

    JobsApi(
            Home home,
            JobQueryService jobs,
            Function<String, JobAdminService> adminAs,
            UploadHandler uploads,
            Dispatcher dispatcher,
            long maxUploadBytes) {
        this.home = home;
        this.jobs = jobs;
        this.adminAs = adminAs;
        this.uploads = uploads;
        this.dispatcher = dispatcher;
        this.maxUploadBytes = maxUploadBytes;
    }

    List<ApiOperation> routes() {
        return List.of(
                new ApiOperation("GET", "/api/jobs", this::list),
                new ApiOperation("POST", "/api/jobs", this::submit),
                new ApiOperation("GET", "/api/jobs/{id}", request -> ApiResponse.json(200, jobs.show(id(request)))),
                new ApiOperation("GET", "/api/jobs/{id}/films/{number}", this::preview),
                new ApiOperation("GET", "/api/jobs/{id}/trace", this::trace),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/retry",
                        request -> act(
                                request,
                                (admin, id) -> admin.retry(id, request.parameter("printer"), request.flag("trace")),
                                "printer",
                                "trace")),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/move",
                        request ->
                                act(request, (admin, id) -> admin.move(id, request.parameter("printer")), "printer")),
                new ApiOperation("POST", "/api/printers/{name}/move", this::moveQueue),
                action("approve", JobAdminService::approve),
                action("reprint", JobAdminService::reprint),
                action("cancel", JobAdminService::cancel),
                action("delete", JobAdminService::delete),
                action("printed", JobAdminService::markPrinted));
    }

    private ApiResponse list(ApiRequest request) throws IOException {
        request.allowOnly("state", "printer", "q", "from", "to", "before", "limit");
        JobQueryService.Page page = jobs.list(new JobQueryService.Query(
                states(request.parameter("state")),
                request.parameter("printer"),
                request.parameter("q"),
                DayRange.parse(request.parameter("from"), request.parameter("to")),
                request.parameter("before"),
                request.number("limit", 50, 1, 1000)));
        Map<String, Integer> counts = new LinkedHashMap<>();
        jobs.counts().forEach((state, count) -> counts.put(state.word(), count));
        return ApiResponse.json(200, new Listing(page.jobs(), page.next(), counts));
    }

    private ApiResponse submit(ApiRequest request) throws IOException {
        String key = request.header("Idempotency-Key");
        if (key.length() > LONGEST_KEY) {
            throw HttpError.badRequest("an Idempotency-Key has at most " + LONGEST_KEY + " characters");
        }
        String name = request.parameter("name").isEmpty() ? "upload" : request.parameter("name");
        JobRequest job = new JobRequest(
                home.config().destination(request.parameter("printer")).name(), name, options(request), key, false);
        Submitted result = uploads.submit(job, request.upload(maxUploadBytes), maxUploadBytes);
        Receipt receipt = result.receipt();
        if (!result.repeat()) {
            AuditLog.recordOrLog(home, request.actor(), "submit", receipt.id());
        }
        boolean unreadable = receipt.is(JobState.FAILED) && receipt.films() == 0;
        return ApiResponse.json(unreadable ? 422 : result.repeat() ? 200 : 201, receipt)
                .with("Location", "/api/jobs/" + receipt.id());
    }

    private ApiOperation action(String name, Action action) {
        return new ApiOperation("POST", "/api/jobs/{id}/" + name, request -> act(request, action));
    }

    private ApiResponse act(ApiRequest request, Action action, String... parameters) throws IOException {
        request.allowOnly(Stream.concat(Stream.of(parameters), Stream.of("ifState", "ifFinishedAt"))
                .toArray(String[]::new));
        JobAdminService.Seen seen =
                new JobAdminService.Seen(request.parameter("ifState"), request.parameter("ifFinishedAt"));
        Receipt receipt = action.on(adminAs.apply(request.actor()).ifUnchanged(seen), id(request));
        dispatcher.tryNow(receipt.printer());
        return ApiResponse.json(200, receipt);
    }

    private ApiResponse moveQueue(ApiRequest request) throws IOException {
        request.allowOnly("printer");
        return ApiResponse.json(
                200, adminAs.apply(request.actor()).moveQueue(request.path().get(2), request.parameter("printer")));
    }

    private ApiResponse trace(ApiRequest request) throws IOException {
        try {
            return ApiResponse.of(
                    200,
                    "text/plain; charset=utf-8",
                    Files.readAllBytes(jobs.folder(id(request)).traceFile()));
        } catch (NoSuchFileException none) {
            throw HttpError.notFound("this job has no trace; retry it with a trace, or set Trace for its printer");
        }
    }

    private ApiResponse preview(ApiRequest request) throws IOException {
        request.allowOnly("size");
        int size = request.number("size", 1024, 64, FilmPreviewRenderer.LONGEST_SIDE);
        try {
            return ApiResponse.of(
                    200, "image/png", picture(id(request), request.path().get(4), size));
        } catch (NoSuchFileException movedOnPrinting) {
            return ApiResponse.of(
                    200, "image/png", picture(id(request), request.path().get(4), size));
        }
    }

    /** One at a time, so that previews take little memory and leave a core to the printers. */
    private synchronized byte[] picture(String id, String number, int size) throws IOException {
        JobFolder folder = jobs.folder(id);
        JobRecord record = folder.record();
        if (!number.matches("[1-9]\\d{0,5}") || Integer.parseInt(number) > record.films()) {
            throw HttpError.notFound("job " + id + " has no film " + TextFile.quote(number));
        }
        PrintJob job = folder.load(record);
        PrintJob asSent = home.config()
                .find(record.origin().printer())
                .map(job::withDefaultsOf)
                .orElse(job);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        FilmPreviewRenderer.write(asSent.films().get(Integer.parseInt(number) - 1), size, png);
        return png.toByteArray();
    }

    /** The other parameters are a ticket's lines. They are checked before the upload is read. */
    private static String options(ApiRequest request) throws HttpError {
        List<KeywordLine> lines = new TreeMap<>(request.query())
                .entrySet().stream()
                        .filter(field -> !List.of("printer", "name").contains(field.getKey()))
                        .map(field ->
                                new KeywordLine(field.getKey(), field.getValue().strip(), "the query"))
                        .toList();
        try {
            Ticket.of(lines);
            return lines.stream()
                    .map(line -> line.keyword() + " " + line.value() + "\n")
                    .collect(Collectors.joining());
        } catch (BadInputException wrong) {
            throw new HttpError(400, wrong.code(), wrong.getMessage());
        }
    }

    private static Set<JobState> states(String words) throws HttpError {
        Set<JobState> states = EnumSet.noneOf(JobState.class);
        for (String word : words.isEmpty() ? new String[0] : words.split(" *, *", -1)) {
            states.add(JobState.of(word)
                    .orElseThrow(() -> HttpError.badRequest(
                            "a state is queued, done, failed or held, not " + TextFile.quote(word))));
        }
        return states;
    }

    private static String id(ApiRequest request) {
        return request.path().get(2);
    }
}
