package io.filmgate.access.audit;

import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.ProblemCode;
import java.util.Optional;

/** The events of a job's own life. Both name whoever submitted it. */
public final class JobAuditEvents {
    private JobAuditEvents() {}

    public static AuditEvent arrival(Actor submitter, Receipt job) {
        AuditEvent event = AuditEvent.of(submitter, "submit", job);
        if (job.is(JobState.FAILED)) {
            return event.refused(job.code());
        }
        if (job.is(JobState.AWAITING_RELEASE)) {
            return event.detail("awaits release");
        }
        return event.detail(
                job.is(JobState.HELD) ? "held as " + job.code() : job.details().testFilm() ? "test film" : "");
    }

    /** For a job that has ended or is leaving its printer. Empty unless a film was sent, or the printer refused one. */
    public static Optional<AuditEvent> print(Actor submitter, Receipt job) {
        boolean inDoubt = !job.details().filmsInDoubt().isEmpty();
        boolean refused = job.attempts() > 0 && job.is(JobState.FAILED) && !job.has(ProblemCode.CANCELLED);
        if (job.filmsAccepted() == 0 && !inDoubt && !refused) {
            return Optional.empty();
        }
        int copies = job.details().copies();
        AuditEvent event = AuditEvent.of(submitter, "print", job)
                .detail(job.filmsAccepted() + " of " + job.films() + (job.films() == 1 ? " film" : " films")
                        + (copies > 1 ? ", " + copies + " copies" : "")
                        + (inDoubt
                                ? "; " + FilmNumbers.inWords(job.details().filmsInDoubt()) + " may have printed"
                                : ""));
        return Optional.of(job.is(JobState.DONE) || job.is(JobState.QUEUED) ? event : event.refused(job.code()));
    }
}
