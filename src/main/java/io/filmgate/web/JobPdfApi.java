package io.filmgate.web;

import io.filmgate.admin.JobQueryService;
import io.filmgate.config.Home;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.support.ScratchFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** {@code /api/jobs/ID/films.pdf}. */
record JobPdfApi(Home home, JobQueryService jobs) {
    List<ApiOperation> routes() {
        return List.of(new ApiOperation("GET", "/api/jobs/{id}/films.pdf", this::download));
    }

    private ApiResponse download(ApiRequest request) throws IOException {
        request.allowOnly();
        String id = request.path().get(2);
        JobFolder folder = jobs.folder(id);
        ScratchFile pdf;
        try {
            pdf = draw(folder);
        } catch (IOException problem) {
            if (Files.exists(folder.path())) {
                throw problem;
            }
            pdf = draw(jobs.folder(id)); // It moved to the outbox meanwhile.
        }
        return ApiResponse.of(200, "application/pdf", pdf)
                .with("Content-Disposition", "attachment; filename=\"" + folder.id() + ".pdf\"");
    }

    /** One at a time, to leave a core to the printers. */
    private synchronized ScratchFile draw(JobFolder folder) throws IOException {
        JobRecord record = folder.record();
        if (record.films() == 0) {
            throw HttpError.notFound("job " + folder.id() + " has no films");
        }
        List<FilmPage> pages = FilmPage.of(
                folder.load(record), home.config().find(record.origin().printer()));
        return ScratchFile.of(out -> FilmPdfWriter.write(pages, out));
    }
}
