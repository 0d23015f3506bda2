package io.filmgate.web.composer;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An upload. The site's rules see it as a preview for each printer that is chosen, and in full when it prints. */
final class UploadOrigin implements Origin {
    private final UploadHandler handler;
    private final JobRequest request;
    private final Path sent;
    private final JobSpec spec;
    private final List<Input> inputs;

    /** What each spec was asked with, before the rules. */
    private final Map<JobSpec, JobRequest> requests = new IdentityHashMap<>();

    UploadOrigin(UploadHandler handler, JobRequest request, Path file, JobDraft folder) throws IOException {
        this.handler = handler;
        this.request = request;
        this.sent = folder.inputPath("sent-" + folder.id());
        folder.disk().keep(file, sent);
        try (IntakeTransaction transaction = handler.submitter().begin(request, sent)) {
            spec = route(transaction, request);
            inputs = folder.keepInputs(
                    spec, List.of(new Input(transaction.input().path(), spec.name())));
        }
    }

    @Override
    public List<Input> inputs() {
        return inputs;
    }

    @Override
    public JobSpec spec() {
        return spec;
    }

    @Override
    public Optional<Receipt> job() {
        return Optional.empty();
    }

    @Override
    public JobSpec specFor(String printer, String preset) throws IOException {
        JobRequest other = new JobRequest(
                printer.isEmpty() ? preset : printer,
                preset,
                request.name(),
                request.options(),
                "",
                false,
                request.submitter());
        try (IntakeTransaction transaction = handler.submitter().begin(other, sent)) {
            return route(transaction, other);
        }
    }

    @Override
    public Optional<FilmPlan> plan() {
        return Optional.empty();
    }

    @Override
    public FilmPlan limited(FilmPlan plan) {
        return plan;
    }

    @Override
    public int approvedSheets() {
        return 0;
    }

    @Override
    public boolean resends() {
        return false;
    }

    @Override
    public Receipt print(JobSpec routed, FilmPlan plan, String key, Actor actor) throws IOException {
        JobRequest asked = requests.getOrDefault(routed, request);
        IntakeTransaction transaction = handler.submitter()
                .begin(
                        new JobRequest(
                                asked.printer(), asked.preset(), asked.name(), asked.options(), key, false, actor),
                        sent);
        transaction.useComposed(plan);
        return handler.submit(transaction).receipt();
    }

    private JobSpec route(IntakeTransaction transaction, JobRequest asked) throws IOException {
        transaction.beginRouting();
        handler.route().run(transaction);
        JobSpec routed = transaction.routed();
        requests.put(routed, asked);
        return routed;
    }
}
