package io.filmgate.admin;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The jobs in one state, with what searches compare. It lives in memory only, and follows the folder. */
final class JobIndex {
    /** Some file systems keep a folder's time to two seconds, so a fresh one may hide a later change. */
    private static final long TRUST_TIME_AFTER_MILLIS = 3000;

    /** @param version changes when the job does */
    private record Entry(JobFilter.Facts facts, long version) {}

    private static final Entry UNREAD = new Entry(JobFilter.Facts.NONE, -1);

    private final JobStore store;
    private final JobState state;
    private final NavigableMap<String, Entry> entries = new TreeMap<>();
    private @Nullable Map<String, Integer> codeCounts;
    private long folderTime = -1;
    private long listedAt = System.nanoTime();

    JobIndex(JobStore store, JobState state) {
        this.store = store;
        this.state = state;
    }

    int count() throws IOException {
        long asked = System.nanoTime();
        synchronized (this) {
            refresh(asked);
            return entries.size();
        }
    }

    /** A finished job changes its code only by way of the queue, so the counts last until the folder changes. */
    synchronized Map<String, Integer> countByCode() throws IOException {
        refresh(System.nanoTime());
        if (codeCounts == null) {
            codeCounts = countBy(JobFilter.Facts::code);
        }
        return codeCounts;
    }

    synchronized Map<String, Integer> countByPrinter() throws IOException {
        refresh(System.nanoTime());
        return countBy(JobFilter.Facts::printer);
    }

    /** Newest first, and at most {@code limit}. */
    List<String> find(JobFilter filter, String before, int limit) throws IOException {
        long asked = System.nanoTime();
        List<String> found = new ArrayList<>();
        synchronized (this) {
            refresh(asked);
            NavigableMap<String, Entry> older = before.isEmpty() ? entries : entries.headMap(before, false);
            for (Map.Entry<String, Entry> job : older.descendingMap().entrySet()) {
                if (found.size() >= limit) {
                    break;
                }
                if (filter.admitsAll() || filter.admits(job.getKey(), read(job).facts())) {
                    found.add(job.getKey());
                }
            }
        }
        return found;
    }

    synchronized void forget(String id) {
        entries.replace(id, UNREAD);
    }

    /** Reads some of the jobs that no search has read yet, and gives whether there may be more. */
    synchronized boolean readSome(int most) throws IOException {
        int read = 0;
        for (Map.Entry<String, Entry> job : entries.descendingMap().entrySet()) {
            if (job.getValue().equals(UNREAD)) {
                if (read++ == most) {
                    return true;
                }
                read(job);
            }
        }
        return false;
    }

    private Map<String, Integer> countBy(Function<JobFilter.Facts, String> value) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Map.Entry<String, Entry> job : entries.entrySet()) {
            counts.merge(value.apply(read(job).facts()), 1, Integer::sum);
        }
        counts.remove("");
        return counts;
    }

    /** A listing that began after the caller asked is new enough, so callers that queue up share one. */
    private void refresh(long asked) throws IOException {
        if (listedAt - asked > 0) {
            return;
        }
        long time = store.folder(state).toFile().lastModified();
        if (time != folderTime) {
            long began = System.nanoTime();
            boolean settled = System.currentTimeMillis() - time > TRUST_TIME_AFTER_MILLIS;
            Set<String> names = new HashSet<>(FileOperations.names(store.folder(state)));
            entries.keySet().removeIf(id -> !names.remove(id));
            names.stream().filter(JobId::isValid).forEach(id -> entries.put(id, UNREAD));
            folderTime = settled ? time : -1;
            listedAt = began;
            codeCounts = null;
        }
    }

    private Entry read(Map.Entry<String, Entry> job) throws IOException {
        Entry known = job.getValue();
        if ((state == JobState.DONE || state == JobState.AWAITING_RELEASE) && known.version() >= 0) {
            return known; // There are too many of these to look at the disk for each.
        }
        JobFolder folder = store.job(state, job.getKey());
        long version = folder.version();
        if (version != known.version()) {
            try {
                job.setValue(new Entry(JobFilter.Facts.of(folder.receipt()), version));
            } catch (NoSuchFileException movedOn) {
                // The next listing drops it.
            }
        }
        return job.getValue();
    }
}
