package io.filmgate.web;

import com.sun.net.httpserver.HttpExchange;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.WaitingInputService;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.gateway.HomeContext;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes every request past the guards to its handler, and turns every failure into an answer. */
final class ApiDispatcher {

    private final HostOriginGuard guard;
    private final Authenticator authenticator;
    private final UploadStore uploads;
    private final List<ApiOperation> operations = new ArrayList<>();
    private @Nullable MetricsEndpoint metrics;

    ApiDispatcher(Gateway gateway, WebSettings settings, JobCounters totals, int port) {
        HomeContext context = gateway.context();
        Home home = context.home();
        JobQueryService jobs = context.jobs();
        this.guard = new HostOriginGuard(settings.names(), settings.loopback());
        this.authenticator = new Authenticator(home, settings, port);
        this.uploads = new UploadStore(context.store(), home.clock());
        FilmPictures pictures = new FilmPictures(context.submitter().planner(), context.store());
        PrinterViews printers = new PrinterViews(gateway.dispatcher(), new CalibrationService(home));
        HealthEndpoint health = new HealthEndpoint(gateway::problems, printers, authenticator);
        operations.addAll(ConsoleFiles.operations());
        operations.add(new ApiOperation("POST", "/sign-in", authenticator::signIn));
        operations.add(new ApiOperation("POST", "/sign-out", authenticator::signOut));
        operations.add(new ApiOperation("GET", "/sign-in", Authenticator::toConsole));
        operations.add(new ApiOperation("GET", "/sign-out", Authenticator::toConsole));
        operations.add(new ApiOperation("GET", "/health", health::answer));
        operations.add(new ApiOperation(
                "GET",
                "/metrics",
                request -> metrics(gateway, printers, totals)
                        .scrape(health.problems().isEmpty())));

        operations.addAll(new InputsApi(new WaitingInputService(home)).operations());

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
        operations.addAll(new JobFilmsApi(jobs, context.newRequeuer(), pictures).operations());
        operations.addAll(new JobsApi(
                        home,
                        jobs,
                        context::admin,
                        gateway.newUploadHandler(),
                        gateway.dispatcher(),
                        settings.maxUploadBytes())
                .operations());
        operations.addAll(new PrintersApi(home, context::admin, gateway.dispatcher(), printers).operations());
        operations.addAll(new CalibrationApi(home, context.submitter()).operations());
        operations.addAll(new RefusedReadingsApi(context.store()).operations());
        operations.addAll(new CurvesApi(home, gateway.newCurveUploads(), settings.maxUploadBytes()).operations());
    }

    List<ApiOperation> operations() {
        return operations;
    }

    void close() {
        uploads.close();
    }

    ApiResponse answer(HttpExchange exchange) {
        try {
            ApiRequest request = ApiRequest.of(exchange);
            guard.check(request.method(), request::header);
            boolean open = request.is("GET", "health") || request.is("POST", "sign-in");
            return open || authenticator.admits(request) ? dispatch(request) : authenticator.challenge(request);
        } catch (BadInputException bad) {
            return ApiResponse.problem(HttpError.statusOf(bad), bad.problem());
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

    private ApiResponse dispatch(ApiRequest request) throws IOException {
        List<ApiOperation> found = operations.stream()
                .filter(operation -> operation.matches(request.path()))
                .toList();
        for (ApiOperation operation : found) {
            if (operation.method().equals(request.method())) {
                return operation.handler().answer(request);
            }
        }
        if (found.isEmpty()) {
            throw HttpError.notFound("there is nothing here", "/api/openapi.yaml describes the API");
        }
        String allowed = found.stream().map(ApiOperation::method).collect(Collectors.joining(", "));
        return ApiResponse.problem(405, ProblemCode.WRONG_METHOD, "this takes " + allowed, "")
                .with("Allow", allowed);
    }
}
