package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.PatientSearch;
import java.io.IOException;
import java.util.List;

/** {@code /api/patients}: the jobs that are kept, by patient. */
record PatientsApi(PatientSearch search, JobSearchRecorder searches) {
    List<ApiOperation> operations() {
        return List.of(new ApiOperation("GET", "/api/patients", Permission.SEE_JOBS, this::find));
    }

    private ApiResponse find(ApiRequest request) throws IOException {
        request.allowOnly("q", "job");
        String text = request.parameter("q");
        String job = request.parameter("job");
        if (text.isEmpty() == job.isEmpty()) {
            throw HttpError.badRequest("give either q or job");
        }
        searches.record(request.actor(), text);
        return ApiResponse.json(200, job.isEmpty() ? search.find(text) : search.of(job));
    }
}
