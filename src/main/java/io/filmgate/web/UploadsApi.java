package io.filmgate.web;

import io.filmgate.admin.AuditLog;
import io.filmgate.admin.JobQueryService;
import io.filmgate.config.Home;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code /api/uploads}: a file is sent once, previewed with any options, and then printed as last seen. */
record UploadsApi(
        Home home,
        UploadStore uploads,
        JobSubmitter submitter,
        ProgressRegistry composing,
        UploadHandler handler,
        JobQueryService jobs,
        FilmPictures pictures,
        long maxUploadBytes) {
    record UploadView(String id, String name) {}

    record PreviewView(
            int version,
            String printer,
            List<FilmView> films,
            int copies,
            int sheets,
            boolean needsApproval,
            String filmSize,
            String medium,
            List<String> warnings) {}

    record Printed(Receipt job, boolean asPreviewed) {}

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/uploads", this::add),
                new ApiOperation("POST", "/api/uploads/{id}/preview", this::preview),
                new ApiOperation("GET", "/api/uploads/{id}/progress", this::progress),
                new ApiOperation("GET", "/api/uploads/{id}/films/{number}", this::picture),
                new ApiOperation("POST", "/api/uploads/{id}/print", this::print),
                new ApiOperation("POST", "/api/uploads/{id}/discard", this::discard));
    }

    private ApiResponse add(ApiRequest request) throws IOException {
        request.allowOnly("name");
        Upload upload = uploads.add(JobParameters.name(request), request.upload(maxUploadBytes), maxUploadBytes);
        return ApiResponse.json(201, new UploadView(upload.id(), upload.name()));
    }

    private ApiResponse preview(ApiRequest request) throws IOException {
        Upload upload = upload(request);
        String name = request.parameter("name").isEmpty() ? upload.name() : request.parameter("name");

        JobRequest asked = JobParameters.read(request, home.config(), name, upload.key());
        try {
            return ApiResponse.json(200, view(upload.compose(submitter, asked)));
        } catch (DiskBudget.NoSpaceException full) {
            throw new HttpError(503, ProblemCode.NO_SPACE, String.valueOf(full.getMessage()), "free some space first");
        }
    }

    private ApiResponse progress(ApiRequest request) throws IOException {
        request.allowOnly();
        return ApiResponse.json(200, composing.ofKey(upload(request).key()));
    }

    private ApiResponse picture(ApiRequest request) throws IOException {
        request.allowOnly("version", "size");
        return upload(request).picture(pictures, request, version(request));
    }

    private ApiResponse print(ApiRequest request) throws IOException {
        request.allowOnly("version");
        Upload upload = upload(request);
        Upload.Preview seen = upload.preview(version(request));
        Submitted result = upload.print(handler, seen.version());
        Receipt job = result.receipt();
        if (!result.repeat()) {
            AuditLog.recordOrLog(home, request.actor(), "submit", job.id());
        }
        return ApiResponse.json(result.repeat() ? 200 : 201, new Printed(job, isAsPreviewed(job, seen)));
    }

    private ApiResponse discard(ApiRequest request) throws IOException {
        request.allowOnly();
        Upload upload = upload(request);
        uploads.delete(upload.id());
        return ApiResponse.json(200, new UploadView(upload.id(), upload.name()));
    }

    /** A rule in the routes, or a pool, can make another job of it. The job is queued, so this never throws. */
    private boolean isAsPreviewed(Receipt job, Upload.Preview seen) {
        JobOrigin origin = seen.made().origin();
        PrintJob films = seen.made().job();
        try {
            return job.printer().equals(origin.printer())
                    && job.details().preset().equals(origin.attribute(JobAttributes.PRESET))
                    && job.films() == films.films().size()
                    && job.films() * job.details().copies() == films.sheets()
                    && byKeyword(jobs.read(job.id(), JobFolder::record).origin().options())
                            .equals(byKeyword(origin.options()));
        } catch (IOException unknown) {
            return false;
        }
    }

    private Upload upload(ApiRequest request) throws HttpError {
        return uploads.get(request.path().get(2));
    }

    /** The routes write the same ticket in another form and order. */
    private static Map<String, String> byKeyword(String ticket) {
        return KeywordLine.of(TextFile.of(ticket, "the options")).stream()
                .collect(Collectors.toMap(KeywordLine::keyword, KeywordLine::value, (first, last) -> last));
    }

    private static int version(ApiRequest request) throws BadInputException {
        return request.number("version", 0, 1, 999_999_999);
    }

    private static PreviewView view(Upload.Preview preview) {
        PrintJob job = preview.made().job();
        return new PreviewView(
                preview.version(),
                preview.made().origin().printer(),
                FilmView.of(job),
                job.session().number(Tag.NUMBER_OF_COPIES).orElse(1),
                job.sheets(),
                job.hasTooManySheets(),
                JobAttributes.filmSizes(job),
                job.session().get(Tag.MEDIUM_TYPE).orElse(""),
                job.warnings());
    }
}
