package io.filmgate.admin;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at jobs, and changes none. */
public final class JobQueryService {
    /**
     * Empty values match everything.
     *
     * @param text found in any case in the ID, source, code or reason
     * @param before only jobs older than this ID, which is how to get the next page
     */
    public record Query(Set<JobState> states, String printer, String text, String before, int limit) {}

    /** Newest first. {@code next} is the {@code before} of the next page, or empty on the last. */
    public record Page(List<Receipt> jobs, String next) {}

    private final JobStore store;

    public JobQueryService(JobStore store) {
        this.store = store;
    }

    public Map<JobState, Integer> counts() throws IOException {
        Map<JobState, Integer> counts = new EnumMap<>(JobState.class);
        for (JobState state : JobState.values()) {
            counts.put(state, store.ids(state).size());
        }
        return counts;
    }

    public Page list(Query query) throws IOException {
        Map<String, JobState> newestFirst = new TreeMap<>(Comparator.reverseOrder());
        for (JobState state : JobState.values()) {
            if (query.states().isEmpty() || query.states().contains(state)) {
                store.ids(state).stream()
                        .filter(id -> query.before().isEmpty() || id.compareTo(query.before()) < 0)
                        .forEach(id -> newestFirst.put(id, state));
            }
        }
        List<Receipt> jobs = new ArrayList<>();
        for (Map.Entry<String, JobState> job : newestFirst.entrySet()) {
            Optional<Receipt> receipt =
                    store.receipt(store.job(job.getValue(), job.getKey())).filter(found -> matches(found, query));
            if (receipt.isPresent() && jobs.size() == query.limit()) {
                return new Page(
                        jobs, jobs.isEmpty() ? "" : jobs.get(jobs.size() - 1).id());
            }
            receipt.ifPresent(jobs::add);
        }
        return new Page(jobs, "");
    }

    /** Fails with the code {@code unknown-job}. */
    public Receipt show(String id) throws IOException {
        return store.receipt(folder(id)).orElseThrow(() -> unknown(id));
    }

    /** For previews: {@code folder.load(folder.record())} gives the films. */
    public JobFolder folder(String id) throws IOException {
        return store.find(id).orElseThrow(() -> unknown(id));
    }

    private static boolean matches(Receipt receipt, Query query) {
        String text = query.text().toLowerCase(Locale.ROOT);
        return (query.printer().isEmpty() || query.printer().equalsIgnoreCase(receipt.printer()))
                && (query.states().isEmpty() || query.states().stream().anyMatch(receipt::is))
                && Stream.of(receipt.id(), receipt.printer(), receipt.source(), receipt.code(), receipt.reason())
                        .anyMatch(field -> field.toLowerCase(Locale.ROOT).contains(text));
    }

    private static BadInputException unknown(String id) {
        return new BadInputException("unknown-job", "there is no job " + TextFile.quote(id));
    }
}
