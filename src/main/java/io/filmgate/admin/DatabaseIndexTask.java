package io.filmgate.admin;

import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.health.HealthRegistry;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.time.Duration;

/** Indexes the database folder in the background, and reports it while it is out of reach. */
public final class DatabaseIndexTask implements PollingThread.PollTask {
    private static final String SUBJECT = "the database";

    private final TimeLimitedDatabase database;
    private final HealthRegistry health;

    public DatabaseIndexTask(TimeLimitedDatabase database, HealthRegistry health) {
        this.database = database;
        this.health = health;
    }

    @Override
    public Duration run() {
        try {
            boolean more = database.ask(DicomFolderIndex::indexSome);
            health.clear(SUBJECT);
            return more ? Duration.ofMillis(2) : PollingThread.SECOND;
        } catch (IOException outage) {
            health.report(SUBJECT, ErrorMessages.cause(outage));
            return PollingThread.SECOND;
        }
    }
}
