package io.filmgate.intake;

import java.io.IOException;
import java.io.InputStream;

/** Takes a file that was sent over HTTP into the queue. */
public interface UploadHandler {
    /** Bad content makes a failed job. It throws if nothing was kept, as for {@code too-large} or {@code discarded}. */
    Submitted submit(JobRequest request, InputStream content, long maxBytes) throws IOException;
}
