package io.filmgate.intake;

import io.filmgate.compose.plan.JobSubject;

/** What an input is and whose, and how much work it takes. */
public record Classification(InputKind kind, WorkloadClass workload, JobSubject subject) {
    public static final Classification SPOOL_COMMAND = of(InputKind.SPOOL_COMMAND, WorkloadClass.SLIGHT);
    public static final Classification ORDER = of(InputKind.ORDER, WorkloadClass.SLIGHT);
    public static final Classification CURVE = of(InputKind.CURVE, WorkloadClass.SINGLE);
    public static final Classification UNKNOWN = of(InputKind.UNKNOWN, WorkloadClass.SINGLE);

    public Classification {
        subject = subject.withKind(kind.word());
    }

    public static Classification of(InputKind kind, WorkloadClass workload) {
        return new Classification(kind, workload, JobSubject.UNKNOWN);
    }
}
