package io.filmgate.access.audit;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.config.Home;
import io.filmgate.queue.JobId;
import io.filmgate.support.Actor;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds lines in the log and its rotated files, and records that it was read. */
public record AuditSearch(Home home, AuditLog audit) {
    /** Lines of format 1 have no number. They come before all others, so they are counted from here. */
    private static final long FIRST_OLD_POSITION = -1_000_000_000;

    /**
     * Empty text matches everything.
     *
     * @param patient an ID. It finds the lines that have its hash, and all others about the same jobs
     * @param subject a job's ID, or whatever else was acted on
     * @param before the {@code next} of the page before; empty for the first
     */
    public record Query(
            String patient,
            String user,
            String action,
            String subject,
            Predicate<Instant> times,
            Optional<Long> before,
            int limit) {
        /** Keeps patient data out of logs. */
        @Override
        public String toString() {
            return "Query";
        }
    }

    /** Newest first. {@code next} is empty on the last page. */
    public record Page(List<AuditLine> lines, String next) {}

    private record Found(long position, AuditLine line) {}

    public Page find(Query query, Actor reader) throws IOException {
        AuditEvent event =
                AuditEvent.of(reader, "audit", "").detail(query.patient().isEmpty() ? "" : "by patient");
        return audit.attempt(event, () -> find(query));
    }

    private Page find(Query query) throws IOException {
        AuditSnapshot log = AuditSnapshot.of(new AuditFiles(home.data()));
        Predicate<String> ofPatient = query.patient().isEmpty() ? text -> true : ofPatient(log, query.patient());
        List<Found> found = new ArrayList<>();
        for (int part = log.parts().size() - 1; part >= 0 && found.size() <= query.limit(); part--) {
            newestIn(log.parts().get(part), query, ofPatient)
                    .descendingIterator()
                    .forEachRemaining(found::add);
        }
        return new Page(
                found.stream().limit(query.limit()).map(Found::line).toList(),
                found.size() > query.limit()
                        ? Long.toString(found.get(query.limit() - 1).position())
                        : "");
    }

    /** With one more than the limit, which shows that there is another page. */
    private static Deque<Found> newestIn(AuditSnapshot.Part part, Query query, Predicate<String> ofPatient)
            throws IOException {
        Deque<Found> newest = new ArrayDeque<>();
        long position = FIRST_OLD_POSITION;
        try (BufferedReader lines = part.lines().run()) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                position++;
                Optional<AuditLine> line = ofPatient.test(text) ? AuditLine.parse(text) : Optional.empty();
                if (line.isPresent()) {
                    position = line.get().number() > 0 ? line.get().number() : position;
                    if (position < query.before().orElse(Long.MAX_VALUE) && matches(line.get(), query)) {
                        newest.add(new Found(position, line.get()));
                    }
                }
                if (newest.size() - 1 > query.limit()) {
                    newest.remove();
                }
            }
        }
        return newest;
    }

    private static boolean matches(AuditLine line, Query query) {
        return (query.user().isEmpty() || query.user().equalsIgnoreCase(line.user()))
                && (query.action().isEmpty() || query.action().equalsIgnoreCase(line.action()))
                && (query.subject().isEmpty() || query.subject().equalsIgnoreCase(line.subject()))
                && query.times().test(line.time());
    }

    /** A refusal for want of a role does not know the job's patients, so the jobs are found first. */
    private static Predicate<String> ofPatient(AuditSnapshot log, String id) throws IOException {
        if (log.key().isEmpty()) {
            return text -> false;
        }
        List<String> hashes =
                JobSubject.split(id).stream().map(log.key().get()::patientHash).toList();
        Predicate<String> hashed = text -> hashes.stream().allMatch(text::contains);
        Set<String> jobs = new HashSet<>();
        for (AuditSnapshot.Part part : log.parts()) {
            try (BufferedReader lines = part.lines().run()) {
                for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                    if (hashed.test(text) && JobId.isValid(subjectOf(text))) {
                        jobs.add(subjectOf(text));
                    }
                }
            }
        }
        return hashed.or(text -> jobs.contains(subjectOf(text)));
    }

    /** Without parsing, which takes most of the time. A quote inside a value is escaped, so no value can pass for the field. */
    private static String subjectOf(String text) {
        String field = "\"subject\":\"";
        int start = text.indexOf(field) + field.length();
        int end = text.indexOf('"', start);
        return start < field.length() || end < 0 ? "" : text.substring(start, end);
    }
}
