package io.filmgate.web;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.access.Permission;
import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Dropped readings that were refused. They lie in {@code outbox/failed} like jobs, but there is nothing to print. */
final class RefusedReadingsApi {
    private final JobStore store;
    private final Function<Actor, JobAdminService> adminAs;

    /** By ID. The console asks every few seconds, and a job's origin never changes. */
    private Map<String, Boolean> areReadings = Map.of();

    RefusedReadingsApi(JobStore store, Function<Actor, JobAdminService> adminAs) {
        this.adminAs = adminAs;
        this.store = store;
    }

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation(
                        "GET",
                        "/api/refused-readings",
                        Permission.SEE_PRINTERS,
                        request -> ApiResponse.json(200, Map.of("refused", list()))),
                new ApiOperation("GET", "/api/refused-readings/{id}", Permission.CALIBRATE, this::download),
                new ApiOperation("POST", "/api/refused-readings/{id}/delete", Permission.CALIBRATE, this::delete));
    }

    private synchronized List<Receipt> list() throws IOException {
        Map<String, Boolean> seen = new HashMap<>();
        List<Receipt> refused = new ArrayList<>();
        for (String id : store.ids(JobState.FAILED)) {
            JobFolder job = store.job(JobState.FAILED, id);
            try {
                Boolean known = areReadings.get(id);
                boolean readings =
                        known != null ? known : job.recordOrStandIn().spec().kind() == JobSpec.Kind.CURVE;
                seen.put(id, readings);
                if (readings) {
                    store.receipt(job).ifPresent(refused::add);
                }
            } catch (NoSuchFileException deleted) {
                continue;
            }
        }
        areReadings = seen;
        refused.sort(Comparator.comparing(Receipt::id).reversed());
        return refused;
    }

    /** A physicist may delete these, and no other failed job. */
    private ApiResponse delete(ApiRequest request) throws IOException {
        request.allowOnly();
        String id = request.path().get(2);
        if (list().stream().noneMatch(receipt -> receipt.id().equals(id))) {
            throw unknown(id);
        }
        return ApiResponse.json(200, adminAs.apply(request.actor()).delete(id));
    }

    private static HttpError unknown(String id) {
        return HttpError.notFound("there are no refused readings " + TextFile.quote(id));
    }

    private ApiResponse download(ApiRequest request) throws IOException {
        String id = request.path().get(2);
        Path file = list().stream()
                .filter(receipt -> receipt.id().equals(id))
                .map(receipt -> store.job(JobState.FAILED, id).input(receipt.source()))
                .filter(input -> Files.isRegularFile(input, NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow(() -> unknown(id));
        try (InputStream in = Files.newInputStream(file)) {
            return ApiResponse.of(200, "application/octet-stream", CurveFile.bytes(in, id));
        }
    }
}
