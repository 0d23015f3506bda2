package io.filmgate.queue;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.ImageBox;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of {@link JobOrigin#attributes}, and how the values are found. Stored jobs hold these keys. */
public final class JobAttributes {
    public static final String MODALITY = "modality";
    public static final String ACCESSION = "accession";
    public static final String PATIENT_NAME = "patientName";
    public static final String PATIENT_ID = "patientId";
    public static final String PRESET = "preset";
    public static final String SENDER = "sender";

    /** The printers that it may fail over to, one a line. */
    public static final String POOL = "pool";

    /** On a queued job with no films yet: the disk space that composing it needs. */
    public static final String NEEDS_BYTES = "needsBytes";

    /** Why its source wants a person to look before it prints. */
    public static final String HOLD_CODE = "holdCode";

    public static final String HOLD_REASON = "holdReason";

    static final String FILM_SIZE = "filmSize";
    static final String MEDIUM = "medium";

    /** Present if it has more sheets than it may print without approval. */
    static final String TOO_MANY_SHEETS = "tooManySheets";

    private static final int MOST_VALUES = 20;

    private JobAttributes() {}

    /** Adds what the films tell. The job has its printer's defaults. */
    static JobOrigin describe(JobOrigin origin, PrintJob job) {
        List<HardcopyImage> images = job.films().stream()
                .flatMap(film -> film.images().stream())
                .map(ImageBox::image)
                .toList();
        boolean tooMany = job.maxSheets() > 0 && job.sheets() > job.maxSheets();
        return withPatients(origin, images)
                .with(
                        FILM_SIZE,
                        joined(job.films().stream()
                                .map(film ->
                                        film.attributes().get(Tag.FILM_SIZE_ID).orElse(""))))
                .with(MEDIUM, job.session().get(Tag.MEDIUM_TYPE).orElse(""))
                .with(NEEDS_BYTES, "")
                .with(
                        TOO_MANY_SHEETS,
                        tooMany
                                ? "it would use " + job.sheets() + " sheets, and more than " + job.maxSheets()
                                        + " need approval"
                                : "");
    }

    /** For a job of a release that stored no attributes. What cannot be read stays empty. */
    static JobOrigin recover(JobFolder job, JobRecord record) {
        JobOrigin origin = record.origin();
        try {
            if (record.films() > 0) {
                PrintAttributes film = PrintAttributes.read(
                        DicomFile.read(job.film(record, 1), "").data().item(Tag.FILM_BOX_CONTENT_SEQUENCE),
                        List.of(Tag.FILM_SIZE_ID),
                        CharacterSet.DEFAULT);
                origin = withPatients(
                        origin.with(FILM_SIZE, film.get(Tag.FILM_SIZE_ID).orElse("")),
                        List.of(HardcopyImage.read(job.image(record, 1), "")));
            }
            try (Stream<Path> inputs = Files.find(job.input(), 8, (path, file) -> file.isRegularFile())) {
                Optional<DicomFile> first =
                        inputs.limit(MOST_VALUES).flatMap(JobAttributes::header).findFirst();
                if (first.isPresent()) {
                    origin = origin.with(MODALITY, text(first.get(), Tag.MODALITY))
                            .with(ACCESSION, text(first.get(), Tag.ACCESSION_NUMBER));
                }
            }
        } catch (IOException | UncheckedIOException unreadable) {
            // The job is still listed, by its name.
        }
        return origin;
    }

    private static Stream<DicomFile> header(Path file) {
        try {
            return Stream.of(DicomFile.readThrough(file, "", Tag.MODALITY))
                    .filter(header -> !text(header, Tag.MODALITY).matches("|STORED_PRINT|HC"));
        } catch (IOException notDicom) {
            return Stream.empty();
        }
    }

    private static JobOrigin withPatients(JobOrigin origin, List<HardcopyImage> images) {
        List<Patient> patients =
                images.stream().map(HardcopyImage::patient).distinct().toList();
        JobOrigin described = origin;
        if (!patients.isEmpty() && !patients.equals(List.of(Patient.NOBODY))) {
            described = described
                    .with(PATIENT_NAME, joined(patients.stream().map(Patient::name)))
                    .with(PATIENT_ID, joined(patients.stream().map(Patient::id)));
        }
        String accessions = joined(images.stream().map(image -> text(image.file(), Tag.ACCESSION_NUMBER)));
        return accessions.isEmpty() ? described : described.with(ACCESSION, accessions);
    }

    private static String text(DicomFile file, Tag tag) {
        return file.data().text(tag, file.characterSet());
    }

    private static String joined(Stream<String> values) {
        return values.filter(value -> !value.isEmpty())
                .distinct()
                .limit(MOST_VALUES)
                .map(value -> SafeText.mask(value.substring(0, Math.min(200, value.length())), ' '))
                .collect(Collectors.joining("; "));
    }
}
