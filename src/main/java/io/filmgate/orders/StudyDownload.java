package io.filmgate.orders;

import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.intake.DiskBudget;
import io.filmgate.options.JobOptions;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsException;
import io.filmgate.pacs.PacsSeries;
import io.filmgate.pacs.Retrieval;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Series of a listing, fetched into a folder. It knows whether they are whole, and whose images they are. */
public final class StudyDownload {
    /** As many as a dropped folder may have. */
    private static final int MOST_OBJECTS = 10_000;

    /** They change which images are printed and how, whichever series those are in. */
    private static final Set<String> ALWAYS = Set.of("KO", "PR");

    private final PacsClient pacs;
    private final StudyListing listing;
    private final Path folder;
    private final DiskBudget disk;
    private final Map<PacsSeries, Retrieval> fetched = new LinkedHashMap<>();
    private final Set<Patient> patients = new LinkedHashSet<>();
    private final List<Path> written = new ArrayList<>();
    private volatile boolean diskFull;

    /** The folder need not exist. */
    public StudyDownload(PacsClient pacs, StudyListing listing, Path folder, DiskBudget disk) {
        this.pacs = pacs;
        this.listing = listing;
        this.folder = folder;
        this.disk = disk;
    }

    /** For a person who waits: fetches what there is now, and throws unless it is whole and of the right patient. */
    public void fetchWhole(JobOptions order, Predicate<PacsSeries> wanted, Progress progress) throws IOException {
        if (!listing.hasImages()) {
            throw new BadInputException(ProblemCode.STUDY_NOT_FOUND, "the PACS has no images of that study");
        }
        if (listing.mismatch().isEmpty()) {
            fetch(wanted, progress);
        }
        Optional<String> mismatch = mismatch(order);
        if (mismatch.isPresent()) {
            throw new BadInputException(
                    ProblemCode.PATIENT_MISMATCH,
                    mismatch.get(),
                    "have it corrected in the PACS, or order it for an operator to approve");
        }
        Optional<String> shortfall = shortfall();
        if (shortfall.isPresent()) {
            throw new BadInputException(ProblemCode.PARTIAL_STUDY, shortfall.get(), "try again");
        }
    }

    /** Fetches the wanted series that it has not tried yet. */
    void fetch(Predicate<PacsSeries> wanted, Progress progress) throws IOException {
        List<PacsSeries> chosen = choose(wanted);
        int total = chosen.stream().mapToInt(PacsSeries::instances).sum();
        if (total > MOST_OBJECTS) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    "the order has " + total + " objects, and the limit is " + MOST_OBJECTS,
                    "order it series by series");
        }
        for (StudyListing.Study study : listing.studies()) {
            for (PacsSeries series : study.series()) {
                if (chosen.contains(series) && !fetched.containsKey(series)) {
                    int before = sum(Retrieval::received);
                    retrieve(
                            study.about().uid(),
                            series,
                            count -> tell(progress, Math.min(total, before + count), total));
                }
            }
        }
    }

    Path folder() {
        return folder;
    }

    long bytes() {
        return fetched.values().stream().mapToLong(Retrieval::bytes).sum();
    }

    /** Says what is missing, if anything is. */
    Optional<String> shortfall() {
        int failed = sum(Retrieval::failed);
        return fetched.values().stream().allMatch(Retrieval::isComplete)
                ? Optional.empty()
                : Optional.of("the PACS sent " + sum(Retrieval::received) + " of the " + sum(Retrieval::announced)
                        + " objects that it announced" + (failed == 0 ? "" : ", and " + failed + " failed"));
    }

    /** Says so if any object is of another patient than the order names, or than another object does. */
    Optional<String> mismatch(JobOptions order) {
        return listing.mismatch()
                .or(() -> NamedPatient.of(order).mismatch(patients, true))
                .or(() -> NamedPatient.twoAmong(patients)
                        .map(two -> "the study has images of several patients, such as " + two));
    }

    /** Starts to make the files durable. */
    BackgroundSync sync() {
        BackgroundSync sync = new BackgroundSync();
        written.forEach(sync::add);
        sync.add(folder);
        return sync;
    }

    private List<PacsSeries> choose(Predicate<PacsSeries> wanted) throws BadInputException {
        List<PacsSeries> images =
                listing.series().stream().filter(StudyListing::mayHaveImages).toList();
        if (images.stream().noneMatch(wanted)) {
            throw new BadInputException(
                    ProblemCode.NOTHING_SELECTED,
                    "the options select no series; the study has series "
                            + images.stream()
                                    .limit(30)
                                    .map(series -> (series.number().isPresent()
                                                    ? Integer.toString(
                                                            series.number().getAsInt())
                                                    : "with no number")
                                            + (series.description().isEmpty()
                                                    ? ""
                                                    : " " + TextFile.quote(series.description())))
                                    .collect(Collectors.joining(", ")));
        }
        return listing.series().stream()
                .filter(series -> series.instances() > 0 && (ALWAYS.contains(series.modality()) || wanted.test(series)))
                .toList();
    }

    private void retrieve(String studyUid, PacsSeries series, IntConsumer progress) throws IOException {
        Path own = Files.createDirectories(
                folder.resolve(Integer.toString(listing.series().indexOf(series) + 1)));
        try {
            fetched.put(series, pacs.retrieve(studyUid, List.of(series), own, progress));
        } catch (PacsException ended) {
            throw diskFull ? new OutageException("the disk has no room for the study") : ended;
        }
        for (Path file : FileOperations.list(own)) {
            written.add(file);
            try {
                DicomFile header = DicomFile.readThrough(file, "", Tag.PATIENT_BIRTH_DATE);
                patients.add(Patient.read(header.data(), header.characterSet()));
            } catch (BadInputException toldWhenComposed) {
                // An object that cannot be read cannot be printed either.
            }
        }
        written.add(own);
    }

    private void tell(Progress progress, int done, int total) {
        try {
            progress.composed(done, total);
            diskFull = !disk.hasRoomFor(0);
        } catch (IOException unwanted) {
            pacs.cancel();
        }
        if (diskFull) {
            pacs.cancel();
        }
    }

    private int sum(ToIntFunction<Retrieval> count) {
        return fetched.values().stream().mapToInt(count).sum();
    }
}
