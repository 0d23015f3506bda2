package io.filmgate.web;

import io.filmgate.queue.JobStore;
import io.filmgate.support.TimeSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/** The uploads that wait to be printed. */
final class UploadStore implements Closeable {
    static final int MOST_UPLOADS = 8;
    static final Duration KEPT_UNUSED = Duration.ofMinutes(30);

    private final JobStore store;
    private final ExpiringStore<Upload> uploads;

    UploadStore(JobStore store, TimeSource clock) {
        this.store = store;
        this.uploads = new ExpiringStore<>("uploads", clock, MOST_UPLOADS, KEPT_UNUSED, Upload::delete);
    }

    /** Gives an upload its content. */
    interface Source {
        void fill(Upload upload) throws IOException;
    }

    Upload add(String owner, String name, InputStream content, long maxBytes) throws IOException {
        return add(owner, name, upload -> upload.receive(content, maxBytes));
    }

    Upload add(String owner, String name, Source source) throws IOException {
        Upload upload = new Upload(store.draft(store.newId()), name);
        try {
            source.fill(upload);
        } catch (IOException | RuntimeException failed) {
            upload.delete();
            throw failed;
        }
        uploads.add(owner, upload.id(), upload);
        return upload;
    }

    Upload get(String owner, String id) throws HttpError {
        return uploads.find(owner, id).orElseThrow(Upload::unknown);
    }

    void delete(String id) {
        uploads.delete(id);
    }

    @Override
    public void close() {
        uploads.close();
    }
}
