package io.filmgate.admin;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SearchText;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at jobs, and changes none. */
public final class JobQueryService {
    /**
     * Empty values match everything.
     *
     * @param text words that must all be found, in any order, whatever their case and accents
     * @param days when the job was received
     * @param identity how the patient was found, as {@link io.filmgate.queue.Identification} spells it
     * @param before only jobs older than this ID, which is how to get the next page
     */
    public record Query(
            Set<JobState> states,
            String printer,
            Codes codes,
            String text,
            DayRange days,
            String before,
            int limit,
            Match match,
            String identity) {
        public Query(
                Set<JobState> states,
                String printer,
                Codes codes,
                String text,
                DayRange days,
                String before,
                int limit,
                Match match) {
            this(states, printer, codes, text, days, before, limit, match, "");
        }

        public Query(
                Set<JobState> states,
                String printer,
                Codes codes,
                String text,
                DayRange days,
                String before,
                int limit) {
            this(states, printer, codes, text, days, before, limit, Match.ANY_FIELD);
        }

        public Query(Set<JobState> states, String printer, String text, DayRange days, String before, int limit) {
            this(states, printer, Codes.ANY, text, days, before, limit);
        }

        public Query(Set<JobState> states, String printer, String text, String before, int limit) {
            this(states, printer, text, DayRange.ALL, before, limit);
        }

        public Query withIdentity(String source) {
            return new Query(states, printer, codes, text, days, before, limit, match, source);
        }

        boolean includes(JobState state) {
            return states.isEmpty() || states.contains(state);
        }
    }

    /** What a query's text is compared with. */
    public enum Match {
        ANY_FIELD,
        PATIENT_NAME,
        /** The whole text must be a patient ID or an accession number, whatever its case. */
        IDENTIFIER
    }

    /** The codes of which a job must have one, unless there are none, and those that it must not have. */
    public record Codes(List<String> wanted, List<String> unwanted) {
        static final Codes ANY = new Codes(List.of(), List.of());

        boolean admit(String code) {
            return (wanted.isEmpty() || wanted.contains(code)) && !unwanted.contains(code);
        }
    }

    /** Newest first. {@code next} is the {@code before} of the next page, or empty on the last. */
    public record Page(List<Receipt> jobs, String next) {}

    /** Reads something from a job's folder. */
    public interface FolderReader<T> {
        T read(JobFolder folder) throws IOException;
    }

    private final JobStore store;
    private final Map<JobState, JobIndex> indexes;
    private final JobScope scope;
    private final SearchIndexTask indexTask;

    public JobQueryService(JobStore store) {
        this.store = store;
        this.indexes = new EnumMap<>(JobState.class);
        this.scope = JobScope.ALL;
        for (JobState state : JobState.values()) {
            indexes.put(state, new JobIndex(store, state));
        }
        this.indexTask = new SearchIndexTask(
                store,
                Stream.of(JobState.values())
                        .filter(state -> state != JobState.QUEUED)
                        .map(indexes::get)
                        .toList());
    }

    private JobQueryService(JobQueryService all, JobScope scope) {
        this.store = all.store;
        this.indexes = all.indexes;
        this.indexTask = all.indexTask;
        this.scope = scope;
    }

    /** The same service, for which only those jobs exist. */
    public JobQueryService within(JobScope visible) {
        return new JobQueryService(this, visible);
    }

    public Map<JobState, Integer> counts() throws IOException {
        Map<JobState, Integer> counts = new EnumMap<>(JobState.class);
        for (Map.Entry<JobState, JobIndex> index : indexes.entrySet()) {
            counts.put(
                    index.getKey(),
                    scope.equals(JobScope.ALL) ? index.getValue().count() : count(index.getKey(), Codes.ANY));
        }
        return counts;
    }

    /** How many of the finished jobs in that state have one of the codes. */
    public int count(JobState state, List<ProblemCode> codes) throws IOException {
        List<String> words = codes.stream().map(ProblemCode::word).toList();
        if (!scope.equals(JobScope.ALL)) {
            return count(state, new Codes(words, List.of()));
        }
        Map<String, Integer> counts = Objects.requireNonNull(indexes.get(state)).countByCode();
        return words.stream().mapToInt(code -> counts.getOrDefault(code, 0)).sum();
    }

