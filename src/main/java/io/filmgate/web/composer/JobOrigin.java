package io.filmgate.web.composer;

import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.Input;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** A held or a done job. One that has sent nothing takes the new plan itself; any other gives its files to a new job. */
final class JobOrigin implements Origin {
    private final Home home;
    private final Function<Actor, JobAdminService> adminAs;
    private final JobFolder job;
    private final Receipt receipt;
    private final JobRecord record;
    private final boolean inPlace;
    private final int approvedSheets;
    private final JobSpec spec;
    private final List<Input> inputs;

    JobOrigin(Home home, Function<Actor, JobAdminService> adminAs, JobFolder job, JobDraft folder) throws IOException {
        this.home = home;
        this.adminAs = adminAs;
        this.job = job;
        this.receipt = job.receipt();
        this.record = job.record();
        requireComposable(job);
        int approved = job.journal().approvedSheets();
        this.inPlace = receipt.awaitsApproval() && !job.journal().hasBegun();
        this.approvedSheets = inPlace ? approved : 0;
        this.spec = inPlace
                ? record.spec()
                : asNewJob(identified(record.spec()), approved > 0 || receipt.is(JobState.DONE));
        this.inputs = folder.keepInputs(spec, job.inputs(record.spec()));
    }

    @Override
    public List<Input> inputs() {
        return inputs;
    }

    /** A job that was moved is composed for the printer that it is on. */
    @Override
    public JobSpec spec() {
        return home.config().find(record.printer()).isPresent() ? withPrinter(record.printer()) : spec;
    }

    @Override
    public Optional<Receipt> job() {
        return Optional.of(receipt);
    }

    @Override
    public JobSpec specFor(String printer, String preset) throws IOException {
        if (!printer.isEmpty() && preset.equals(spec.destination().preset()) && !preset.isEmpty()) {
            return withPrinter(home.config().printer(printer).name());
        }
        return spec.with(home.config().destination(printer.isEmpty() ? preset : printer, preset));
    }

    @Override
    public Optional<FilmPlan> plan() {
        return Optional.ofNullable(spec.composed()).or(() -> Optional.ofNullable(record.plan()));
    }

    @Override
    public FilmPlan limited(FilmPlan plan) {
        return inPlace ? record.keepingLimit(plan) : plan;
    }

    @Override
    public int approvedSheets() {
        return approvedSheets;
    }

    @Override
    public boolean resends() {
        return receipt.is(JobState.HELD) && !inPlace;
    }

    @Override
    public Receipt print(JobSpec asked, FilmPlan plan, String key, Actor actor) throws IOException {
        JobAdminService admin =
                adminAs.apply(actor).ifUnchanged(new JobAdminService.Seen(receipt.state(), receipt.finishedAt()));
        // A pool stays the job's destination, so that it can still fail over.
        Destination sentTo =
                asked.destination().preset().equals(spec.destination().preset())
                                && spec.destination().printers().contains(plan.printer())
                        ? spec.destination()
                        : asked.destination();
        if (inPlace) {
            return admin.compose(receipt.id(), sentTo, plan);
        }
        // Like a reprint, it needs no second release.
        JobOptions atOnce = JobOptions.of(Map.of(OptionTable.RELEASE.keyword(), "off"), "");
        JobSpec anew = asked.asking(asked.name(), sentTo, asked.options().then(atOnce), key)
                .withComposed(plan.withOptions(plan.options().then(atOnce)));
        // The patient may have been corrected while the draft was open.
        return admin.composeAnew(receipt.id(), identified(anew));
    }

    /** With any patient whom the job was given after it came, in place of the one whom its options name. */
    private JobSpec identified(JobSpec asked) throws IOException {
        JobSubject found = job.identifiedSpec(record).subject();
        if (found.equals(record.spec().subject())) {
            return asked;
        }
        Predicate<Option<?>> kept = option -> option.scope() != Option.Scope.SUBJECT;
        FilmPlan plan = asked.composed();
        return asked.with(asked.kind(), found)
                .with(asked.options().only(kept))
                .withComposed(
                        plan == null ? null : plan.withOptions(plan.options().only(kept)));
    }

    /** With its preset as it was when the job came, unless that only held another printer's defaults. */
    private JobSpec withPrinter(String printer) {
        Destination own = spec.destination();
        boolean defaults =
                home.config().find(own.preset()).isPresent() && !own.preset().equals(printer);
        return spec.with(
                defaults
                        ? Destination.of(printer)
                        : new Destination(printer, List.of(printer), own.preset(), own.options()));
    }

    private JobSpec asNewJob(JobSpec earlier, boolean approved) {
        return earlier.with(earlier.options().only(option -> option.scope() != Option.Scope.ORDER))
                .from(earlier.sender(), approved ? null : earlier.hold(), List.of("composed from job " + receipt.id()))
                .withOrder(null);
    }

    private void requireComposable(JobFolder job) throws BadInputException {
        if (!receipt.is(JobState.HELD) && !receipt.is(JobState.DONE)) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE,
                    "the job is " + receipt.state() + ", and the composer is for jobs that are held or done");
        }
        if (record.spec().kind() != JobSpec.Kind.FILE
                || !Files.exists(job.inputs(record.spec()).get(0).path())) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE,
                    "the job has only its films, and not the images that they were made of",
                    "compose the job that had the images, or send the study itself");
        }
    }
}
