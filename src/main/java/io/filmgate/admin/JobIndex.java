package io.filmgate.admin;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The jobs in one state, with what searches compare. The folder says which jobs there are, and a {@link JobIndexFile} spares
 * reading the receipts of those that have not changed. Lists and counts never wait for a search, or for that file.
 */
final class JobIndex {
    /** Some file systems keep a folder's time to two seconds, so a fresh one may hide a later change. */
    private static final long TRUST_TIME_AFTER_MILLIS = 3000;

    /** Saving writes every job, so new ones wait until they are one in this many. After a crash their receipts are read. */
    private static final int SAVE_SHARE = 200;

    /** The index leaves this much of the disk to printing. */
    private static final long SPARE_BYTES = 64L << 20;

    private static final long UNREAD = -1;
    private static final int UNKNOWN = -1;
    private static final Comparator<Entry> BY_ID = (one, other) -> one.id.compareTo(other.id);

    /** One job. Its own monitor guards it. */
    private static final class Entry {
        final String id;
        JobFilter.Facts facts = JobFilter.Facts.NONE;
        long version = UNREAD;
        /** This process has compared the version with the job's. */
        boolean checked;
        /** The file has these facts. */
        boolean saved;

        Entry(String id) {
            this.id = id;
        }
    }

    private record CodeCounts(List<Entry> among, Map<String, Integer> counts) {}

    private final JobStore store;
    private final JobState state;
    private final JobIndexFile file;

    /** Oldest first. A listing replaces it, under this object's monitor. */
    private volatile List<Entry> entries = List.of();

    private volatile @Nullable CodeCounts codeCounts;
    private long folderTime = -1;
    private long listedAt = System.nanoTime();

    private final Object fileLock = new Object();
    private volatile boolean loaded;
    private String fileStamp = "";
    private int rowsInFile;

    JobIndex(JobStore store, JobState state) {
        this.store = store;
        this.state = state;
        this.file = new JobIndexFile(store.searchIndex().resolve(state.word() + ".mv"));
    }

    int count() throws IOException {
        return list().size();
    }

    /** A finished job changes its code only by way of the queue, so the counts last until the folder changes. */
    Map<String, Integer> countByCode() throws IOException {
        List<Entry> jobs = list();
        CodeCounts known = codeCounts;
        if (known == null || !known.among().equals(jobs)) {
            known = new CodeCounts(jobs, countBy(jobs, JobFilter.Facts::code));
            codeCounts = known;
        }
        return known.counts();
    }

    Map<String, Integer> countByPrinter() throws IOException {
        return countBy(list(), JobFilter.Facts::printer);
    }

    /** Newest first, and at most {@code limit}. */
    List<String> find(JobFilter filter, String before, int limit) throws IOException {
        List<Entry> jobs = list();
        if (!filter.admitsAll()) {
            load();
        }
        int place = before.isEmpty() ? jobs.size() : placeOf(jobs, before);
        List<String> found = new ArrayList<>();
        for (int at = (place < 0 ? -place - 1 : place) - 1; at >= 0 && found.size() < limit; at--) {
            Entry job = jobs.get(at);
            if (filter.admitsAll() || filter.admits(job.id, read(job))) {
                found.add(job.id);
            }
        }
        return found;
    }

    void forget(String id) {
        List<Entry> jobs = entries;
        int place = placeOf(jobs, id);
        if (place >= 0) {
            Entry job = jobs.get(place);
            synchronized (job) {
                job.version = UNREAD;
                job.checked = false;
                job.saved = false;
            }
        }
    }

