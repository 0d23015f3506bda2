package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobRequeuer;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.PrinterProfile;
import io.filmgate.queue.JobFolder;
import io.filmgate.support.ScratchFile;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code /api/jobs/{id}/films}: as a list, as pictures and as a PDF; and the job's plan, for any printer. */
record JobFilmsApi(JobQueryService jobs, JobRequeuer requeuer, FilmPictures pictures) {
    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/api/jobs/{id}/plan", Permission.SEE_OWN_JOBS, this::plan),
                new ApiOperation("GET", "/api/jobs/{id}/films", Permission.SEE_OWN_JOBS, this::list),
                new ApiOperation("GET", "/api/jobs/{id}/films/{number}", Permission.SEE_OWN_JOBS, this::picture),
                new ApiOperation("GET", "/api/jobs/{id}/films.pdf", Permission.SEE_OWN_JOBS, this::pdf));
    }

    private ApiResponse list(ApiRequest request) throws IOException {
        request.allowOnly();
        List<FilmPlan.Sheet> films = jobs.read(
                id(request),
                folder -> folder.record().films() == 0 || folder.hasExpired()
                        ? List.of()
                        : pictures.plan(job(folder, request)).plan().films());
        return ApiResponse.json(200, Map.of("films", PlanView.films(films)));
    }

    /** What a retry or a move would print. */
    private ApiResponse plan(ApiRequest request) throws IOException {
        request.allowOnly("printer");
        return ApiResponse.json(200, jobs.read(id(request), folder -> {
            PlannedJob job = pictures.plan(job(folder, request));
            return PlanView.of(job, job.plan().exceeds(folder.journal().approvedSheets()));
        }));
    }

    private ApiResponse picture(ApiRequest request) throws IOException {
        request.allowOnly("size", "printer");
        return audited(
                request,
                "view",
                "film " + request.path().get(4).replaceAll("\\D", ""),
                folder -> pictures.answer(request, films(folder, request)));
    }

    private ApiResponse pdf(ApiRequest request) throws IOException {
        request.allowOnly("patient");
        int patient = request.parameter("patient").isEmpty() ? 0 : request.number("patient", 1, 1, 999_999);
        String name = id(request) + (patient == 0 ? "" : "-" + patient) + ".pdf";
        return ApiResponse.of(
                        200,
                        "application/pdf",
                        this.<ScratchFile>audited(
                                request,
                                "download",
                                patient == 0 ? "PDF" : "PDF of patient " + patient,
                                folder -> pictures.pdf(films(folder, request), patient)))
                .attachment(name);
    }

    private <T> T audited(ApiRequest request, String action, String detail, JobQueryService.FolderReader<T> films)
            throws IOException {
        AuditEvent event = AuditEvent.of(request.actor(), action, jobs.show(id(request)))
                .printer("")
                .detail(detail);
        return requeuer.store().audit().attempt(event, () -> jobs.read(id(request), films));
    }

    private FilmPictures.Job films(JobFolder folder, ApiRequest request) throws IOException {
        if (folder.record().films() == 0 && request.parameter("printer").isEmpty()) {
            throw HttpError.notFound("job " + folder.id() + " has no films");
        }
        return job(folder, request);
    }

    private FilmPictures.Job job(JobFolder folder, ApiRequest request) throws BadInputException {
        String name = request.parameter("printer");
        Optional<PrinterProfile> other = name.isEmpty()
                ? Optional.empty()
                : Optional.of(requeuer.home().config().printer(name));
        return work -> requeuer.replanner().preview(folder, other, work);
    }

    private static String id(ApiRequest request) {
        return request.path().get(2);
    }
}