    public Map<String, Integer> queuedByPrinter() throws IOException {
        return Objects.requireNonNull(indexes.get(JobState.QUEUED)).countByPrinter();
    }

    public Page list(Query query) throws IOException {
        List<Receipt> jobs = new ArrayList<>();
        String last = "";
        int listed = 0;
        for (Map.Entry<String, JobState> job : find(query).entrySet()) {
            if (listed++ == query.limit()) {
                return new Page(jobs, last);
            }
            last = job.getKey();
            store.receipt(store.job(job.getValue(), last))
                    .filter(found ->
                            query.states().isEmpty() || query.states().stream().anyMatch(found::is))
                    .ifPresent(jobs::add);
        }
        return new Page(jobs, "");
    }

    /** How many jobs have the query's words, and are left out by its states, printer, codes or days. */
    public int countHidden(Query query) throws IOException {
        Query unfiltered = new Query(Set.of(), "", query.text(), query.days().allDays(), query.before(), query.limit());
        return SearchText.words(query.text()).isEmpty() || unfiltered.equals(query)
                ? 0
                : Math.max(0, count(unfiltered) - count(query));
    }

    /** Has searches read that job again. They trust what they have read of one that is done or awaits release. */
    public void forget(String id) {
        indexes.values().forEach(index -> index.forget(id));
    }

    /** Fails with the code {@code unknown-job}. */
    public Receipt show(String id) throws IOException {
        return store.receipt(folder(id)).orElseThrow(() -> unknown(id));
    }

    /** Reads from a job's folder, and once more if the job moved meanwhile, as it does when it has printed. */
    public <T> T read(String id, FolderReader<T> reader) throws IOException {
        JobFolder folder = folder(id);
        try {
            return reader.read(folder);
        } catch (IOException problem) {
            if (!(problem instanceof NoSuchFileException) && Files.exists(folder.path())) {
                throw problem;
            }
            return reader.read(folder(id));
        }
    }

    /** Fails with the code {@code unknown-job}. */
    public JobFolder folder(String id) throws IOException {
        JobFolder job = store.find(id).orElseThrow(() -> unknown(id));
        if (!scope.equals(JobScope.ALL)
                && store.receipt(job).filter(scope::admits).isEmpty()) {
            throw unknown(id);
        }
        return job;
    }

    public SearchIndexTask indexTask() {
        return indexTask;
    }

    List<String> ids(Query query) throws IOException {
        return List.copyOf(find(query).keySet());
    }

    private int count(JobState state, Codes codes) throws IOException {
        return count(new Query(Set.of(state), "", codes, "", DayRange.ALL, "", 0));
    }

    /** On all of its pages. */
    private int count(Query query) throws IOException {
        JobFilter filter = new JobFilter(query, scope);
        int count = 0;
        for (Map.Entry<JobState, JobIndex> index : indexes.entrySet()) {
            if (query.includes(index.getKey())) {
                count += index.getValue().find(filter, "", Integer.MAX_VALUE).size();
            }
        }
        return count;
    }

    /** Newest first, with one more than the limit if there are more. */
    private Map<String, JobState> find(Query query) throws IOException {
        Map<String, JobState> newestFirst = new TreeMap<>(Comparator.reverseOrder());
        JobFilter filter = new JobFilter(query, scope);
        for (Map.Entry<JobState, JobIndex> index : indexes.entrySet()) {
            if (query.includes(index.getKey())) {
                index.getValue()
                        .find(filter, query.before(), (int) Math.min(Integer.MAX_VALUE, query.limit() + 1L))
                        .forEach(id -> newestFirst.put(id, index.getKey()));
            }
        }
        return newestFirst;
    }

    private static BadInputException unknown(String id) {
        return new BadInputException(ProblemCode.UNKNOWN_JOB, "there is no job " + TextFile.quote(id));
    }
}
