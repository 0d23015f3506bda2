package io.filmgate.access.audit;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * Something to record. Only {@code patientIds} may hold patient data, and the log hashes them.
 *
 * @param action a stable word, as docs/audit.md lists them
 * @param subject what was acted on, such as a job's ID, or a printer's or a user's name
 * @param code why it was refused or failed; empty if it succeeded
 * @param printer where films went or were to go
 */
public record AuditEvent(
        Actor actor,
        String action,
        String subject,
        String code,
        String printer,
        String detail,
        List<String> patientIds) {

    public static AuditEvent of(Actor actor, String action, String subject) {
        return new AuditEvent(actor, action, subject, "", "", "", List.of());
    }

    /** About a job, with its printer and its patients. The printer of refused input may be any folder's name, and is left out. */
    public static AuditEvent of(Actor actor, String action, Receipt job) {
        return of(actor, action, job.id())
                .printer(job.is(JobState.FAILED) && job.films() == 0 ? "" : job.printer())
                .patients(job.details().patientId());
    }

    public AuditEvent refused(ProblemCode why) {
        return refused(why.word());
    }

    /** With a receipt's code, which a route may have chosen. */
    public AuditEvent refused(String why) {
        return new AuditEvent(actor, action, subject, why, printer, detail, patientIds);
    }

    public AuditEvent printer(String name) {
        return new AuditEvent(actor, action, subject, code, name, detail, patientIds);
    }

    public AuditEvent detail(String text) {
        return new AuditEvent(actor, action, subject, code, printer, text, patientIds);
    }

    /** {@code joinedIds} is as a receipt gives them. */
    public AuditEvent patients(String joinedIds) {
        return new AuditEvent(actor, action, subject, code, printer, detail, JobSubject.split(joinedIds));
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return String.join(" ", actor.origin(), actor.user(), action, subject, code)
                .strip();
    }
}
