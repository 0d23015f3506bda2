package io.filmgate.gather;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A study whose gathering has ended. Every step can be repeated after a crash. */
public final class ReadyStudy {
    private static final Duration DUPLICATE_WITHIN = Duration.ofHours(1);

    /** Queues, holds or fails the study under its ID, and returns once that is on disk. */
    interface Submit {
        void run(JobSpec asked) throws IOException;
    }

    /** Ends a held job whose images have gone into a later one. */
    public interface Cancel {
        void run(String jobId) throws IOException;
    }

    private final String id;
    private final Path folder;
    private final StudyRecord record;
    private final StudyHistory history;
    private final JobStore store;
    private final FileOperations disk;

    ReadyStudy(String id, Path folder, StudyRecord record, StudyHistory history, JobStore store) {
        this.id = id;
        this.folder = folder;
        this.record = record;
        this.history = history;
        this.store = store;
        this.disk = store.disk();
    }

    public String jobId() {
        return id;
    }

    /** The same for every part of one study that is sent to one target. */
    public String key() {
        return record.key();
    }

    /** The first, if there were several. */
    public Sender sender() {
        return record.senders().get(0);
    }

    public Path files() {
        return folder.resolve(InstanceFiles.FOLDER);
    }

    /** Makes the job unless it exists, and removes the study. False if there was nothing to print, and so no job. */
    boolean finish(Submit submit, Cancel cancel) throws IOException {
        disk.sync(folder.resolveSibling("."));
        List<StudyHistory.Job> held = new ArrayList<>();
        List<StudyHistory.Job> queued = new ArrayList<>();
        sortEarlierJobs(held, queued);
        if (store.traceOf(id).isEmpty()) {
            boolean broughtNothing =
                    InstanceFiles.list(files()).isEmpty() && record.skipped().isEmpty();
            takeOver(broughtNothing ? List.of() : held);
            if (InstanceFiles.list(files()).values().stream().noneMatch(InstanceFiles::isPrintable)) {
                store.discard(folder);
                return false;
            }
            submit.run(assess(held, queued));
        }
        Optional<JobFolder> job = store.find(id);
        if (job.isPresent()) {
            disk.sync(job.get().path().resolveSibling("."));
            Set<String> instances = InstanceFiles.list(files()).keySet();
            history.add(key(), id, record.senders(), List.copyOf(instances), List.copyOf(missing(held, instances)));
            for (StudyHistory.Job earlier : held) {
                if (job.get().state() != JobState.FAILED && instances.containsAll(earlier.instances())) {
                    cancel.run(earlier.id());
                }
            }
        }
        store.discard(folder);
        return true;
    }

    /** A job that failed or was cancelled is in neither list, so sending its study again prints it. */
    private void sortEarlierJobs(List<StudyHistory.Job> held, List<StudyHistory.Job> queued) throws IOException {
        for (StudyHistory.Job earlier : history.of(key())) {
            Optional<JobFolder> job = earlier.id().equals(id) ? Optional.empty() : store.find(earlier.id());
            Optional<Receipt> receipt = job.isEmpty() ? Optional.empty() : store.receipt(job.get());
            if (receipt.isEmpty() || receipt.get().is(JobState.FAILED)) {
                continue;
            }
            if (!receipt.get().is(JobState.HELD) || !receipt.get().has(ProblemCode.PARTIAL_STUDY)) {
                queued.add(earlier);
            } else if (!Collections.disjoint(earlier.senders(), record.senders())) {
                held.add(earlier);
            }
        }
    }

    /** Adds the files of this sender's held parts, so that one who comes back late still gets the whole study. */
    private void takeOver(List<StudyHistory.Job> held) throws IOException {
        for (StudyHistory.Job earlier : held) {
            Set<String> present = InstanceFiles.list(files()).keySet();
            for (Path input :
                    FileOperations.list(store.job(JobState.HELD, earlier.id()).input())) {
                Map<String, String> kept = Files.isDirectory(input) ? InstanceFiles.list(input) : Map.of();
                for (Map.Entry<String, String> file : kept.entrySet()) {
                    if (!present.contains(file.getKey())) {
                        disk.linkOrCopy(input.resolve(file.getValue()), files().resolve(earlierName(file.getValue())));
                    }
                }
            }
        }
    }

