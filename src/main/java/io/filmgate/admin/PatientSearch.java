package io.filmgate.admin;

import io.filmgate.admin.JobQueryService.Codes;
import io.filmgate.admin.JobQueryService.Match;
import io.filmgate.admin.JobQueryService.Page;
import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.text.SearchText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the patients that a desk asks for, each with all of their jobs. A part of an ID or accession finds nobody. */
public record PatientSearch(JobQueryService jobs) {
    private static final int MOST_PATIENTS = 15;
    private static final int MOST_MATCHES = 50;
    private static final int MOST_OF_ONE_ID = 500;
    private static final Set<JobState> WAITING = Set.of(JobState.AWAITING_RELEASE);

    /**
     * @param patients those with a job that awaits release come first
     * @param others matching jobs that await release, and have several patients or none
     * @param exact the text is an ID or an accession number of these
     * @param more further jobs match, so further patients may
     */
    public record Found(List<PatientJobs> patients, List<Receipt> others, boolean exact, boolean more) {}

    public Found find(String text) throws IOException {
        if (SearchText.words(text).isEmpty()) {
            return new Found(List.of(), List.of(), false, false);
        }
        Page identified = list(Set.of(), text, Match.IDENTIFIER, MOST_OF_ONE_ID);
        boolean exact = !identified.jobs().isEmpty();
        // The waiting jobs are asked for apart, so that newer jobs of namesakes cannot crowd them out.
        List<Page> pages = exact
                ? List.of(identified)
                : List.of(
                        list(WAITING, text, Match.PATIENT_NAME, MOST_MATCHES),
                        list(Set.of(), text, Match.PATIENT_NAME, MOST_MATCHES));
        List<Receipt> matches =
                pages.stream().flatMap(page -> page.jobs().stream()).distinct().toList();
        // Each patient costs a further search.
        List<String> first = matches.stream()
                .map(PatientSearch::identifierOf)
                .distinct()
                .limit(MOST_PATIENTS)
                .toList();
        List<Receipt> shown = matches.stream()
                .filter(job -> first.contains(identifierOf(job)))
                .toList();
        List<Receipt> others = Stream.concat(
                        matches.stream()
                                .filter(job ->
                                        job.is(JobState.AWAITING_RELEASE) && PatientJobs.hasSeveralPatients(job)),
                        list(WAITING, text, Match.ANY_FIELD, MOST_MATCHES).jobs().stream()
                                .filter(job -> namesNobody(job) && !matches.contains(job)))
                .toList();
        return new Found(
                patientsOf(shown),
                others,
                exact,
                shown.size() < matches.size()
                        || pages.stream().anyMatch(page -> !page.next().isEmpty()));
    }

    /** The patient of that job. Fails with {@code unknown-job}. */
    public Found of(String job) throws IOException {
        return new Found(patientsOf(List.of(jobs.show(job))), List.of(), true, false);
    }

    private List<PatientJobs> patientsOf(List<Receipt> matches) throws IOException {
        List<String> identifiers = matches.stream()
                .filter(job -> !PatientJobs.hasSeveralPatients(job))
                .map(PatientSearch::identifierOf)
                .filter(identifier -> !identifier.isEmpty())
                .distinct()
                .toList();
        Map<String, Receipt> related = new LinkedHashMap<>();
        matches.forEach(job -> related.put(job.id(), job));
        for (String identifier : identifiers) {
            list(Set.of(), identifier, Match.IDENTIFIER, MOST_OF_ONE_ID)
                    .jobs()
                    .forEach(job -> related.put(job.id(), job));
        }
        List<Receipt> usable = new ArrayList<>(related.values());
        usable.removeIf(
                job -> PatientJobs.hasSeveralPatients(job) || job.details().testFilm());
        List<String> matched = matches.stream().map(Receipt::id).toList();
        return PatientJobs.group(usable).stream()
                .filter(patient -> patient.jobs().stream().anyMatch(job -> matched.contains(job.id())))
                .sorted(Comparator.comparing(
                        patient -> patient.jobs().stream().noneMatch(job -> job.is(JobState.AWAITING_RELEASE))))
                .toList();
    }

    private static String identifierOf(Receipt job) {
        return job.details().patientId().isEmpty()
                ? job.details().accession()
                : job.details().patientId();
    }

    private static boolean namesNobody(Receipt job) {
        return job.details().patientId().isEmpty()
                && job.details().patientName().isEmpty();
    }

    private Page list(Set<JobState> states, String text, Match match, int limit) throws IOException {
        return jobs.list(new Query(states, "", Codes.ANY, text, DayRange.ALL, "", limit, match));
    }
}
