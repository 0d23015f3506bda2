package io.filmgate.scp;

import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** What stands behind the print SCP for one association: the virtual printer, or the queue. */
public interface PrintBackend {
    /**
     * What N-GET reports (PS3.3 §C.13.9).
     *
     * @param status NORMAL, WARNING or FAILURE
     */
    record Condition(String name, String model, String status, String info) {}

    PrintRules rules();

    Condition status();

    /**
     * Returns once the films are on disk. Their images last only until then.
     *
     * @throws IOException if none was taken, so that the sender may try again
     */
    PrintJobStatus print(PrintJob job) throws DimseStatusException, IOException;

    /** How a job that outlasted its N-ACTION stands now. Empty if there is no such job of this sender. */
    default Optional<PrintJobStatus> printJob(String uid) throws IOException {
        return Optional.empty();
    }

    /** The sender has shown that it got the answer to every N-ACTION so far. It still waits to hear how the {@code awaited} jobs end. */
    default void answersReceived(Set<String> awaited) {}
}
