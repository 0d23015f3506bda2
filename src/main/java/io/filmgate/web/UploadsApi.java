package io.filmgate.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.config.Home;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.Receipt;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** {@code /api/uploads}: a file is sent once, previewed with any options, and then printed as last seen. */
record UploadsApi(
        Home home,
        UploadStore uploads,

        ProgressRegistry composing,
        UploadHandler handler,

        FilmPictures pictures,
        long maxUploadBytes) {
    record UploadView(String id, String name) {}

    record PreviewView(int version, @JsonUnwrapped PlanView plan) {}

    record Printed(Receipt job, boolean asPreviewed) {}

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/uploads", Permission.SUBMIT, this::add),
                new ApiOperation("POST", "/api/uploads/{id}/preview", Permission.SUBMIT, this::preview),
                new ApiOperation("GET", "/api/uploads/{id}/progress", Permission.SUBMIT, this::progress),
                new ApiOperation("GET", "/api/uploads/{id}/films/{number}", Permission.SUBMIT, this::picture),
                new ApiOperation("POST", "/api/uploads/{id}/print", Permission.SUBMIT, this::print),
                new ApiOperation("POST", "/api/uploads/{id}/discard", Permission.SUBMIT, this::discard));
    }

    private ApiResponse add(ApiRequest request) throws IOException {
        request.allowOnly("name");
        InputStream content = handler.submitter().planner().disk().limit(request.upload(maxUploadBytes));
        Upload upload = uploads.add(request.caller().name(), JobParameters.name(request), content, maxUploadBytes);
        return ApiResponse.json(201, new UploadView(upload.id(), upload.name()));
    }

    private ApiResponse preview(ApiRequest request) throws IOException {
        Upload upload = upload(request);
        String name = request.parameter("name", upload.name());

        JobRequest asked = JobParameters.read(request, home.config(), name, upload.key());
        Upload.Preview preview = upload.compose(handler, asked);
        AuditEvent seen = AuditEvent.of(request.actor(), "preview", "")
                .patients(preview.job().described().subject().patientId());
        handler.submitter().store().audit().record(seen);
        return ApiResponse.json(
                200,
                new PreviewView(
                        preview.version(),
                        PlanView.of(preview.job(), preview.job().plan().hasTooManySheets())));
    }

    private ApiResponse progress(ApiRequest request) throws IOException {
        request.allowOnly();
        return ApiResponse.json(200, composing.ofKey(upload(request).key()));
    }

    private ApiResponse picture(ApiRequest request) throws IOException {
        request.allowOnly("version", "size");
        return upload(request).picture(pictures, request, request.version());
    }

    private ApiResponse print(ApiRequest request) throws IOException {
        request.allowOnly("version");
        Upload.Printed printed = upload(request).print(handler, request.version());
        Submitted result = printed.job();
        Receipt job = result.receipt();
        return ApiResponse.json(result.repeat() ? 200 : 201, new Printed(job, printed.asPreviewed()));
    }

    private ApiResponse discard(ApiRequest request) throws IOException {
        request.allowOnly();
        Upload upload = upload(request);
        uploads.delete(upload.id());
        return ApiResponse.json(200, new UploadView(upload.id(), upload.name()));
    }

    private Upload upload(ApiRequest request) throws HttpError {
        return uploads.get(request.caller().name(), request.path().get(2));
    }
}
