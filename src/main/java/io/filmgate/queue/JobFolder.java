package io.filmgate.queue;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.options.JobOptions;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the folder that holds all of one job, wherever that folder is. */
public record JobFolder(String id, JobState state, Path path, FileOperations disk) {
    static final String RECORD = "job.json";
    static final String RECEIPT = "receipt.json";
    static final String JOURNAL = "journal";
    private static final String IDENTITY = "identity.json";
    private static final String REPLACED = "replaced";
    private static final String STALLED = "stalled";

    /** Holds what was dropped. */
    public Path input() {
        return path.resolve("input");
    }

    /** Where an input of that name is kept. */
    public Path input(String name) {
        return input().resolve(FileNames.safe(name, 240));
    }

    /** Holds the images that were fetched for an order. */
    public Path study() {
        return path.resolve("study");
    }

    /** The files of that job's spec, under the names that its plan has for them. */
    public List<Input> inputs(JobSpec spec) {
        if (spec.order() != null) {
            return List.of(new Input(study(), spec.name()));
        }
        List<String> names = spec.inputs();
        return names.isEmpty()
                ? List.of(new Input(input(spec.name()), spec.name()))
                : IntStream.range(0, names.size())
                        .mapToObj(at -> new Input(
                                input((at + 1) + "-" + FileOperations.name(Path.of(names.get(at)))), names.get(at)))
                        .toList();
    }

    public Path receiptFile() {
        return path.resolve(RECEIPT);
    }

    /** Says, as the job is cancelled, whether that is because a later job has its images. */
    public void markReplaced(boolean replaced) throws IOException {
        mark(REPLACED, replaced);
    }

    /** Whether it was cancelled for a later job, so that nobody needs to look at it. */
    public boolean isReplaced() throws IOException {
        return Files.exists(path.resolve(REPLACED))
                && storedReceipt()
                        .filter(receipt -> receipt.has(ProblemCode.CANCELLED))
                        .isPresent();
    }

    /** Says whether an order waits for something that may take long, such as a PACS that is down or has no such study. */
    public void markStalled(boolean stalled) throws IOException {
        mark(STALLED, stalled);
    }

    public boolean isStalled() {
        return Files.exists(path.resolve(STALLED));
    }

    private void mark(String name, boolean present) throws IOException {
        if (present) {
            disk.append(path.resolve(name), "");
        } else if (Files.exists(path.resolve(name))) {
            disk.delete(path.resolve(name));
        }
    }

    /** Whether nobody released it in time, so that only its records are left. */
    public boolean hasExpired() throws IOException {
        return storedReceipt()
                .filter(receipt -> receipt.has(ProblemCode.EXPIRED))
                .isPresent();
    }

    /** Deletes its input, its films and whatever was made from them. */
    void deleteContent() throws IOException {
        for (String name : FileOperations.names(path)) {
            if (!List.of(RECORD, RECEIPT, JOURNAL).contains(name)) {
                disk.delete(path.resolve(name));
            }
        }
    }

    /** The DIMSE trace. While this file exists, every attempt is added to it. */
    public Path traceFile() {
        return path.resolve("trace.txt");
    }

    public JobRecord record() throws IOException {
        try {
            return Json.read(path.resolve(RECORD), JobRecord.class, JobRecord.FORMAT, OldJobRecords::upgrade);
        } catch (NoSuchFileException missing) {
            throw lacks(missing);
        }
    }

    /** A job whose record is damaged still needs a receipt. */
    public JobRecord recordOrStandIn() throws IOException {
        try {
            return record();
        } catch (BadInputException damaged) {
            return JobRecord.of(
                    JobSpec.of(
                            JobSpec.Kind.FILE,
                            String.join(", ", FileOperations.names(input())),
                            Destination.unknown("")),
                    lastChange(),
                    0);
        }
    }

    /** Changes whenever the job does: every change replaces a file in its folder, or adds to its journal, which it does only in the queue. */
    public long version() {
        File folder = path.toFile();
        long inPlace = state == JobState.QUEUED
                ? new File(folder, JOURNAL).length()
                : new File(folder, RECEIPT).lastModified(); // Somebody may edit it, or still be copying it.
        return Long.MAX_VALUE & 31 * folder.lastModified() + 1_000_003 * inPlace;
    }

