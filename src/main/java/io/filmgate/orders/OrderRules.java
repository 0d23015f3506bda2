package io.filmgate.orders;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.config.Destination;
import io.filmgate.intake.Classification;
import io.filmgate.intake.IntakeInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.UploadHandler;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.JobOutcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** Takes an order through the site's rules a second time, now that they can see what its images are. */
public record OrderRules(UploadHandler intake) {
    /** A rule has rejected or discarded the order, perhaps with a code of its own. */
    static final class RefusedException extends Exception {
        private static final long serialVersionUID = 1;
        private final transient JobOutcome outcome;

        RefusedException(JobOutcome outcome) {
            this.outcome = outcome;
        }

        JobOutcome outcome() {
            return outcome;
        }
    }

    /** The rules start from the order as it came, so that one for images of no known kind leaves no trace. */
    JobSpec apply(String id, JobSpec spec, Path study, Classification found) throws IOException, RefusedException {
        Order.Request request = Objects.requireNonNull(spec.order()).request();
        JobSpec asked = spec.asking(spec.name(), Destination.unknown(request.printer()), request.options(), spec.key())
                .with(JobSpec.Kind.FILE, found.subject());
        IntakeInput input = new IntakeInput(intake.submitter().store().draft(id), study, found);
        try (IntakeTransaction trial = intake.submitter().begin(asked, input)) {
            trial.beginTrial(spec.destination());
            intake.route().run(trial);
            JobSpec ruled = trial.triedOrder().orElseThrow(() -> new RefusedException(trial.refusal()));
            // Which study it is, and whose, was settled before the fetch.
            JobOptions options = ruled.options()
                    .only(option -> !option.scope().identifies())
                    .then(spec.options().only(option -> option.scope().identifies()));
            return spec.asking(ruled.name(), ruled.destination(), options, spec.key());
        }
    }
}
