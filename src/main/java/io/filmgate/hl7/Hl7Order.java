package io.filmgate.hl7;

import io.filmgate.compose.plan.Placer;
import io.filmgate.options.JobOptions;
import java.util.List;
import java.util.Map;

/**
 * What one message asks for one placer number.
 *
 * @param studies one for each accession number, and each makes a job; none for a cancellation
 */
record Hl7Order(Control control, Placer placer, List<Study> studies) {
    /** ORC-1. */
    enum Control {
        NW,
        XO,
        CA
    }

    record Study(JobOptions options, Map<String, String> headers) {}

    /** The placer of the job for a study, counted from 0. The sender tells them apart, so that rules see the plain number. */
    Placer placer(int study) {
        return study == 0 ? placer : new Placer(placer.sender() + "\n" + study, placer.number());
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Hl7Order";
    }
}
