package io.filmgate.admin;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.film.Patient;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.Receipt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The jobs of one person, newest first. Where it is in doubt whether two jobs are one person's, they are kept apart. */
public record PatientJobs(String patientName, String patientId, String issuer, String birthDate, List<Receipt> jobs) {
    /** What a job says of its patient. */
    private record Identity(Patient patient, List<String> accessions) {
        static Identity of(Receipt job) {
            JobDetails about = job.details();
            return new Identity(
                    new Patient(about.patientId(), about.issuer(), about.patientName(), about.birthDate()),
                    JobSubject.split(about.accession()));
        }

        boolean conflictsWith(Identity other) {
            return NamedPatient.twoAmong(List.of(patient, other.patient)).isPresent();
        }

        /** An ID that lacks the other's issuer may be another issuer's, so something else must agree too. A name alone never does. */
        boolean isSameAs(Identity other) {
            if (conflictsWith(other)) {
                return false;
            }
            boolean oneStudy = !Collections.disjoint(accessions, other.accessions);
            if (patient.id().isEmpty()) {
                return oneStudy && bothHave(other, Patient::name);
            }
            return patient.issuer().equalsIgnoreCase(other.patient.issuer())
                    || oneStudy
                    || bothHave(other, Patient::name)
                    || bothHave(other, Patient::birthDate);
        }

        private boolean bothHave(Identity other, Function<Patient, String> value) {
            return !value.apply(patient).isEmpty()
                    && !value.apply(other.patient).isEmpty();
        }
    }

    static boolean hasSeveralPatients(Receipt job) {
        JobDetails about = job.details();
        return Stream.of(about.patientName(), about.patientId(), about.issuer(), about.birthDate())
                .anyMatch(values -> JobSubject.split(values).size() > 1);
    }

    /** For jobs of one patient each. It must be given all the jobs that have one of their IDs, or it may miss a conflict. */
    static List<PatientJobs> group(List<Receipt> jobs) {
        Map<String, List<Receipt>> byId = new LinkedHashMap<>();
        jobs.forEach(job -> byId.computeIfAbsent(job.details().patientId(), first -> new ArrayList<>())
                .add(job));
        return byId.values().stream()
                .flatMap(sameId -> split(sameId).stream())
                .map(PatientJobs::of)
                .toList();
    }

    private static List<List<Receipt>> split(List<Receipt> sameId) {
        List<Patient> all = sameId.stream()
                .map(job -> Identity.of(job).patient())
                .distinct()
                .toList();
        List<List<Receipt>> groups = new ArrayList<>();
        List<List<Receipt>> open = new ArrayList<>();
        for (Receipt job : sameId) {
            Identity who = Identity.of(job);
            List<Receipt> group = new ArrayList<>(List.of(job));
            if (who.patient().id().isEmpty() || !fitsSeveral(who.patient(), all)) {
                for (List<Receipt> other : List.copyOf(open)) {
                    if (belongTogether(group, other)) {
                        open.remove(other);
                        group.addAll(other);
                    }
                }
                open.add(group);
            } else {
                groups.add(group);
            }
        }
        groups.addAll(0, open);
        return groups;
    }

    /** Whether it says so little that it could be either of two people. */
    private static boolean fitsSeveral(Patient who, List<Patient> all) {
        return NamedPatient.twoAmong(all.stream()
                        .filter(other ->
                                NamedPatient.twoAmong(List.of(who, other)).isEmpty())
                        .toList())
                .isPresent();
    }

    private static boolean belongTogether(List<Receipt> some, List<Receipt> others) {
        List<Identity> theirs = others.stream().map(Identity::of).distinct().toList();
        List<Identity> ours = some.stream().map(Identity::of).distinct().toList();
        return ours.stream().anyMatch(one -> theirs.stream().anyMatch(one::isSameAs))
                && ours.stream().noneMatch(one -> theirs.stream().anyMatch(one::conflictsWith));
    }

    private static PatientJobs of(List<Receipt> jobs) {
        return new PatientJobs(
                fullest(jobs, JobDetails::patientName),
                fullest(jobs, JobDetails::patientId),
                fullest(jobs, JobDetails::issuer),
                fullest(jobs, JobDetails::birthDate),
                jobs.stream()
                        .sorted(Comparator.comparing(Receipt::id).reversed())
                        .toList());
    }

    private static String fullest(List<Receipt> jobs, Function<JobDetails, String> value) {
        return jobs.stream()
                .map(Receipt::details)
                .map(value)
                .max(Comparator.comparing(String::length))
                .orElse("");
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return jobs.size() + " jobs of a patient";
    }
}