    /** Checks jobs that no search has met yet, oldest first since searches begin with the newest. Gives whether there are more. */
    boolean readUntil(long deadline) throws IOException {
        List<Entry> jobs = list();
        load();
        for (Entry job : jobs) {
            synchronized (job) {
                if (job.checked) {
                    continue;
                }
                try {
                    read(job);
                } catch (IOException toldToWhoeverSearches) {
                    continue;
                }
            }
            if (System.nanoTime() - deadline > 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Rewrites the file if it holds anything but the present jobs' facts, or lacks enough of them. The caller holds the index's
     * lock, so a job that another process deletes is either not listed here, or taken out by that process afterwards.
     *
     * @param all whether one missing job is enough
     */
    void save(boolean all) throws IOException {
        load();
        synchronized (fileLock) {
            List<Entry> known = new ArrayList<>();
            int saved = 0;
            for (Entry job : list()) {
                synchronized (job) {
                    if (job.version != UNREAD) {
                        known.add(job);
                        saved += job.saved ? 1 : 0;
                    }
                }
            }
            int missing = known.size() - saved;
            boolean outdated = saved != rowsInFile || !file.stamp().equals(fileStamp) || file.hasDraft();
            if (outdated || missing > 0 && (all || missing >= known.size() / SAVE_SHARE)) {
                if (store.disk().freeBytes(store.folder(JobState.QUEUED)) >= SPARE_BYTES) {
                    replaceFile(known);
                } else if (outdated) {
                    replaceFile(List.of());
                }
            }
        }
    }

    private void replaceFile(List<Entry> jobs) throws IOException {
        List<JobIndexFile.Row> rows = new ArrayList<>();
        for (Entry job : jobs) {
            synchronized (job) {
                job.saved = job.version != UNREAD;
                if (job.saved) {
                    rows.add(new JobIndexFile.Row(job.id, job.version, job.facts));
                }
            }
        }
        rowsInFile = UNKNOWN;
        file.replace(rows);
        fileStamp = file.stamp();
        rowsInFile = rows.size();
    }

    /** Lists the jobs and reads the file, the first time only. */
    void load() throws IOException {
        if (loaded || state == JobState.QUEUED) {
            return;
        }
        synchronized (fileLock) {
            if (!loaded) {
                List<Entry> jobs = list();
                fileStamp = file.stamp();
                if (!fileStamp.isEmpty() && !file.read(row -> take(jobs, row))) {
                    rowsInFile = UNKNOWN;
                }
                loaded = true;
            }
        }
    }

    private void take(List<Entry> jobs, JobIndexFile.Row row) {
        // Unless jobs have come or gone among them, the rows are in the same places as the entries.
        int place = rowsInFile < jobs.size() && jobs.get(rowsInFile).id.equals(row.id())
                ? rowsInFile
                : placeOf(jobs, row.id());
        rowsInFile++;
        if (place >= 0) {
            Entry job = jobs.get(place);
            synchronized (job) {
                job.facts = row.facts();
                job.version = row.version();
                job.saved = true;
            }
        }
    }

    private static int placeOf(List<Entry> jobs, String id) {
        return Collections.binarySearch(jobs, new Entry(id), BY_ID);
    }

    private Map<String, Integer> countBy(List<Entry> jobs, Function<JobFilter.Facts, String> value) throws IOException {
        load();
        Map<String, Integer> counts = new TreeMap<>();
        for (Entry job : jobs) {
            counts.merge(value.apply(read(job)), 1, Integer::sum);
        }
        counts.remove("");
        return counts;
    }

    /** A listing that began after the caller asked is new enough, so callers that queue up share one. */
    private List<Entry> list() throws IOException {
        long asked = System.nanoTime();
        synchronized (this) {
            long time = store.folder(state).toFile().lastModified();
            if (listedAt - asked <= 0 && time != folderTime) {
                long began = System.nanoTime();
                boolean settled = System.currentTimeMillis() - time > TRUST_TIME_AFTER_MILLIS;
                Set<String> names = new HashSet<>(FileOperations.names(store.folder(state)));
                List<Entry> jobs = new ArrayList<>(entries);
                jobs.removeIf(job -> !names.remove(job.id));
                names.stream().filter(JobId::isValid).forEach(id -> jobs.add(new Entry(id)));
                jobs.sort(BY_ID);
                entries = jobs;
                folderTime = settled ? time : -1;
                listedAt = began;
                codeCounts = null;
            }
            return entries;
        }
    }

    private JobFilter.Facts read(Entry job) throws IOException {
        // There are too many of these to look at the disk for each, at every search.
        boolean resting = state == JobState.DONE || state == JobState.AWAITING_RELEASE;
        synchronized (job) {
            // A folder that somebody is still copying in looks damaged.
            if (resting && job.checked && !job.facts.code().equals(ProblemCode.DAMAGED.word())) {
                return job.facts;
            }
            JobFolder folder = store.job(state, job.id);
            long version = folder.version();
            if (version != job.version) {
                try {
                    job.facts = JobFilter.Facts.of(folder.receipt());
                    job.version = version;
                    job.saved = false;
                } catch (NoSuchFileException movedOn) {
                    return job.facts; // The next listing drops it.
                }
            }
            job.checked = true;
            return job.facts;
        }
    }
}
