package io.filmgate.intake;

import java.io.IOException;
import java.io.InputStream;

/** Takes a file that was sent over HTTP through the routes. */
public record UploadHandler(JobSubmitter submitter, IntakeRoute route) {
    /** Bad content makes a failed job. It throws if nothing was kept, as for {@code too-large} or {@code discarded}. */
    public Submitted submit(JobRequest request, InputStream content, long maxBytes) throws IOException {
        return submit(submitter.begin(request, content, maxBytes));
    }

    /** The same for a transaction that is open. It is closed afterwards. */
    public Submitted submit(IntakeTransaction transaction) throws IOException {
        try (transaction) {
            return route.run(transaction).orElseThrow(transaction::discarded);
        }
    }
}