    private static String earlierName(String name) {
        return name.startsWith(InstanceFiles.EARLIER) ? name : InstanceFiles.EARLIER + name;
    }

    private JobSpec assess(List<StudyHistory.Job> held, List<StudyHistory.Job> queued) throws IOException {
        Map<String, String> files = InstanceFiles.list(files());
        List<String> warnings = new ArrayList<>();
        if (!record.skipped().isEmpty()) {
            warnings.add("reports and other objects that are not images were skipped: "
                    + record.skipped().size());
        }
        if (!held.isEmpty()) {
            warnings.add("it includes the images of job " + ids(held) + ", which was held as a partial study");
        }
        List<StudyHistory.Job> recent = queued.stream()
                .filter(job ->
                        history.isWithin(DUPLICATE_WITHIN, job) && job.senders().containsAll(record.senders()))
                .filter(job -> !Collections.disjoint(new HashSet<>(job.instances()), files.keySet()))
                .toList();
        if (instancesOf(recent).containsAll(files.keySet())) {
            return spec(
                    new JobSpec.Hold(
                            ProblemCode.POSSIBLE_DUPLICATE.word(),
                            sender().name() + " sent all of these images within the hour, for job " + ids(recent)),
                    warnings);
        }
        if (!queued.isEmpty()) {
            warnings.add("job " + ids(queued) + " has images of the same study; these may be latecomers, and the study"
                    + " may be split over the jobs");
        }
        String cause = whyPartial(held, files);
        return spec(
                cause.isEmpty()
                        ? null
                        : new JobSpec.Hold(
                                ProblemCode.PARTIAL_STUDY.word(),
                                cause + ", so the study may be incomplete (objects that came: " + files.size()
                                        + "); sending it again completes it"),
                warnings);
    }

    /** Its name is also a folder's, so nothing that the sender wrote is in it. */
    private JobSpec spec(JobSpec.@Nullable Hold hold, List<String> warnings) {
        String name = sender().equals(Sender.FOLDER) ? "gathered-study-" + key().substring(0, 12) : "study-" + id;
        return JobSpec.of(JobSpec.Kind.FILE, name, Destination.unknown(record.target()))
                .from(sender().name(), hold, warnings);
    }

    /** Empty if the study is whole, as far as can be told. */
    private String whyPartial(List<StudyHistory.Job> held, Map<String, String> files) {
        if (!record.unfinished().isEmpty()) {
            return "the transfer from " + record.unfinished().get(0).name() + " broke off";
        }
        int missing = missing(held, files.keySet()).size();
        if (missing > 0) {
            return "objects that were refused or cut off never came whole (" + missing + ")";
        }
        boolean tookOver = files.values().stream().anyMatch(name -> name.startsWith(InstanceFiles.EARLIER));
        return tookOver && record.skipped().isEmpty() && instancesOf(held).containsAll(files.keySet())
                ? "an earlier transfer broke off, and this one brought nothing new"
                : "";
    }

    private Set<String> missing(List<StudyHistory.Job> held, Set<String> present) {
        Set<String> missing = new TreeSet<>(record.missing());
        held.forEach(job -> missing.addAll(job.missing()));
        missing.removeAll(present);
        record.skipped().forEach(missing::remove);
        return missing;
    }

    private static Set<String> instancesOf(List<StudyHistory.Job> jobs) {
        return jobs.stream().flatMap(job -> job.instances().stream()).collect(Collectors.toSet());
    }

    private static String ids(List<StudyHistory.Job> jobs) {
        return jobs.stream().map(StudyHistory.Job::id).collect(Collectors.joining(", "));
    }
}
