package io.filmgate.web;

import io.filmgate.admin.JobQueryService;
import io.filmgate.config.Home;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.preview.FilmPage;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;

/** {@code /api/jobs/{id}/films}. */
record JobFilmsApi(Home home, JobQueryService jobs, FilmPictures pictures) {
    private interface Reading {
        ApiResponse answer() throws IOException;
    }

    List<ApiOperation> routes() {
        return List.of(
                new ApiOperation("GET", "/api/jobs/{id}/films", this::list),
                new ApiOperation("GET", "/api/jobs/{id}/films/{number}", this::picture));
    }

    private ApiResponse list(ApiRequest request) throws IOException {
        request.allowOnly();
        return followingTheJob(() -> ApiResponse.json(200, Map.of("films", FilmView.of(asSent(request)))));
    }

    private ApiResponse picture(ApiRequest request) throws IOException {
        request.allowOnly("size");
        return followingTheJob(() -> pictures.answer(request, () -> pages(request)));
    }

    private List<FilmPage> pages(ApiRequest request) throws IOException {
        JobFolder folder = jobs.folder(request.path().get(2));
        JobRecord record = folder.record();
        return record.films() == 0
                ? List.of()
                : FilmPage.of(
                        folder.load(record), home.config().find(record.origin().printer()));
    }

    private PrintJob asSent(ApiRequest request) throws IOException {
        JobFolder folder = jobs.folder(request.path().get(2));
        JobRecord record = folder.record();
        PrintJob job = record.films() == 0 ? PrintJob.of(PrintAttributes.NONE, List.of()) : folder.load(record);
        return home.config()
                .find(record.origin().printer())
                .map(job::withDefaultsOf)
                .orElse(job);
    }

    /** A job's folder moves when it has printed, which may be while it is read. */
    private static ApiResponse followingTheJob(Reading reading) throws IOException {
        try {
            return reading.answer();
        } catch (NoSuchFileException moved) {
            return reading.answer();
        }
    }
}
