package io.filmgate.queue;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.film.Patient;
import java.util.Objects;

/**
 * A job's {@code identity.json}: what was found out about its patient after it arrived. It is kept apart from
 * {@code job.json}, so that it changes no film, and no new plan undoes it.
 */
public record IdentityRecord(int format, Patient patient, String accession, Identification how) {
    static final int FORMAT = 1;

    /** A null can only come from a damaged file. */
    public IdentityRecord {
        Objects.requireNonNull(patient);
        Objects.requireNonNull(accession);
        Objects.requireNonNull(how);
    }

    public static IdentityRecord of(Patient patient, String accession, Identification how) {
        return new IdentityRecord(FORMAT, patient, accession, how);
    }

    /** With no source, it holds only words and a note. */
    JobSubject applyTo(JobSubject asked) {
        return how.source().isEmpty() ? asked : asked.identifiedAs(patient, accession, how.source());
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "IdentityRecord";
    }
}
