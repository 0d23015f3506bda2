package io.filmgate.web;

import io.filmgate.intake.AddressedJob;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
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
    /** @param version counts the previews, so that a caller acts only on the one that it has seen */
    record Preview(int version, JobRequest request, AddressedJob made) {}

    private final JobDraft draft;
    private final String name;
    private final Path file;
    private @Nullable Preview preview;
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

    void receive(InputStream content, long maxBytes) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            BoundedCopy.copy(content, out, maxBytes, "the upload");
        }
    }

    /** Its films take the place of the last preview's, even if that fails. */
    synchronized Preview compose(JobSubmitter submitter, JobRequest request) throws IOException {
        requireKept();
        preview = null;
        preview = new Preview(++versions, request, submitter.preview(request, file, draft));
        return preview;
    }

    synchronized Preview preview(int version) throws HttpError {
        requireKept();
        if (preview == null || preview.version() != version) {
            throw new HttpError(409, ProblemCode.PREVIEW_CHANGED, "that is not the latest preview", "make it again");
        }
        return preview;
    }

    synchronized ApiResponse picture(FilmPictures pictures, ApiRequest request, int version) throws IOException {
        AddressedJob made = preview(version).made();
        return pictures.answer(
                request, () -> pictures.pages(made.job(), made.origin().printer()));
    }

    /** It goes the way of any other upload, so that the rules in the routes hold for it too. */
    synchronized Submitted print(UploadHandler handler, int version) throws IOException {
        JobRequest request = preview(version).request();
        try (InputStream content = Files.newInputStream(file)) {
            return handler.submit(request, content, Long.MAX_VALUE);
        }
    }

    synchronized void delete() {
        deleted = true;
        draft.close();
    }

    private void requireKept() throws HttpError {
        if (deleted) {
            throw unknown();
        }
    }
}
