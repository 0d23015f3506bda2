package io.filmgate.identify;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.config.Home;
import io.filmgate.events.Event;
import io.filmgate.film.Patient;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.pacs.PacsClients;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.Identification;
import io.filmgate.queue.IdentityRecord;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives a job its patient, from any process. No film changes. */
public record IdentityService(Home home, JobStore store, JobQueryService jobs, PacsClients pacs) {
    /** The options that say who it is. */
    public static final List<String> KEYWORDS = List.of("patientid", "patientname", "issuer", "birthdate", "accession");

    interface Change {
        void make(JobFolder job, Receipt before) throws IOException;
    }

    /**
     * @param typed by {@link #KEYWORDS}. With no name, the ID and the accession must be those of a study or an order
     * @param replaces the patient ID that the job has now, so that nobody overwrites what they have not seen
     */
    public Receipt identify(String id, Map<String, String> typed, String replaces, Actor actor) throws IOException {
        return decide(id, actor, () -> {
            JobOptions options = JobOptions.of(typed, "").checked();
            Patient patient = NamedPatient.of(options).patient();
            String accession = options.get(OptionTable.ACCESSION).orElse("");
            if (patient.id().isEmpty() || patient.name().isEmpty() && accession.isEmpty()) {
                throw new BadInputException(
                        ProblemCode.BAD_REQUEST,
                        "an ID alone, or a name alone, is too easily wrong",
                        "give patientid, with patientname or accession");
            }
            String name = patient.name().contains("^")
                    ? patient.name()
                    : patient.name().replaceFirst(" *, *", "^");
            set(
                    id,
                    name.isEmpty()
                            ? lookUp(patient, accession)
                            : new Patient(patient.id(), patient.issuer(), name, patient.birthDate()),
                    accession,
                    replaces,
                    actor);
        });
    }

    /** Takes a wrong patient off a job. Reading never gives it another. */
    public Receipt clear(String id, String replaces, Actor actor) throws IOException {
        return decide(id, actor, () -> set(id, Patient.NOBODY, "", replaces, actor));
    }

    /** Makes the change under the job's lock. */
    void change(String id, Change change) throws IOException {
        jobs.folder(id);
        try (HomeLocks.Lease unused =
                store.locks().awaitJob(id, 3).orElseThrow(() -> wrongState("the job is being printed", "try again"))) {
            JobFolder job = jobs.folder(id);
            if (job.state() == JobState.QUEUED && Files.exists(job.receiptFile())) {
                throw wrongState("the job is on its way to the outbox", "try again");
            }
            change.make(job, job.receipt());
        }
    }

    /** The caller holds the job's lock. The event tells a gateway in another process. */
    void write(JobFolder job, IdentityRecord found) throws IOException {
        job.noteIdentity(found);
        jobs.forget(job.id());
        if (job.storedReceipt().isPresent()) {
            store.eventLog().append(Event.IDENTIFIED, job.id(), job.receiptFile());
        }
    }

    PacsAndOrders openDirectory() {
        return new PacsAndOrders(home.config(), pacs, jobs);
    }

    /** The audit names both patients, so that a search for either finds the change. */
    private Receipt decide(String id, Actor actor, FileOperations.IoAction work) throws IOException {
        Receipt before = jobs.show(id);
        String earlier = before.details().patientId();
        AuditEvent event = AuditEvent.of(actor, "identify", before).printer("");
        return store.audit()
                .attempt(
                        event,
                        () -> {
                            work.run();
                            return jobs.show(id);
                        },
                        after -> event.patients(JobSubject.joined(
                                        Stream.of(earlier, after.details().patientId())))
                                .detail(
                                        earlier.isEmpty()
                                                ? ""
                                                : after.details().patientId().isEmpty()
                                                        ? "patient removed"
                                                        : "patient replaced"));
    }

    private void set(String id, Patient patient, String accession, String replaces, Actor actor) throws IOException {
        change(id, (job, before) -> {
            Identification known = before.details().identity();
            if (!before.takesIdentity()) {
                throw wrongState("the job has no films of a patient", "");
            }
            if (!before.details().patientId().isEmpty()
                    && List.of("", Identification.IMAGE, Identification.ORDER).contains(known.source())) {
                throw wrongState(
                        "the job's own images or order name its patient",
                        "correct them where they came from, and send the job again");
            }
            if (!before.details().patientId().equals(replaces)) {
                throw new BadInputException(
                        ProblemCode.JOB_CHANGED,
                        replaces.isEmpty()
                                ? "the job has a patient already"
                                : "the job's patient is not the one to be replaced",
                        "look at the job, and name its patient's ID as the one that this replaces");
            }
            write(
                    job,
                    IdentityRecord.of(
                            patient,
                            accession,
                            new Identification(Identification.PERSON, actor.user(), store.now(), "", known.words())));
        });
    }

    private Patient lookUp(Patient typed, String accession) throws IOException {
        try (PacsAndOrders directory = openDirectory()) {
            List<Patient> found =
                    Patient.named(directory.withAccession(accession).stream().map(StudyDirectory.Entry::patient));
            if (found.size() != 1 || new NamedPatient(typed).differsFrom(found.get(0), true)) {
                throw new BadInputException(
                        ProblemCode.BAD_REQUEST,
                        "no study or order has that accession under that patient alone",
                        "check both numbers, or give patientname too");
            }
            return found.get(0);
        }
    }

    private static BadInputException wrongState(String cause, String remedy) {
        return new BadInputException(ProblemCode.WRONG_STATE, cause, remedy);
    }
}