    public JobJournal journal() throws IOException {
        return new JobJournal(path.resolve(JOURNAL), disk);
    }

    /** The films, after a check that no image changed since it was taken. */
    public PrintJob load(JobRecord record) throws IOException {
        if (!record.hasDrawnFilms()) {
            throw new BadInputException(ProblemCode.DAMAGED, "the job has no films", "send it again");
        }
        try {
            Map<ObjectId, HardcopyImage> images = new JobImages(this, record).load();
            List<Film> films = new ArrayList<>();
            for (int number = 1; number <= record.films(); number++) {
                films.add(StoredPrint.read(film(record, number), FileOperations.name(film(record, number)))
                        .film(wanted -> Optional.ofNullable(images.get(wanted))));
            }

            return new PrintJob(
                    PrintAttributes.of(JobOptions.of(record.session(), RECORD).checked()),
                    films,
                    record.purpose(),
                    record.warnings());
        } catch (NoSuchFileException missing) {
            throw lacks(missing);
        }
    }

    /** What {@link #load} would give for a job that was just written here, without reading it. */
    PrintJob asStored(PrintJob job, JobRecord record) {
        JobImages taken = new JobImages(this, record);
        Map<ObjectId, HardcopyImage> images = new HashMap<>();
        List<Film> films = new ArrayList<>();
        for (Film film : job.films()) {
            List<ImageBox> boxes = new ArrayList<>();
            for (ImageBox box : film.images()) {
                int number = images.size() + 1;
                HardcopyImage stored =
                        images.computeIfAbsent(box.image().id(), first -> taken.asStored(box.image(), number));
                boxes.add(new ImageBox(box.position(), stored, box.attributes(), box.lut()));
            }
            films.add(new Film(film.format(), film.attributes(), boxes, film.annotations(), film.characterSet()));
        }
        return new PrintJob(job.session(), films, job.purpose(), job.warnings());
    }

    /** The stored receipt, or one made up from the journal for a job that has no readable one. */
    public Receipt receipt() throws IOException {
        Optional<Receipt> stored = state == JobState.QUEUED ? Optional.empty() : storedReceipt();
        if (stored.isPresent()) {
            return withFilmsInDoubt(stored.get());
        }
        JobJournal journal = journal();
        JobOutcome outcome = state == JobState.QUEUED
                ? journal.standing()
                : JobOutcome.of(state, new Problem(ProblemCode.DAMAGED, "the job's receipt is missing or damaged"));
        return receipt(recordOrStandIn(), outcome, journal, state == JobState.QUEUED ? "" : lastChange());
    }

    /** In a queued job, a receipt shows that retiring it was cut short. */
    public Optional<Receipt> storedReceipt() throws IOException {
        try {
            return Files.exists(path.resolve(RECEIPT))
                    ? Optional.of(Receipt.read(path.resolve(RECEIPT)))
                    : Optional.empty();
        } catch (BadInputException | NoSuchFileException unusable) {
            return Optional.empty();
        }
    }

    Receipt receipt(JobRecord record, JobOutcome ending, JobJournal journal, String finishedAt) throws IOException {
        Set<String> warnings = new LinkedHashSet<>(record.warnings());
        warnings.addAll(journal.warnings());

        return new Receipt(
                Receipt.FORMAT,
                id,
                ending.state().word(),
                record.printer(),
                record.spec().name(),
                ending.code(),
                ending.reason(),
                ending.cause(),
                ending.remedy(),
                List.copyOf(warnings),
                record.films(),
                journal.filmsAccepted(),
                journal.attempts(),
                journal.calibration(),
                record.spec().key(),
                record.receivedAt(),
                finishedAt,
                ending.state() == JobState.FAILED ? ArchiveStatus.NONE : ArchiveStatus.of(record),
                JobDetails.of(
                        record,
                        identity(),
                        journal.filmsAccepted(),
                        journal,
                        filmsInDoubt(ending.state(), ending.code(), record.films(), journal)));
    }

