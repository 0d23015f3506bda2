package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.DayRange;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.pacs.PacsSeries;
import io.filmgate.pacs.PacsStudy;
import io.filmgate.pacs.StudyQuery;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** {@code /api/studies}: searches a PACS. Each search is audited, without its words. */
final class StudiesApi {
    /** A PACS that hangs must not take all of the server's threads. */
    private static final int AT_ONCE = 8;

    /** @param more the PACS has further matches, which may be newer than these */
    record Studies(String pacs, List<StudyView> studies, boolean more) {}

    record StudyView(
            String uid,
            String accession,
            String patientId,
            String issuer,
            String patientName,
            String birthDate,
            String date,
            String time,
            String description,
            List<String> modalities,
            @Nullable Integer instances) {
        static StudyView of(PacsStudy study) {
            return new StudyView(
                    study.uid(),
                    study.accession(),
                    study.patientId(),
                    study.issuer(),
                    study.patientName(),
                    study.birthDate(),
                    study.date(),
                    study.time(),
                    study.description(),
                    study.modalities(),
                    orNull(study.instances()));
        }
    }

    record SeriesList(String pacs, List<SeriesView> series) {}

    record SeriesView(String uid, @Nullable Integer number, String modality, String description, int instances) {
        static SeriesView of(PacsSeries series) {
            return new SeriesView(
                    series.uid(), orNull(series.number()), series.modality(), series.description(), series.instances());
        }
    }

    private interface Search {
        Object of(PacsClient client, String pacs) throws IOException;
    }

    private final Home home;
    private final PacsClients clients;
    private final AuditLog audit;
    private final Semaphore running = new Semaphore(AT_ONCE);

    StudiesApi(Home home, PacsClients clients, AuditLog audit) {
        this.home = home;
        this.clients = clients;
        this.audit = audit;
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/api/studies", Permission.SEE_JOBS, this::studies),
                new ApiOperation("GET", "/api/studies/{uid}/series", Permission.SEE_JOBS, this::series));
    }

    private ApiResponse studies(ApiRequest request) throws IOException {
        request.allowOnly("pacs", "accession", "studyuid", "patientid", "patientname", "from", "to", "limit");
        DayRange days = DayRange.parse(request.parameter("from"), request.parameter("to"));
        int limit = request.number("limit", 100, 1, 1000);
        StudyQuery query = new StudyQuery(
                request.parameter("accession"),
                request.parameter("studyuid"),
                request.parameter("patientid"),
                request.parameter("patientname"),
                day(days.first(), request, "from"),
                day(days.last(), request, "to"),
                limit + 1);
        return ask(request, "studies", (client, pacs) -> {
            List<PacsStudy> found = client.findStudies(query);
            return new Studies(
                    pacs, found.stream().limit(limit).map(StudyView::of).toList(), found.size() > limit);
        });
    }

    private ApiResponse series(ApiRequest request) throws IOException {
        request.allowOnly("pacs");
        return ask(
                request,
                "series",
                (client, pacs) -> new SeriesList(
                        pacs,
                        client.listSeries(request.path().get(2)).stream()
                                .map(SeriesView::of)
                                .toList()));
    }

    private ApiResponse ask(ApiRequest request, String what, Search search) throws IOException {
        PacsProfile pacs = home.config().pacs(request.parameter("pacs"));
        if (!running.tryAcquire()) {
            throw new HttpError(
                    503,
                    ProblemCode.PACS_UNAVAILABLE,
                    AT_ONCE + " searches are waiting for a PACS already",
                    "try again later");
        }
        try (PacsClient client = clients.open(pacs.impatient())) {
            AuditEvent event =
                    AuditEvent.of(request.actor(), "search", pacs.name()).detail(what);
            return ApiResponse.json(200, audit.attempt(event, () -> search.of(client, pacs.name())));
        } finally {
            running.release();
        }
    }

    private static Optional<LocalDate> day(LocalDate day, ApiRequest request, String name) throws HttpError {
        if (request.parameter(name).isEmpty()) {
            return Optional.empty();
        }
        if (day.getYear() < 0 || day.getYear() > 9999) {
            throw HttpError.badRequest("the year of " + name + " must have four digits");
        }
        return Optional.of(day);
    }

    private static @Nullable Integer orNull(OptionalInt number) {
        return number.isPresent() ? number.getAsInt() : null;
    }
}
