package io.filmgate.web;

import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.JobDraft;
import io.filmgate.support.BoundedCopy;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that is kept so that its films can be seen before they are printed. It lies in a draft that is never
 * committed, so that what a crash leaves is swept like any other draft.
 */
final class Upload {
    /**
     * @param version counts the previews, so that a caller acts only on the one that it has seen
     * @param transaction holds the films, and goes on to queue them
     */
    record Preview(int version, JobRequest request, PlannedJob job, IntakeTransaction transaction) {}

    record Printed(Submitted job, boolean asPreviewed) {}

    private final JobDraft draft;
    private final String name;
    private final Path file;
    private @Nullable Preview preview;
    private @Nullable Printed printed;
    private int versions;
    private boolean deleted;

    Upload(JobDraft draft, String name) {
        this.draft = draft;
        this.name = name;
        this.file = draft.inputPath(name);
    }

    static HttpError unknown() {
        return new HttpError(404, ProblemCode.UNKNOWN_UPLOAD, "this upload is no longer kept", "send it again");
    }

    String id() {
        return draft.id();
    }

    /** Its idempotency key, so that it makes one job however often it is printed. */
    String key() {
        return "upload-" + id();
    }

    String name() {
        return name;
    }

    /** Where its file or folder is. */
    Path path() {
        return file;
    }

    void receive(InputStream content, long maxBytes) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            BoundedCopy.copy(content, out, maxBytes, "the upload");
        }
    }

    /** Takes it through the site's rules as a preview. Its films take the place of the last preview's, even if that fails. */
    synchronized Preview compose(UploadHandler handler, JobRequest request) throws IOException {
        requireKept();
        dropPreview();
        IntakeTransaction transaction = handler.submitter().begin(request, file);
        try {
            transaction.beginPreview();
            handler.route().run(transaction);
            preview = new Preview(++versions, request, transaction.previewed(), transaction);
            return preview;
        } finally {
            if (preview == null) {
                transaction.close();
            }
        }
    }

    synchronized ApiResponse picture(FilmPictures pictures, ApiRequest request, int version) throws IOException {
        Preview seen = preview(version);
        if (!seen.transaction().isPreview()) {
            throw new HttpError(
                    409, ProblemCode.PREVIEW_CHANGED, "the upload has been sent to print", "look at its job");
        }
        return pictures.answer(request, folder -> seen.job());
    }

    /** The rules run again, for real. If they ask for the same job, its films are those of the preview. */
    synchronized Printed print(UploadHandler handler, int version) throws IOException {
        Preview seen = preview(version);
        IntakeTransaction transaction = seen.transaction().resume()
                ? seen.transaction()
                : handler.submitter().begin(seen.request(), file);
        Submitted job = handler.submit(transaction);
        printed = new Printed(
                job, job.repeat() && printed != null ? printed.asPreviewed() : transaction.hasPlanOf(seen.job()));
        return printed;
    }

    synchronized void delete() {
        deleted = true;
        dropPreview();
        draft.close();
    }

    private Preview preview(int version) throws HttpError {
        requireKept();
        if (preview == null || preview.version() != version) {
            throw new HttpError(409, ProblemCode.PREVIEW_CHANGED, "that is not the latest preview", "make it again");
        }
        return preview;
    }

    private void dropPreview() {
        if (preview != null) {
            preview.transaction().close();
        }
        preview = null;
    }

    private void requireKept() throws HttpError {
        if (deleted) {
            throw unknown();
        }
    }
}
