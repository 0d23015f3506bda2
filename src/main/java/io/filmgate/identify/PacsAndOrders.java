package io.filmgate.identify;

import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.config.PrintersConfig;
import io.filmgate.film.Patient;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.pacs.PacsStudy;
import io.filmgate.pacs.StudyQuery;
import io.filmgate.queue.Identification;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobState;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Asks every PACS, and looks at the orders that the gateway has. */
final class PacsAndOrders implements StudyDirectory, AutoCloseable {
    private static final int MOST_ORDERS = 200;

    private final List<PacsClient> archives;
    private final JobQueryService jobs;

    PacsAndOrders(PrintersConfig config, PacsClients clients, JobQueryService jobs) {
        this.archives = config.pacsProfiles().stream()
                .map(pacs -> clients.open(pacs.impatient()))
                .toList();
        this.jobs = jobs;
    }

    /** An order adds nothing to a study of the same patient, whose name it may spell in another way. */
    @Override
    public List<Entry> withAccession(String accession) throws IOException {
        List<Entry> found = new ArrayList<>();
        for (PacsStudy study : find(StudyQuery.byAccession(accession))) {
            found.add(new Entry(study.patient(), accession, study.date(), study.time()));
        }
        for (JobDetails order : orders(accession)) {
            NamedPatient named = new NamedPatient(
                    new Patient(order.patientId(), order.issuer(), order.patientName(), order.birthDate()));
            if (order.accession().equals(accession)
                    && JobSubject.split(order.patientId()).size() == 1
                    && found.stream().allMatch(known -> named.differsFrom(known.patient(), true))) {
                found.add(new Entry(named.patient(), accession, "", ""));
            }
        }
        return found;
    }

    @Override
    public boolean hasPatient(String id) throws IOException {
        return orders(id).stream().anyMatch(order -> order.patientId().equals(id))
                || !find(new StudyQuery("", "", id, "", Optional.empty(), Optional.empty(), 1))
                        .isEmpty();
    }

    @Override
    public void close() {
        archives.forEach(PacsClient::close);
    }

    private List<PacsStudy> find(StudyQuery query) throws IOException {
        List<PacsStudy> found = new ArrayList<>();
        for (PacsClient pacs : archives) {
            found.addAll(pacs.findStudies(query));
        }
        return found;
    }

    /** An order that was cancelled or contradicted may have been for the wrong patient. */
    private List<JobDetails> orders(String word) throws IOException {
        return jobs
                .list(new JobQueryService.Query(Set.of(), "", word, "", MOST_ORDERS).withIdentity(Identification.ORDER))
                .jobs()
                .stream()
                .filter(job -> !job.is(JobState.FAILED) && !job.has(ProblemCode.PATIENT_MISMATCH))
                .map(job -> job.details())
                .toList();
    }
}
