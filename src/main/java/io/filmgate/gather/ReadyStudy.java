package io.filmgate.gather;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A study whose gathering has ended. Every step can be repeated after a crash. */
public final class ReadyStudy {
    /** The folder beside its files, for those that an earlier job has. */
    private static final String REPEATS = "repeats";

    private static final int MOST_JOBS_NAMED = 5;
    private static final int FEW_FILES = 4;

    /** Queues, holds or fails the study under its ID, and returns once that is on disk. */
    interface Submit {
        void run(JobSpec asked) throws IOException;
    }

    /** Ends a held job whose images have gone into a later one. */
    public interface Replace {
        void run(String heldJob, String laterJob) throws IOException;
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

    /** Whether all its files came over the network. A dropped one is only linked here, and its sender may still have it open. */
    boolean wasReceived() {
        return !record.senders().contains(Sender.FOLDER);
    }

    /** A few radiographs are quick work, whatever a folder of that size usually is. */
    WorkloadClass workload() throws IOException {
        long bytes = FileStamp.ofTree(files()).size();
        return FileOperations.names(files()).size() <= FEW_FILES
                ? InputClassifier.ofImage(bytes)
                : InputClassifier.ofStudy(bytes);
    }

    Optional<JobOutcome> restoredHold() throws IOException {
        return RestoredStudies.hold(folder);
    }

    String target() {
        return record.target();
    }

    /** Makes the job unless it exists, and removes the study. False if there was nothing to print, and so no job. */
    boolean finish(Submit submit, Replace replace) throws IOException {
        disk.sync(folder.resolveSibling("."));
        List<StudyHistory.Job> held = new ArrayList<>();
        List<StudyHistory.Job> printing = new ArrayList<>();
        sortEarlierJobs(held, printing);
        if (store.traceOf(id).isEmpty()) {
            boolean broughtNothing =
                    InstanceFiles.list(files()).isEmpty() && record.skipped().isEmpty();
            takeOver(broughtNothing ? List.of() : held);
            RepeatedImages images = new RepeatedImages(files(), folder, store);
            images.deleteOlderCopies();
            if (images.printable().isEmpty()) {
                store.discard(folder);
                return false;
            }
            submit.run(assess(held, printing, setRepeatsAside(images, printing)));
        }
        Optional<JobFolder> job = store.find(id);
        if (job.isPresent()) {
            disk.sync(job.get().path().resolveSibling("."));
            history.add(
                    key(),
                    id,
                    record.senders(),
                    List.copyOf(InstanceFiles.list(files()).keySet()),
                    missing(held, printing));
            for (StudyHistory.Job earlier :
                    job.get().state() == JobState.FAILED ? List.<StudyHistory.Job>of() : included(held)) {
                replace.run(earlier.id(), id);
            }
        }
        store.discard(folder);
        return true;
    }

    /**
     * The {@code held} ones are partial studies that this one may complete. A job that failed, or that was cancelled or
     * deleted, is in neither list, so sending its study again prints it.
     */
    private void sortEarlierJobs(List<StudyHistory.Job> held, List<StudyHistory.Job> printing) throws IOException {
        Set<String> present = present();
        for (StudyHistory.Job earlier : history.of(key())) {
            if (earlier.id().equals(id)) {
                continue;
            }
            Optional<Receipt> receipt = history.receipts().of(earlier.id());
            if (receipt.isEmpty()) {
                // Only a done job that was cleared for its age leaves no trace.
                if (store.traceOf(earlier.id()).isEmpty()) {
                    printing.add(earlier);
                }
            } else if (receipt.get().is(JobState.HELD) && receipt.get().has(ProblemCode.PARTIAL_STUDY)) {
                if (!Collections.disjoint(earlier.senders(), record.senders())
                        || present.containsAll(InstanceFiles.instancesOf(earlier.instances()))) {
                    held.add(earlier);
                }
            } else if (!receipt.get().is(JobState.FAILED)) {
                printing.add(earlier);
            }
        }
    }

    /** Adds the files of held parts, so that a sender who comes back late still gets the whole study, if one job can hold it. */
    private void takeOver(List<StudyHistory.Job> held) throws IOException {
        for (StudyHistory.Job earlier : held) {
            Map<String, String> present = InstanceFiles.list(files());
            Map<String, Path> added = new TreeMap<>();
            for (Map.Entry<String, Path> file :
                    InstanceFiles.of(store.job(JobState.HELD, earlier.id())).entrySet()) {
                String own = present.get(file.getKey());
                if (own == null) {
                    added.put(file.getKey(), file.getValue());
                } else if (InstanceFiles.isPrintable(own)
                        && Files.mismatch(files().resolve(own), file.getValue()) >= 0) {
                    added.put(InstanceFiles.variant(file.getKey(), file.getValue()), file.getValue());
                }
            }
            added.keySet().removeAll(present.keySet());
            List<Path> all = new ArrayList<>(added.values());
            present.values().forEach(name -> all.add(files().resolve(name)));
            if (all.size() <= OpenStudy.MAX_INSTANCES && StudySize.of(all).fitsAJob()) {
                for (Map.Entry<String, Path> file : added.entrySet()) {
                    disk.linkOrCopy(
                            file.getValue(),
                            files().resolve(InstanceFiles.earlierName(
                                    FileOperations.name(file.getValue()), file.getKey())));
                }
            }
        }
    }

