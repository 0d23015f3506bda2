package io.filmgate.admin;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.queue.Identification;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobId;
import io.filmgate.queue.Receipt;
import io.filmgate.text.SafeText;
import io.filmgate.text.SearchText;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which jobs a query matches, whatever their state. */
final class JobFilter {
    /** Two parts of a job's ID. A bare number is no part of one, or the accession 1231 would find all of 31 December. */
    private static final Pattern PART_OF_ID =
            Pattern.compile("\\d{8}-\\d{6}(?!\\d)|(?<!\\d)\\d{6}-(\\d{6}|[0-9a-f]{4})(?!\\w)");

    private static final Pattern DAY_OR_MONTH = Pattern.compile("\\d{4}-\\d\\d(-\\d{0,2})?");
    private static final int LONGEST_REASON = 400;

    /**
     * What is compared of one job.
     *
     * @param account whose job it is, as {@link Receipt#account} says
     * @param textWithIds the text before job IDs were taken out of it; empty if it had none
     * @param identity how its patient was found, or {@link Identification#NONE}
     * @param identifiers its patient IDs and accession numbers, as {@link #delimited} gives them
     */
    record Facts(
            String printer,
            String code,
            String account,
            boolean testFilm,
            long receivedSecond,
            String text,
            String textWithIds,
            String patientName,
            String identifiers,
            String identity) {
        static final Facts NONE = new Facts("", "", "", false, 0, "", "", "", "", "");

        static Facts of(Receipt job) {
            JobDetails details = job.details();
            String own = SearchText.searchable(
                    String.join(" ", job.source(), SafeText.truncate(job.reason(), LONGEST_REASON)));
            String withoutIds = JobId.FORM.matcher(own).replaceAll(" ");
            String about = SearchText.searchable(String.join(
                    " ",
                    job.printer(),
                    job.code(),
                    details.patientName(),
                    details.patientId(),
                    details.accession(),
                    details.modality(),
                    details.preset(),
                    details.sender(),
                    details.owner(),
                    details.identity().words()));
            return new Facts(
                    job.printer().intern(),
                    job.code().intern(),
                    job.account().intern(),
                    details.testFilm(),
                    secondOf(job.receivedAt()),
                    withoutIds + " " + about,
                    withoutIds.equals(own) ? "" : own,
                    SearchText.searchable(details.patientName()),
                    delimited(JobSubject.split(JobSubject.joined(Stream.of(details.patientId(), details.accession())))),
                    job.isUnidentified()
                            ? Identification.NONE
                            : details.identity().source().intern());
        }

        /** A time that is damaged counts as long ago. */
        private static long secondOf(String time) {
            try {
                return Instant.parse(time).getEpochSecond();
            } catch (DateTimeException damaged) {
                return 0;
            }
        }
    }

    private final List<BiPredicate<String, Facts>> tests = new ArrayList<>();

    JobFilter(JobQueryService.Query query, JobScope scope) {
        if (!scope.equals(JobScope.ALL)) {
            tests.add((id, job) -> scope.admits(job.account(), job.testFilm()));
        }
        if (!query.identity().isEmpty()) {
            tests.add((id, job) -> query.identity().equals(job.identity()));
        }
        if (!query.printer().isEmpty()) {
            tests.add((id, job) -> query.printer().equalsIgnoreCase(job.printer()));
        }
        if (!query.codes().equals(JobQueryService.Codes.ANY)) {
            tests.add((id, job) -> query.codes().admit(job.code()));
        }
        switch (query.match()) {
            case ANY_FIELD -> SearchText.words(query.text()).forEach(word -> tests.add(testOf(word, query.days())));
            case PATIENT_NAME ->
                SearchText.words(query.text()).forEach(word -> tests.add((id, job) -> word.isIn(job.patientName())));
            case IDENTIFIER -> {
                String wanted = delimited(List.of(query.text()));
                tests.add((id, job) -> job.identifiers().contains(wanted));
            }
        }
        if (!query.days().isAll()) {
            tests.add((id, job) -> query.days().contains(Instant.ofEpochSecond(job.receivedSecond())));
        }
    }

    /** Then no job need be read. */
    boolean admitsAll() {
        return tests.isEmpty();
    }

    boolean admits(String id, Facts job) {
        for (BiPredicate<String, Facts> test : tests) {
            if (!test.test(id, job)) {
                return false;
            }
        }
        return true;
    }

    private static String delimited(List<String> values) {
        return values.stream()
                .map(String::strip)
                .collect(Collectors.joining("\n", "\n", "\n"))
                .toLowerCase(Locale.ROOT);
    }

    private static BiPredicate<String, Facts> testOf(SearchText.Word word, DayRange days) {
        if (PART_OF_ID.matcher(word.plain()).find()) {
            return (id, job) -> word.isIn(job.text()) || word.isIn(id) || word.isIn(job.textWithIds());
        }
        if (DAY_OR_MONTH.matcher(word.plain()).matches()) {
            return (id, job) -> word.isIn(job.text())
                    || days.dayOf(Instant.ofEpochSecond(job.receivedSecond()))
                            .toString()
                            .startsWith(word.plain());
        }
        return (id, job) -> word.isIn(job.text());
    }
}
