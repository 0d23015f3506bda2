package io.filmgate.access;

import java.util.Locale;

/** What an operation of the console or the API needs. A role is a set of these. */
public enum Permission {
    /** Needs no sign-in. */
    PUBLIC,
    /** Health in detail, and metrics. On loopback with no {@code filmgate.http.token} it needs no sign-in. */
    MONITOR,
    /** Any role: the pages themselves, and the choices that a job has. */
    SIGNED_IN,
    /** Submit jobs and orders, and preview uploads. */
    SUBMIT,
    /** See a job, its films and its trace. Without {@link #SEE_JOBS}, only one's own. */
    SEE_OWN_JOBS,
    /** Cancel a job. Without {@link #OPERATE}, only one's own. */
    CANCEL_OWN_JOBS,
    /** Find and view any job, waiting input or study. */
    SEE_JOBS,
    /** Identify and release any job, and reprint any that is done. */
    REPRINT,
    /** Arrange the films of an upload or of any job, and print them. */
    COMPOSE,
    /** Every other action on jobs, inputs and printers, and raising {@code maxfilms}. */
    OPERATE,
    /** Printers and their usage. */
    SEE_PRINTERS,
    /** Wedges, patterns, readings, calibrations and reports. */
    CALIBRATE,
    /** Users, tokens and the audit. */
    ADMINISTER;

    /** As the API spells it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
