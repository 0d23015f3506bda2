package io.filmgate.jobs;

import io.filmgate.spool.JobFolder;
import io.filmgate.spool.JobState;
import io.filmgate.spool.JobStore;
import io.filmgate.spool.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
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
public final class JobList {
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

    public JobList(JobStore store) {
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
                    read(store.job(job.getValue(), job.getKey())).filter(found -> matches(found, query));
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
        return read(folder(id)).orElseThrow(() -> unknown(id));
    }

    /** For previews: {@code folder.load(folder.record())} gives the films. */
    public JobFolder folder(String id) throws IOException {
        return store.find(id).orElseThrow(() -> unknown(id));
    }

    /** Follows a job that moves while it is being read. */
    private Optional<Receipt> read(JobFolder seen) throws IOException {
        Optional<JobFolder> job = Optional.of(seen);
        for (int tries = 0; job.isPresent() && tries < 3; tries++) {
            try {
                Receipt receipt = job.get().receipt();
                if (job.get().path().toFile().exists()) {
                    return Optional.of(receipt);
                }
            } catch (NoSuchFileException moved) {
                // Look again.
            }
            job = store.find(seen.id());
        }
        return Optional.empty();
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
