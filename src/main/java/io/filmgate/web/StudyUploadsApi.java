package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.compose.Progress;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.intake.DiskBudget;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.orders.StudyDownload;
import io.filmgate.orders.StudyListing;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.pacs.PacsSeries;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** Fetches a study from a PACS as an upload, so that it is previewed and printed like any other. */
final class StudyUploadsApi {
    /** Each takes one of the server's threads, and one of the PACS's associations. */
    private static final int AT_ONCE = 4;

    private static final int MAX_BODY_BYTES = 512 << 10;

    private final Home home;
    private final PacsClients clients;
    private final UploadStore uploads;
    private final DiskBudget disk;
    private final AuditLog audit;
    private final Semaphore running = new Semaphore(AT_ONCE);

    StudyUploadsApi(Home home, PacsClients clients, UploadStore uploads, DiskBudget disk, AuditLog audit) {
        this.home = home;
        this.clients = clients;
        this.uploads = uploads;
        this.disk = disk;
        this.audit = audit;
    }

    List<ApiOperation> operations() {
        return List.of(new ApiOperation("POST", "/api/studies/{uid}/upload", Permission.SEE_JOBS, this::fetch));
    }

    private ApiResponse fetch(ApiRequest request) throws IOException {
        request.allowOnly("pacs");
        PacsProfile pacs = home.config().pacs(request.parameter("pacs"));
        JobOptions study = JobOptions.of(
                        Map.of(OptionTable.STUDY_UID.keyword(), request.path().get(2)), "")
                .checked();
        Set<String> series = new String(request.smallUpload(MAX_BODY_BYTES), StandardCharsets.UTF_8)
                .lines()
                .map(String::strip)
                .filter(uid -> !uid.isEmpty())
                .collect(Collectors.toSet());
        if (!running.tryAcquire()) {
            throw new HttpError(
                    503,
                    ProblemCode.PACS_UNAVAILABLE,
                    AT_ONCE + " studies are being fetched for previews already",
                    "try again soon");
        }
        try (PacsClient client = clients.open(pacs)) {
            Upload upload = uploads.add(request.caller().name(), "study from " + pacs.name(), empty -> {
                StudyListing listing = StudyListing.of(client, study);
                requireAll(series, listing);
                AuditEvent event =
                        AuditEvent.of(request.actor(), "fetch", pacs.name()).patients(listing.patientIds());
                audit.attempt(event, () -> {
                    new StudyDownload(client, listing, empty.path(), disk)
                            .fetchWhole(study, one -> series.contains(one.uid()), Progress.NONE);
                    return listing;
                });
            });
            return ApiResponse.json(201, new UploadsApi.UploadView(upload.id(), upload.name()));
        } finally {
            running.release();
        }
    }

    private static void requireAll(Set<String> series, StudyListing listing) throws BadInputException {
        if (!listing.series().stream()
                .map(PacsSeries::uid)
                .collect(Collectors.toSet())
                .containsAll(series)) {
            throw new BadInputException(
                    ProblemCode.STUDY_NOT_FOUND,
                    "the PACS does not have all of those series",
                    "look at the study again");
        }
    }
}
