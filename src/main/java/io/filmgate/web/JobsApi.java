package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobScope;
import io.filmgate.admin.OverdueJobs;
import io.filmgate.admin.OverdueJobsCache;
import io.filmgate.config.Home;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.intake.DirectUploads;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.Identification;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code /api/jobs}. */
final class JobsApi {
    record Listing(List<Receipt> jobs, String next, int hidden, Map<String, Integer> counts, Subtotals subtotals) {}

    /** Parts of the failed and of the held jobs. */
    record Subtotals(int cancelled, int expired, int awaitingApproval, OverdueJobs overdue) {}

    private interface Action {
        Receipt on(JobAdminService operator, String id) throws IOException;
    }

    private final Home home;
    private final JobQueryService jobs;
    private final Function<Actor, JobAdminService> adminAs;
    private final DirectUploads uploads;
    private final Dispatcher dispatcher;
    private final JobSearchRecorder searches;
    private final long maxUploadBytes;
    private final OverdueJobsCache overdue;

    JobsApi(
            Home home,
            JobQueryService jobs,
            Function<Actor, JobAdminService> adminAs,
            DirectUploads uploads,
            JobSearchRecorder searches,
            Dispatcher dispatcher,
            long maxUploadBytes) {
        this.home = home;
        this.jobs = jobs;
        this.adminAs = adminAs;
        this.uploads = uploads;
        this.dispatcher = dispatcher;
        this.searches = searches;
        this.maxUploadBytes = maxUploadBytes;
        this.overdue = new OverdueJobsCache(home);
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/api/jobs", Permission.SEE_OWN_JOBS, this::list),
                new ApiOperation("POST", "/api/jobs", Permission.SUBMIT, this::submit),
                new ApiOperation(
                        "GET",
                        "/api/jobs/{id}",
                        Permission.SEE_OWN_JOBS,
                        request -> ApiResponse.json(200, jobs.show(id(request)))),
                new ApiOperation("GET", "/api/jobs/{id}/trace", Permission.SEE_OWN_JOBS, this::trace),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/retry",
                        Permission.OPERATE,
                        request -> act(
                                request,
                                (admin, id) -> admin.retry(id, request.parameter("printer"), request.flag("trace")),
                                "printer",
                                "trace",
                                "ifSheets")),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/move",
                        Permission.OPERATE,
                        request -> act(
                                request,
                                (admin, id) -> admin.move(id, request.parameter("printer"), request.flag("resend")),
                                "printer",
                                "resend",
                                "ifSheets")),
                new ApiOperation("POST", "/api/printers/{name}/move", Permission.OPERATE, this::moveQueue),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/release",
                        Permission.REPRINT,
                        request -> act(
                                request,
                                (admin, id) -> admin.release(id, request.parameter("printer")),
                                "printer",
                                "ifSheets")),
                action("approve", Permission.OPERATE, JobAdminService::approve),
                new ApiOperation("POST", "/api/jobs/{id}/reprint", Permission.REPRINT, this::reprint),
                action("cancel", Permission.CANCEL_OWN_JOBS, JobAdminService::cancel),
                action("delete", Permission.OPERATE, JobAdminService::delete),
                new ApiOperation(
                        "POST",
                        "/api/jobs/{id}/printed",
                        Permission.OPERATE,
                        request -> act(request, (admin, id) -> admin.markPrinted(id, films(request)), "films")));
    }

    private ApiResponse list(ApiRequest request) throws IOException {
        request.allowOnly(
                "state", "printer", "code", "exceptCode", "identity", "q", "from", "to", "zone", "before", "limit");
        JobQueryService.Query query = new JobQueryService.Query(
                        states(request.parameter("state")),
                        request.parameter("printer"),
                        codes(request),
                        request.parameter("q"),
                        DayRange.parse(request.parameter("from"), request.parameter("to"), request.parameter("zone")),
                        request.parameter("before"),
                        request.number("limit", 50, 1, 1000))
                .withIdentity(identity(request));
        searches.record(request.actor(), query.text());
        JobScope scope = AccessControl.visibleTo(request.caller());
        JobQueryService jobs = this.jobs.within(scope);
        JobQueryService.Page page = jobs.list(query);
        Map<String, Integer> counts = new LinkedHashMap<>();
        jobs.counts().forEach((state, count) -> counts.put(state.word(), count));
        Subtotals subtotals = new Subtotals(
                jobs.count(JobState.FAILED, List.of(ProblemCode.CANCELLED)),
                jobs.count(JobState.FAILED, List.of(ProblemCode.EXPIRED)),
                jobs.count(JobState.HELD, JobOutcome.APPROVAL_CODES),
                scope.equals(JobScope.ALL)
                        ? overdue.get(jobs.counts())
                        : new OverdueJobs(0, 0, home.clock().now().toString()));
        return ApiResponse.json(200, new Listing(page.jobs(), page.next(), jobs.countHidden(query), counts, subtotals));
    }

    private ApiResponse submit(ApiRequest request) throws IOException {
        String key = JobParameters.key(request);
        JobRequest job = JobParameters.read(request, home.config(), JobParameters.name(request), key);
        return answer(request, uploads.submit(job, request.upload(maxUploadBytes), maxUploadBytes));
    }

    static ApiResponse answer(ApiRequest request, DirectUploads.Queued queued) throws IOException {
        try {
            return answer(request, queued.job()).afterSending(queued.delivered());
        } catch (IOException | RuntimeException | Error unanswered) {
            queued.delivered().accept(false);
            throw unanswered;
        }
    }

    private static ApiResponse answer(ApiRequest request, Submitted result) throws IOException {
        Receipt receipt = result.receipt();
        if (result.repeat() && !AccessControl.visibleTo(request.caller()).admits(receipt)) {
            throw new HttpError(
                    409, ProblemCode.KEY_REUSED, "another sender's job has this key", "give each job a key of its own");
        }
        boolean unreadable = receipt.is(JobState.FAILED) && receipt.films() == 0;
        return ApiResponse.json(unreadable ? 422 : result.repeat() ? 200 : 201, receipt)
                .with("Location", "/api/jobs/" + receipt.id());
    }

    private ApiOperation action(String name, Permission permission, Action action) {
        return new ApiOperation("POST", "/api/jobs/{id}/" + name, permission, request -> act(request, action));
    }

    private ApiResponse act(ApiRequest request, Action action, String... parameters) throws IOException {
        request.allowOnly(Stream.concat(Stream.of(parameters), Stream.of("ifState", "ifFinishedAt"))
                .toArray(String[]::new));
        JobAdminService.Seen seen = new JobAdminService.Seen(
                request.parameter("ifState"),
                request.parameter("ifFinishedAt"),
                request.number("ifSheets", 0, 0, 999_999_999));
        Receipt receipt = action.on(adminAs.apply(request.actor()).ifUnchanged(seen), id(request));
        dispatcher.tryNow(receipt.printer());
        return ApiResponse.json(200, receipt);
    }

    /** For a failed or held job a reprint is a retry, which also approves it. A job that is done stays so. */
    private ApiResponse reprint(ApiRequest request) throws IOException {
        if (!request.caller().may(Permission.OPERATE) && !jobs.show(id(request)).is(JobState.DONE)) {
            throw AccessControl.forbidden("reprinting a job that is not done", Permission.OPERATE);
        }
        return act(
                request,
                (admin, id) -> admin.reprint(id, request.parameter("printer"), films(request)),
                "printer",
                "films");
    }

    private ApiResponse moveQueue(ApiRequest request) throws IOException {
        request.allowOnly("printer", "resend");
        return ApiResponse.json(
                200,
                adminAs.apply(request.actor())
                        .moveQueue(request.path().get(2), request.parameter("printer"), request.flag("resend")));
    }

    private ApiResponse trace(ApiRequest request) throws IOException {
        try {
            return ApiResponse.of(
                    200,
                    "text/plain; charset=utf-8",
                    Files.readAllBytes(jobs.folder(id(request)).traceFile()));
        } catch (NoSuchFileException none) {
            throw HttpError.notFound("this job has no trace", "retry it with a trace, or set Trace for its printer");
        }
    }

    /** A form with nothing ticked must not stand for all films. */
    private static String films(ApiRequest request) throws HttpError {
        if (request.query().containsKey("films") && request.parameter("films").isEmpty()) {
            throw HttpError.badRequest("films is empty", "name some films, or leave it out for all");
        }
        return request.parameter("films");
    }

    private static String identity(ApiRequest request) throws HttpError {
        String source = request.parameter("identity");
        if (!source.isEmpty() && !Identification.CHOICES.contains(source)) {
            throw HttpError.badRequest("identity is one of " + String.join(", ", Identification.CHOICES));
        }
        return source;
    }

    private static JobQueryService.Codes codes(ApiRequest request) {
        return new JobQueryService.Codes(words(request.parameter("code")), words(request.parameter("exceptCode")));
    }

    private static List<String> words(String withCommas) {
        return withCommas.isEmpty() ? List.of() : List.of(withCommas.split(" *, *", -1));
    }

    private static Set<JobState> states(String withCommas) throws HttpError {
        Set<JobState> states = EnumSet.noneOf(JobState.class);
        for (String word : words(withCommas)) {
            states.add(JobState.of(word)
                    .orElseThrow(() -> HttpError.badRequest(
                            "a state is one of " + JobState.choices() + ", not " + TextFile.quote(word))));
        }
        return states;
    }

    private static String id(ApiRequest request) {
        return request.path().get(2);
    }
}