    /** Receipts of earlier releases do not list them. */
    private Receipt withFilmsInDoubt(Receipt stored) throws IOException {
        if (!stored.mayHavePrinted() && !stored.has(ProblemCode.CANCELLED)
                || !stored.details().filmsInDoubt().isEmpty()) {
            return stored;
        }
        JobJournal journal = journal();
        List<Integer> doubtful = filmsInDoubt(state, stored.code(), stored.films(), journal);
        return doubtful.isEmpty()
                ? stored
                : stored.with(JobDetails.of(recordOrStandIn(), identity(), stored.filmsAccepted(), journal, doubtful));
    }

    private static List<Integer> filmsInDoubt(JobState state, String code, int films, JobJournal journal) {
        if (state == JobState.DONE
                || JobOutcome.APPROVAL_CODES.stream()
                        .anyMatch(held -> held.word().equals(code))) {
            return List.of();
        }
        List<Integer> known = journal.doubtfulFilms(films);
        // The journal of a redelivered job is blank: any of its films may have come out at another gateway.
        return state == JobState.HELD && known.isEmpty() ? journal.unprintedUpTo(films) : known;
    }

    /** For a receipt of the first release, which has no details: stores it with those of the record. */
    public void addDetails(JobRecord record) throws IOException {
        Optional<Receipt> stored = storedReceipt().filter(Receipt::lacksDetails);
        if (stored.isPresent()) {
            rewrite(stored.get()
                    .with(JobDetails.of(record, identity(), stored.get().filmsAccepted(), journal(), List.of())));
        }
    }

    /** For a done job. The caller holds its lock. */
    public void noteArchive(ArchiveStatus status) throws IOException {
        rewrite(Receipt.read(receiptFile()).with(status));
    }

    /** Its spec, with any patient who was found after it arrived. */
    public JobSpec identifiedSpec(JobRecord record) throws IOException {
        JobSpec spec = record.spec();
        return identity()
                .map(found -> spec.with(spec.kind(), found.applyTo(spec.subject())))
                .orElse(spec);
    }

    /** The caller holds its lock. After a crash between the two steps, the receipt is as it was until the job next moves. */
    public void noteIdentity(IdentityRecord found) throws IOException {
        disk.replace(path.resolve(IDENTITY), Json.text(found));
        Optional<Receipt> stored = storedReceipt();
        if (stored.isPresent()) {
            Receipt before = stored.get();
            rewrite(before.reidentified(JobDetails.of(
                    record(),
                    Optional.of(found),
                    before.filmsAccepted(),
                    journal(),
                    before.details().filmsInDoubt())));
        }
        disk.sync(path);
    }

    private Optional<IdentityRecord> identity() throws IOException {
        Path file = path.resolve(IDENTITY);
        return file.toFile().exists()
                ? Json.readUnlessDamaged(file, IdentityRecord.class, IdentityRecord.FORMAT)
                : Optional.empty();
    }

    /** When its record was last written, which is after its input was last read. */
    public FileTime plannedAt() throws IOException {
        return Files.getLastModifiedTime(path.resolve(RECORD));
    }

    private void rewrite(Receipt receipt) throws IOException {
        FileTime finished = Files.getLastModifiedTime(receiptFile());
        disk.replace(receiptFile(), Json.text(receipt));
        Files.setLastModifiedTime(receiptFile(), finished); // Retention goes by it.
    }

    /** Stands in for a time that a damaged file no longer gives. */
    private String lastChange() {
        return Instant.ofEpochMilli(path.toFile().lastModified()).toString();
    }

    Path film(JobRecord record, int number) {
        return file("film", record.generation(), number);
    }

    Path file(String kind, int generation, int number) {
        return path.resolve(prefix(generation) + kind + "-" + number + ".dcm");
    }

    Path shared(int generation, int number) {
        return path.resolve(prefix(generation) + "shared-" + number + ".bin");
    }

    static String prefix(int generation) {
        return generation == 0 ? "" : "g" + generation + "-";
    }

    /** A file is missing: damage if the folder is there, and otherwise the job has moved or the disk is away. */
    private IOException lacks(NoSuchFileException missing) {
        return Files.exists(path)
                ? new BadInputException(
                        ProblemCode.DAMAGED,
                        "the job's folder has lost " + FileOperations.name(Path.of(String.valueOf(missing.getFile()))),
                        "send the job again")
                : missing;
    }
}
