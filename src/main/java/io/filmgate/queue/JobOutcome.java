package io.filmgate.queue;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * The state that a job is in, and why.
 *
 * @param code a word, since a site's rule may reject a job with a code of its own
 */
public record JobOutcome(JobState state, String code, String cause, String remedy, String reason) {
    public JobOutcome(JobState state, String code, String cause, String remedy) {
        this(state, code, cause, remedy, Problem.message(cause, remedy));
    }

    /** The codes of jobs that are held with nothing sent. */
    public static final List<ProblemCode> APPROVAL_CODES = List.of(
            ProblemCode.NEEDS_APPROVAL,
            ProblemCode.PARTIAL_STUDY,
            ProblemCode.POSSIBLE_DUPLICATE,
            ProblemCode.MIXED_PATIENTS,
            ProblemCode.PATIENT_MISMATCH,
            ProblemCode.IMAGE_REJECTED);

    public static final JobOutcome PRINTED = of(JobState.DONE, new Problem(ProblemCode.PRINTED, ""));

    static final JobOutcome AWAITING_RELEASE = new JobOutcome(JobState.AWAITING_RELEASE, "", "", "");

    /** For a queued job that waits for nothing but its turn. */
    static final JobOutcome QUEUED = new JobOutcome(JobState.QUEUED, "", "", "");

    public static JobOutcome of(JobState state, Problem problem) {
        return new JobOutcome(state, problem.code().word(), problem.cause(), problem.remedy(), problem.message());
    }

    public static JobOutcome failed(Problem problem) {
        return of(JobState.FAILED, problem);
    }

    public static JobOutcome failed(BadInputException bad) {
        return failed(bad.problem());
    }
}
