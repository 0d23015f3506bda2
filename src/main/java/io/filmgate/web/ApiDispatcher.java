package io.filmgate.web;

import io.filmgate.access.AccountService;
import io.filmgate.access.CredentialChecker;
import io.filmgate.access.Identity;
import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditSearch;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.PatientSearch;
import io.filmgate.admin.WaitingInputService;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.gateway.HomeContext;
import io.filmgate.intake.DirectUploads;
import io.filmgate.intake.DiskBudget;
import io.filmgate.pacs.PacsException;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.web.composer.CompositionOpener;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.MethodNotAllowedResponse;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes every request past the guards to its handler, and turns every failure into an answer. */
final class ApiDispatcher {

    private final HostOriginGuard guard;
    private final WebSettings settings;
    private final CredentialChecker credentials;
    private final Authenticator authenticator;
    private final SignInApi signIn;
    private final AccessControl access;
    private final JobStore store;
    private final UploadStore uploads;
    private final ComposerApi composer;
    private final List<ApiOperation> operations = new ArrayList<>();
    private @Nullable MetricsEndpoint metrics;

    ApiDispatcher(Gateway gateway, WebSettings settings, JobCounters totals) throws IOException {
        HomeContext context = gateway.context();
        Home home = context.home();
        JobQueryService jobs = context.jobs();
        this.guard = new HostOriginGuard(settings.names(), settings.loopback());
        this.settings = settings;
        this.store = context.store();
        this.credentials = new CredentialChecker(home);
        Sessions sessions = new Sessions(home.clock(), settings.idle());
        AccountService accounts = new AccountService(home, context.audit());
        this.authenticator = new Authenticator(settings, credentials, sessions, context.audit(), home.clock());
        this.signIn = new SignInApi(authenticator, credentials, sessions, accounts, context.audit(), settings.proxy());
        this.access = new AccessControl(jobs, context.audit());
        this.uploads = new UploadStore(context.store(), home.clock());
        FilmPictures pictures = new FilmPictures(context.submitter().planner(), context.store());
        PrinterViews printers = new PrinterViews(gateway.dispatcher(), new CalibrationService(home));
        HealthEndpoint health = new HealthEndpoint(gateway::problems, printers, settings);
        operations.addAll(ConsoleFiles.operations());
        operations.addAll(signIn.operations());
        operations.addAll(new AccountsApi(accounts).operations());
        operations.add(new ApiOperation("GET", "/health", Permission.PUBLIC, health::answer));
        operations.add(new ApiOperation(
                "GET",
                "/metrics",
                Permission.MONITOR,
                request -> metrics(gateway, printers, totals)
                        .scrape(health.problems().isEmpty())));

        operations.addAll(new InputsApi(new WaitingInputService(home), context.audit()).operations());

        operations.addAll(new AuditApi(new AuditSearch(home, context.audit())).operations());
        operations.addAll(new StudiesApi(home, context.pacs(), context.audit()).operations());
        operations.addAll(new UsageApi(context.store().usage()).operations());
        operations.addAll(
                new ConfigurationApi(home, gateway::configProblems, jobs, settings.maxUploadBytes()).operations());
        operations.addAll(new UploadsApi(
                        home,
                        uploads,
                        context.composing(),
                        gateway.newUploadHandler(),
                        pictures,
                        settings.maxUploadBytes())
                .operations());
        this.composer = new ComposerApi(
                home,
                new CompositionOpener(gateway.newUploadHandler(), jobs, context::admin),
                uploads,
                context.audit());
        operations.addAll(composer.operations());
        operations.addAll(new JobFilmsApi(jobs, context.newRequeuer(), pictures).operations());
        DirectUploads direct = new DirectUploads(home, gateway.newUploadHandler());
        JobSearchRecorder searches = new JobSearchRecorder(context.audit(), home.clock());
        operations.addAll(new PatientsApi(new PatientSearch(jobs), searches).operations());
        operations.addAll(new JobsApi(
                        home, jobs, context::admin, direct, searches, gateway.dispatcher(), settings.maxUploadBytes())
                .operations());
        operations.addAll(new StudyUploadsApi(
                        home,
                        context.pacs(),
                        uploads,
                        context.submitter().planner().disk(),
                        context.audit())
                .operations());
        operations.addAll(new IdentityApi(context.identities()).operations());
        operations.addAll(new OrdersApi(home, gateway.orders(), direct).operations());
        operations.addAll(new PrintersApi(home, context::admin, gateway.dispatcher(), printers).operations());
        operations.addAll(new PrinterSetupApi(home, context.store()).operations());
        operations.addAll(new CalibrationApi(home, context.submitter(), jobs, context::admin).operations());
        operations.addAll(new QcApi(home, context.audit()).operations());
        operations.addAll(new RefusedReadingsApi(context.store(), context::admin).operations());
        operations.addAll(new CurvesApi(home, gateway.newCurveUploads(), context.audit(), settings.maxUploadBytes())
                .operations());
    }

