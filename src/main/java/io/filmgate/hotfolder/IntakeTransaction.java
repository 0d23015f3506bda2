package io.filmgate.hotfolder;

import io.filmgate.film.PrintJob;
import io.filmgate.intake.HomeContext;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A claimed input on its way into a draft. Every ending first checks that nobody is still writing to it. */
final class IntakeTransaction {
    /** The input has to settle again, under its claim. */
    static final class StillChanging extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final HomeContext site;
    private final SettledInput drop;
    private final JobDraft draft;
    private boolean kept;
    private @Nullable JobRecord queued;

    IntakeTransaction(HomeContext site, SettledInput drop, JobDraft draft) {
        this.site = site;
        this.drop = drop;
        this.draft = draft;
    }

    Path path() {
        return drop.path();
    }

    String name() {
        return drop.name();
    }

    JobDraft draft() {
        return draft;
    }

    Optional<PrintJob> examinedJob() {
        return drop.finding.job();
    }

    void requireUnchanged() throws IOException {
        if (!InputFingerprint.of(path()).hasSameContent(drop.stamp)) {
            throw new StillChanging();
        }
    }

    void keepInput() throws IOException {
        if (!kept) {
            draft.keepInput(path(), name());
            kept = true;
        }
        requireUnchanged();
    }

    void queue(PrintJob job) throws IOException {
        keepInput();
        queued = draft.queue(origin(), job);
    }

    void setAside(Path folder) throws IOException {
        keepInput();
        draft.moveTo(folder, JobRecord.of(origin()));
    }

    void fail(BadInputException cause) throws IOException {
        keepInput();
        site.finished(draft.fail(origin(), JobOutcome.failed(cause)));
    }

    /** Call it once the draft has let go of the job's lock, so that the lane need not wait for that. */
    void tellLanes() {
        if (queued != null) {
            site.queued(draft.id(), queued);
        }
    }

    private JobOrigin origin() {
        return drop.inbox.origin(name());
    }
}
