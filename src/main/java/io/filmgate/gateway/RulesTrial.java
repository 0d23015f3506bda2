package io.filmgate.gateway;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Destination;
import io.filmgate.gateway.beans.DirectRoutes;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.gateway.beans.SubmitRouteInvoker;
import io.filmgate.gateway.beans.TrialRouteInvoker;
import io.filmgate.hl7.Hl7Intake;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a file through a home's rules as a preview. It starts no source, and is safe beside a running gateway. */
public final class RulesTrial {
    /**
     * What one job would be.
     *
     * @param outcome {@code queued}, {@code held}, {@code awaiting-release}, {@code failed} or {@code discarded}
     * @param options as ticket lines, with those of the preset
     * @param films none for an order, whose study is not fetched
     */
    public record Result(
            String outcome,
            String code,
            String reason,
            Map<String, String> headers,
            String printer,
            String preset,
            List<String> options,
            int sheets,
            List<Film> films,
            List<String> warnings) {}

    public record Film(String layout, String orientation, String filmSize, int images) {}

    private RulesTrial() {}

    /** One result, or one for each order of an HL7 file. */
    public static List<Result> run(HomeContext context, Path file, JobRequest request, Map<String, String> headers)
            throws IOException {
        try (CamelRuntime runtime = new CamelRuntime(context.home())) {
            DirectRoutes routes = new DirectRoutes(runtime.camel());
            OrderService orders =
                    context.newOrderService(new UploadHandler(context.submitter(), new SubmitRouteInvoker(routes)));
            GatewayConfiguration.bind(
                    runtime.camel(), routes, context.home(), context.submitter(), context.jobs(), orders);
            runtime.startIntakeOnly();
            TrialRouteInvoker route = new TrialRouteInvoker(routes, headers);
            InputKind kind = InputClassifier.classify(file, request.name()).kind();
            if (kind != InputKind.HL7) {
                return List.of(run(context.submitter().begin(request, file), kind == InputKind.ORDER, route));
            }
            List<Result> results = new ArrayList<>();
            for (OrderRequest order : new Hl7Intake(context.home(), orders, context.audit()).read(file, request)) {
                results.add(run(orders.begin(order), true, route));
            }
            return results;
        }
    }

    private static Result run(IntakeTransaction transaction, boolean isOrder, TrialRouteInvoker route)
            throws IOException {
        try (transaction) {
            transaction.beginPreview();
            if (isOrder) {
                transaction.beginTrial(Destination.unknown(""));
            }
            Map<String, String> headers = route.run(transaction);
            Optional<JobSpec> order = transaction.triedOrder();
            if (order.isPresent()) {
                return of(order.get(), headers);
            }
            try {
                return of(transaction.previewed(), headers);
            } catch (BadInputException refused) {
                JobOutcome why = transaction.refusal();
                String outcome = refused.code() == ProblemCode.DISCARDED
                        ? why.code()
                        : why.state().word();
                return new Result(
                        outcome, why.code(), why.reason(), headers, "", "", List.of(), 0, List.of(), List.of());
            }
        }
    }

    private static Result of(JobSpec order, Map<String, String> headers) {
        return new Result(
                JobState.QUEUED.word(),
                ProblemCode.WAITING.word(),
                "it waits for its study, and then passes the rules again with its images",
                headers,
                String.join(", ", order.destination().printers()),
                order.destination().preset(),
                order.destination()
                        .options()
                        .then(order.options())
                        .text()
                        .lines()
                        .toList(),
                0,
                List.of(),
                order.warnings());
    }

    private static Result of(PlannedJob job, Map<String, String> headers) {
        FilmPlan plan = job.plan();
        JobOutcome outcome = JobRecord.firstOutcome(job);
        return new Result(
                outcome.state().word(),
                outcome.code(),
                outcome.reason(),
                headers,
                plan.printer(),
                job.spec().destination().preset(),
                plan.options().text().lines().toList(),
                plan.sheets(),
                plan.films().stream()
                        .map(film -> new Film(
                                film.format(),
                                film.orientation(),
                                film.filmSize(),
                                film.boxes().size()))
                        .toList(),
                job.warnings());
    }
}
