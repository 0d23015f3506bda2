package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.intake.JobRequest;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import io.filmgate.web.composer.Composition;
import io.filmgate.web.composer.CompositionOpener;
import io.filmgate.web.composer.Draft;
import io.filmgate.web.composer.PresetProposal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code /api/compositions}: a study is opened once, its films are edited and seen, and they print as last seen. */
final class ComposerApi implements Closeable {
    static final int MOST_COMPOSITIONS = 4;
    static final Duration KEPT_UNUSED = Duration.ofHours(2);
    private static final int MAX_DRAFT_BYTES = 8 << 20;
    private static final String ONE = "/api/compositions/{id}";

    private final Home home;
    private final CompositionOpener opener;
    private final UploadStore uploads;
    private final AuditLog audit;
    private final ExpiringStore<Composition> compositions;

    ComposerApi(Home home, CompositionOpener opener, UploadStore uploads, AuditLog audit) {
        this.home = home;
        this.opener = opener;
        this.uploads = uploads;
        this.audit = audit;
        this.compositions =
                new ExpiringStore<>("compositions", home.clock(), MOST_COMPOSITIONS, KEPT_UNUSED, Composition::delete);
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/uploads/{id}/compose", Permission.COMPOSE, this::openUpload),
                new ApiOperation("POST", "/api/jobs/{id}/compose", Permission.COMPOSE, this::openJob),
                new ApiOperation("GET", "/api/compositions", Permission.COMPOSE, this::list),
                new ApiOperation("GET", ONE, Permission.COMPOSE, request -> show(200, request, composition(request))),
                new ApiOperation("GET", ONE + "/images/{number}", Permission.COMPOSE, this::thumbnail),
                new ApiOperation("GET", ONE + "/images/{number}/window", Permission.COMPOSE, this::window),
                new ApiOperation("GET", ONE + "/arrangement", Permission.COMPOSE, this::arrange),
                new ApiOperation("POST", ONE + "/draft", Permission.COMPOSE, this::change),
                new ApiOperation("GET", ONE + "/films/{number}/boxes/{position}", Permission.COMPOSE, this::box),
                new ApiOperation("GET", ONE + "/preset", Permission.COMPOSE, this::proposePreset),
                new ApiOperation("POST", ONE + "/save-preset", Permission.OPERATE, this::savePreset),
                new ApiOperation("POST", ONE + "/print", Permission.COMPOSE, this::print),
                new ApiOperation("POST", ONE + "/discard", Permission.COMPOSE, this::discard));
    }

    @Override
    public void close() {
        compositions.close();
    }

    private ApiResponse openUpload(ApiRequest request) throws IOException {
        Upload upload = uploads.get(request.caller().name(), request.path().get(2));
        String name = request.parameter("name", upload.name());
        JobRequest asked = JobParameters.read(request, home.config(), name, "");
        return keep(request, opener.ofUpload(upload.path(), asked));
    }

    private ApiResponse openJob(ApiRequest request) throws IOException {
        request.allowOnly();
        Receipt job = opener.jobs().show(request.path().get(2));
        Optional<Composition> begun = compositions.of(request.caller().name()).stream()
                .filter(draft -> draft.continues(job))
                .findFirst();
        return begun.isPresent() ? show(200, request, begun.get()) : keep(request, opener.ofJob(job.id()));
    }

    private ApiResponse keep(ApiRequest request, Composition opened) {
        compositions.add(request.caller().name(), opened.id(), opened);
        return show(201, request, opened);
    }

    /** Every page that shows the study's images has asked for this, so it is what the audit records. */
    private ApiResponse show(int status, ApiRequest request, Composition composition) {
        Composition.View view = composition.view();
        audit.record(AuditEvent.of(
                        request.actor(),
                        "view",
                        view.job() == null ? "" : view.job().id())
                .detail("in the composer")
                .patients(composition.patientIds()));
        return ApiResponse.json(status, view);
    }

    private ApiResponse list(ApiRequest request) throws IOException {
        request.allowOnly();
        return ApiResponse.json(
                200,
                Map.of(
                        "compositions",
                        compositions.of(request.caller().name()).stream()
                                .flatMap(draft -> draft.summary().stream())
                                .toList()));
    }

    private ApiResponse thumbnail(ApiRequest request) throws IOException {
        return ApiResponse.of(200, "image/png", composition(request).thumbnail(number(request, 4)));
    }

    private ApiResponse window(ApiRequest request) throws IOException {
        return ApiResponse.json(
                200,
                Collections.singletonMap(
                        "window",
                        composition(request).ownWindow(number(request, 4)).orElse(null)));
    }

    private ApiResponse arrange(ApiRequest request) throws IOException {
        return ApiResponse.json(
                200,
                composition(request, "printer", "preset")
                        .arrange(request.parameter("printer"), request.parameter("preset")));
    }

    private ApiResponse change(ApiRequest request) throws IOException {
        Composition composition = composition(request, "version");
        Draft draft = Json.parseLine(
                        new String(request.smallUpload(MAX_DRAFT_BYTES), StandardCharsets.UTF_8), Draft.class)
                .orElseThrow(() -> HttpError.badRequest(
                        "the body is not a draft", "send the JSON of the composition's draft, with every field"));
        return ApiResponse.json(200, composition.change(request.version(), draft));
    }

    private ApiResponse box(ApiRequest request) throws IOException {
        int size = request.number("size", 512, 16, FilmPreviewRenderer.LONGEST_SIDE);
        return ApiResponse.of(
                200,
                "image/png",
                composition(request, "version", "size")
                        .box(request.version(), number(request, 4), number(request, 6), size));
    }

    private ApiResponse proposePreset(ApiRequest request) throws IOException {
        return ApiResponse.json(200, composition(request, "version").preset(request.version()));
    }

    /** A preset is offered to every sender, so saving one takes an operator. */
    private ApiResponse savePreset(ApiRequest request) throws IOException {
        PresetProposal proposal = composition(request, "version").preset(request.version());
        String name = PresetProposal.nameOf(request.form("name").getOrDefault("name", ""));
        audit.attempt(AuditEvent.of(request.actor(), "save-preset", name), () -> proposal.save(home, name));
        return ApiResponse.json(201, Map.of("name", name));
    }

    private ApiResponse print(ApiRequest request) throws IOException {
        Composition composition = composition(request, "version", "resend");
        if (composition.resends() && !request.caller().may(Permission.OPERATE)) {
            throw AccessControl.forbidden("replacing a job of which films may exist", Permission.OPERATE);
        }
        if (composition.resends() && !request.flag("resend")) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE,
                    "films of the job may exist already",
                    "look at the printer. To print these all the same, say resend");
        }
        return ApiResponse.json(200, composition.print(request.version(), request.actor()));
    }

    private ApiResponse discard(ApiRequest request) throws IOException {
        String id = composition(request).id();
        compositions.delete(id);
        return ApiResponse.json(200, Map.of("id", id));
    }

    private Composition composition(ApiRequest request, String... parameters) throws BadInputException {
        request.allowOnly(parameters);
        return compositions.find(request.caller().name(), request.path().get(2)).orElseThrow(Composition::unknown);
    }

    private static int number(ApiRequest request, int part) throws HttpError {
        String text = request.path().get(part);
        if (!text.matches("\\d{1,9}")) {
            throw HttpError.notFound(TextFile.quote(text) + " is no number");
        }
        return Integer.parseInt(text);
    }
}