    /** Leaves only new images among the files. If none is new it leaves them all, and gives the jobs that have them. */
    private List<StudyHistory.Job> setRepeatsAside(RepeatedImages images, List<StudyHistory.Job> printing)
            throws IOException {
        Set<Path> repeats = new HashSet<>();
        List<StudyHistory.Job> having = new ArrayList<>();
        for (StudyHistory.Job earlier : printing) {
            if (repeats.addAll(images.sharedWith(earlier))) {
                having.add(earlier);
            }
        }
        if (repeats.containsAll(images.printable())) {
            return having;
        }
        if (!repeats.isEmpty()) {
            repeats.removeAll(images.neededAmong(repeats));
            Path aside = Files.createDirectories(folder.resolve(REPEATS));
            for (Path file : repeats) {
                disk.rename(file, aside.resolve(file.getFileName()));
            }
        }
        return List.of();
    }

    /** {@code repeated} is empty unless those jobs have all of its images. */
    private JobSpec assess(
            List<StudyHistory.Job> held, List<StudyHistory.Job> printing, List<StudyHistory.Job> repeated)
            throws IOException {
        Map<String, String> files = InstanceFiles.list(files());
        List<String> warnings = new ArrayList<>();
        if (!record.skipped().isEmpty()) {
            warnings.add("reports and other objects that are not images were skipped: "
                    + record.skipped().size());
        }
        if (!included(held).isEmpty()) {
            warnings.add(
                    "it includes the images of job " + ids(included(held)) + ", which was held as a partial study");
        }
        String cause = whyPartial(held, printing, files);
        if (!repeated.isEmpty()) {
            return spec(
                    new JobSpec.Hold(
                            ProblemCode.POSSIBLE_DUPLICATE.word(),
                            "all of these images from " + sender().name() + " came before, for job " + ids(repeated)
                                    + (cause.isEmpty() ? "" : "; also, " + cause)),
                    warnings);
        }
        int repeats = InstanceFiles.list(folder.resolve(REPEATS)).size();
        if (repeats > 0) {
            warnings.add("only the new images print; those that came before, for job " + ids(printing)
                    + ", were left out: " + repeats);
        } else if (!printing.isEmpty()) {
            warnings.add(
                    "job " + ids(printing) + " has images of the same study; these may be latecomers, and the study"
                            + " may be split over the jobs");
        }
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
                .from(sender().name(), hold, warnings)
                .by(
                        sender().equals(Sender.FOLDER)
                                ? Actor.folder("inbox/print/" + record.target())
                                : Actor.dicom(sender().name(), sender().address()));
    }

    /** Empty if the study is whole, as far as can be told. */
    private String whyPartial(List<StudyHistory.Job> held, List<StudyHistory.Job> printing, Map<String, String> files)
            throws IOException {
        if (!record.unfinished().isEmpty()) {
            return "the transfer from " + record.unfinished().get(0).name() + " broke off";
        }
        int missing = missing(held, printing).size();
        if (missing > 0) {
            return "objects that were refused or cut off never came whole (" + missing + ")";
        }
        boolean tookOver = files.values().stream().anyMatch(name -> name.startsWith(InstanceFiles.EARLIER));
        return tookOver
                        && record.skipped().isEmpty()
                        && files.size() <= digestsOf(held).size()
                ? "an earlier transfer broke off, and this one brought nothing new"
                : "";
    }

    private List<String> missing(List<StudyHistory.Job> held, List<StudyHistory.Job> printing) throws IOException {
        Set<String> came = present();
        came.addAll(InstanceFiles.instancesOf(record.skipped()));
        came.addAll(InstanceFiles.instancesOf(digestsOf(printing)));
        Set<String> missing = new TreeSet<>(record.missing());
        held.forEach(job -> missing.addAll(job.missing()));
        missing.removeIf(digest -> came.contains(InstanceFiles.instanceOf(digest)));
        return List.copyOf(missing);
    }

    /** The held parts whose instances are all here. */
    private List<StudyHistory.Job> included(List<StudyHistory.Job> held) throws IOException {
        Set<String> present = present();
        return held.stream()
                .filter(job -> present.containsAll(InstanceFiles.instancesOf(job.instances())))
                .toList();
    }

    private Set<String> present() throws IOException {
        Set<String> instances =
                InstanceFiles.instancesOf(InstanceFiles.list(files()).keySet());
        instances.addAll(InstanceFiles.instancesOf(
                InstanceFiles.list(folder.resolve(REPEATS)).keySet()));
        return instances;
    }

    private static Set<String> digestsOf(List<StudyHistory.Job> jobs) {
        return jobs.stream().flatMap(job -> job.instances().stream()).collect(Collectors.toSet());
    }

    private static String ids(List<StudyHistory.Job> jobs) {
        return jobs.stream().limit(MOST_JOBS_NAMED).map(StudyHistory.Job::id).collect(Collectors.joining(", "))
                + (jobs.size() > MOST_JOBS_NAMED ? " and others" : "");
    }
}
