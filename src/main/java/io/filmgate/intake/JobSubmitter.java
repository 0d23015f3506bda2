package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.Placer;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintJob;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The one way into the queue, for dropped files, messages, uploads, received films and commands. */
public record JobSubmitter(
        JobStore store, JobPlanner planner, ContentReader reader, JobCommitter committer, ProgressRegistry composing) {
    /** Draws films, such as a wedge, writing their images into an empty folder. */
    public interface Drawing {
        PrintJob draw(Path workFolder) throws IOException;
    }

    /** For an input that goes through the routes. Its draft now belongs to the transaction. */
    public IntakeTransaction begin(JobSpec asked, IntakeInput input) {
        return new IntakeTransaction(this, asked, input);
    }

    /** For a message or an upload, which is copied to disk. Past the limit it fails with {@code too-large}, and on a full disk as an outage. */
    public IntakeTransaction begin(JobRequest request, InputStream content, long maxBytes) throws IOException {
        return begin(request, input -> input.write(planner.disk().limit(content), input.path(), maxBytes));
    }

    /** For an upload that is on the queue's disk already. */
    public IntakeTransaction begin(JobRequest request, Path file) throws IOException {
        return begin(request, input -> input.draft.keepInput(file, request.name()));
    }

    /** For an order that came with no file. */
    public IntakeTransaction beginOrder(JobRequest request, Placer placer, Map<String, String> headers)
            throws IOException {
        JobDraft draft = store.draft(store.newId());
        try {
            JobSpec spec = specOf(request);
            Order.Request asked = new Order.Request(spec.destination().name(), request.preset(), spec.options());
            return begin(
                    spec.with(JobSpec.Kind.ORDER, spec.subject())
                            .withOrder(new Order(placer, headers, asked, true, "", store.now())),
                    IntakeInput.ofOrder(request, placer, draft));
        } catch (IOException | RuntimeException | Error failed) {
            draft.close();
            throw failed;
        }
    }

    /** Queues the order of a command, which passes no rules. If that throws, nothing is queued. */
    public Receipt submitOrder(JobSpec asked) throws IOException {
        OrderTicket.check(asked, planner.home().config());
        Order.Request request = new Order.Request(asked.destination().name(), "", asked.options());
        JobSpec spec = asked.with(
                        JobSpec.Kind.ORDER, Classification.ORDER.subject().identifiedBy(asked.options()))
                .withOrder(Order.of(request, false, store.now()));
        try (JobDraft draft = store.draft(store.newId())) {
            return committer.commit(draft, () -> draft.queueOrder(spec)).receipt();
        }
    }

    /** Queues the files that a command names. If that throws, nothing is queued or kept, since the caller has the files. */
    public Receipt submit(JobSpec asked, Progress progress) throws IOException {
        List<Input> inputs = asked.inputs().stream()
                .map(name -> new Input(Path.of(name), name))
                .toList();
        Classification found = InputClassifier.classify(inputs);
        try (JobDraft draft = store.draft(store.newId())) {
            PlannedJob job = planner.plan(
                    asked.with(JobSpec.Kind.FILE, found.subject()),
                    new JobContent.Images(inputs),
                    new JobPlanner.Work(found.workload(), draft::workFolder, progress));
            draft.copyInputs(asked);
            return queue(draft, job);
        }
    }

    /** Queues films that a command draws for one printer, such as a wedge. No preset applies to them. */
    public Receipt submit(PrinterProfile printer, String name, Drawing drawing) throws IOException {
        return submit(printer, name, drawing, Actor.shell(), RequestKey.NONE).receipt();
    }

    /** The same for anyone, at most once for the key. Nothing is drawn for a repeat. */
    public Submitted submit(PrinterProfile printer, String name, Drawing drawing, Actor actor, RequestKey key)
            throws IOException {
        Destination sentTo = Destination.of(printer.name());
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILMS, name, sentTo)
                .asking(name, sentTo, JobOptions.NONE, key.key())
                .by(actor);
        try (JobDraft draft = store.draft(store.newId())) {
            return committer.commit(draft, key.key(), key::fingerprint, () -> {
                PrintJob films = InternalErrors.translate(
                        name, () -> planner.limits().run(WorkloadClass.SINGLE, () -> drawing.draw(draft.workFolder())));
                return draft.queue(planDrawn(draft, spec, new JobContent.Drawn(films, printer.name()), printer));
            });
        }
    }

    /** Queues those of a done job's films again, counted from 1, as a new job that needs no approval and no release. */
    public Receipt reprint(JobFolder job, PrinterProfile printer, List<Integer> films, Actor actor) throws IOException {
        JobRecord record = job.record();
        JobSpec earlier = job.identifiedSpec(record);
        boolean whole = films.size() == record.films();
        String what = whole ? "" : FilmNumbers.inWords(films) + " of ";
        JobOptions atOnce = JobOptions.of(Map.of(OptionTable.RELEASE.keyword(), "off"), "");
        JobSpec spec = earlier.asking(earlier.name(), earlier.destination(), atOnce, "")
                .with(
                        earlier.kind(),
                        whole ? earlier.subject() : earlier.subject().ofPart())
                .from(earlier.sender(), null, List.of("a reprint of " + what + "job " + job.id()))
                .by(actor)
                .withOrder(null)
                .withComposed(null);
        try (JobDraft draft = store.draft(store.newId())) {
            PrintJob chosen = job.load(record).only(Set.copyOf(films)::contains);
            return queue(draft, planDrawn(draft, spec, new JobContent.Drawn(chosen, record.printer()), printer));
        }
    }

    /** Queues the plan that a person has made of an earlier job's files, at most once for its key. The rules have seen those files. */
    public Submitted submitComposed(JobSpec spec, List<Input> files, PrinterProfile printer) throws IOException {
        try (JobDraft draft = store.draft(store.newId());
                ProgressRegistry.Entry progress = composing.open(draft.id(), spec.key(), printer.name(), spec.name())) {
            return committer.commit(draft, spec.key(), spec::key, () -> {
                List<Input> inputs = draft.keepInputs(spec, files);
                JobPlanner.Work work =
                        new JobPlanner.Work(InputClassifier.classify(inputs).workload(), draft::workFolder, progress);
                return draft.queue(planner.plan(spec, new JobContent.Images(inputs), printer, work));
            });
        }
    }

    private interface Receiver {
        void fill(IntakeInput input) throws IOException;
    }

    private IntakeTransaction begin(JobRequest request, Receiver receiver) throws IOException {
        JobDraft draft = store.draft(store.newId());
        try {
            IntakeInput input = IntakeInput.sent(request, draft);
            receiver.fill(input);
            return begin(specOf(request), input);
        } catch (IOException | RuntimeException | Error failed) {
            draft.close();
            throw failed;
        }
    }

    private JobSpec specOf(JobRequest request) {
        Stream<String> printers = planner.home().config().printers().stream().map(PrinterProfile::name);
        String sentTo = Stream.concat(Stream.of(request.printer(), request.preset()), printers)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        Destination unresolved = Destination.unknown(sentTo);
        return JobSpec.of(JobSpec.Kind.FILE, request.name(), unresolved)
                .asking(request.name(), unresolved, JobOptions.parse(request.options()), request.key())
                .by(request.submitter());
    }

    private PlannedJob planDrawn(JobDraft draft, JobSpec spec, JobContent.Drawn films, PrinterProfile printer)
            throws IOException {
        JobPlanner.Work work = new JobPlanner.Work(WorkloadClass.SLIGHT, draft::workFolder, Progress.NONE);
        return planner.plan(spec, films, printer, work);
    }

    private Receipt queue(JobDraft draft, PlannedJob job) throws IOException {
        return committer.commit(draft, () -> draft.queue(job)).receipt();
    }
}