    List<ApiOperation> operations() {
        return operations;
    }

    void close() {
        uploads.close();
        composer.close();
        credentials.close();
    }

    void addTo(RoutesConfig routes) {
        for (ApiOperation operation : operations) {
            for (String method :
                    operation.method().equals("GET") ? List.of("GET", "HEAD") : List.of(operation.method())) {
                routes.addHttpHandler(
                        HandlerType.findOrCreate(method), operation.template(), http -> serve(http, operation));
            }
        }
        routes.exception(
                NotFoundResponse.class,
                (none, http) -> refuse(
                        http,
                        ApiResponse.problem(
                                404,
                                ProblemCode.NOT_FOUND,
                                "there is nothing here",
                                "/api/openapi.yaml describes the API")));
        routes.exception(MethodNotAllowedResponse.class, (wrong, http) -> {
            String allowed = String.join(", ", wrong.getDetails().values());
            refuse(
                    http,
                    ApiResponse.problem(405, ProblemCode.WRONG_METHOD, "this takes " + allowed, "")
                            .with("Allow", allowed));
        });
    }

    /** A request that matches no operation passes the same guards, so that a stranger learns nothing from it. */
    private void refuse(Context http, ApiResponse refusal) {
        serve(http, new ApiOperation("GET", "/", Permission.SIGNED_IN, request -> refusal));
    }

    private void serve(Context http, ApiOperation operation) {
        ResponseWriter.send(answerOrExplain(http, operation), http);
    }

    private ApiResponse answer(Context http, ApiOperation operation) throws IOException {
        ApiRequest unknown =
                ApiRequest.of(http, operation.template(), settings.proxy().client(http.req()));
        guard.check(unknown.method(), unknown::header);
        Permission needed = operation.permission();
        ApiRequest request = unknown.from(identify(unknown, needed));
        if (needed == Permission.PUBLIC || needed == Permission.MONITOR && settings.mayMonitor(request)) {
            return operation.handler().answer(request);
        }
        if (!request.caller().may(Permission.SIGNED_IN)) {
            return signIn.challenge(request);
        }
        return access.answer(operation, request, allowed -> handle(operation, allowed));
    }

    private ApiResponse handle(ApiOperation operation, ApiRequest request) throws IOException {
        Permission needed = operation.permission();
        if (!FormUpload.isOne(request) || needed != Permission.SUBMIT && needed != Permission.CALIBRATE) {
            return operation.handler().answer(request);
        }
        try (FormUpload form = new FormUpload(store.draft(store.newId()), settings.maxUploadBytes())) {
            return operation.handler().answer(form.read(request));
        }
    }

    /** A directory that is down must not keep anyone from signing out, or in by another way. */
    private Identity identify(ApiRequest request, Permission needed) throws IOException {
        try {
            return authenticator.identify(request);
        } catch (IOException unknown) {
            if (needed == Permission.PUBLIC) {
                return Identity.NOBODY;
            }
            throw unknown;
        }
    }

    private ApiResponse answerOrExplain(Context http, ApiOperation operation) {
        try {
            return answer(http, operation);
        } catch (BadInputException bad) {
            if (bad.code() == ProblemCode.FORBIDDEN
                    && String.valueOf(http.header("Accept")).contains("text/html")) {
                return SignInPage.notice(403, "Not allowed: " + bad.getMessage() + ".");
            }
            return ApiResponse.problem(HttpError.statusOf(bad), bad.problem());
        } catch (PacsException trouble) {
            return ApiResponse.problem(502, trouble.problem());
        } catch (DiskBudget.NoSpaceException full) {
            return ApiResponse.problem(503, full.problem("free some space first"));
        } catch (IOException | UncheckedIOException trouble) {
            return ApiResponse.problem(503, ProblemCode.UNAVAILABLE, ErrorMessages.cause(trouble), "try again later")
                    .with("Retry-After", "5");
        } catch (RuntimeException bug) {
            PollingThread.logBug(bug);
            return ApiResponse.problem(
                    500, ProblemCode.INTERNAL, "Filmgate could not handle the request", "see its log");
        }
    }

    private synchronized MetricsEndpoint metrics(Gateway gateway, PrinterViews printers, JobCounters totals) {
        if (metrics == null) {
            metrics = new MetricsEndpoint(gateway, printers, totals);
        }
        return metrics;
    }
}
