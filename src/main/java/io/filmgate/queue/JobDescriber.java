package io.filmgate.queue;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ImageBox;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the {@link JobAttributes} that a job's films tell: whose they are, and what they use. */
final class JobDescriber {
    private static final int MOST_FILES_TRIED = 20;

    private JobDescriber() {}

    /** Adds what the films tell. The job has its printer's defaults. */
    static JobOrigin describe(JobOrigin origin, PrintJob job) {
        List<HardcopyImage> images = job.films().stream()
                .flatMap(film -> film.images().stream())
                .map(ImageBox::image)
                .toList();
        boolean tooMany = job.hasTooManySheets();
        return withPatients(origin, images)
                .with(JobAttributes.FILM_SIZE, JobAttributes.filmSizes(job))
                .with(JobAttributes.MEDIUM, job.session().get(Tag.MEDIUM_TYPE).orElse(""))
                .with(JobAttributes.NEEDS_BYTES, "")
                .with(
                        JobAttributes.TOO_MANY_SHEETS,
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
                        origin.with(
                                JobAttributes.FILM_SIZE,
                                film.get(Tag.FILM_SIZE_ID).orElse("")),
                        List.of(HardcopyImage.read(job.file("image", record.generation(), 1), "")));
            }
            try (Stream<Path> inputs = Files.find(job.input(), 8, (path, file) -> file.isRegularFile())) {
                Optional<DicomFile> first = inputs.limit(MOST_FILES_TRIED)
                        .flatMap(JobDescriber::header)
                        .findFirst();
                if (first.isPresent()) {
                    origin = origin.with(JobAttributes.MODALITY, text(first.get(), Tag.MODALITY))
                            .with(JobAttributes.ACCESSION, text(first.get(), Tag.ACCESSION_NUMBER));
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
                    .with(
                            JobAttributes.PATIENT_NAME,
                            JobAttributes.joined(patients.stream().map(Patient::name)))
                    .with(
                            JobAttributes.PATIENT_ID,
                            JobAttributes.joined(patients.stream().map(Patient::id)));
        }
        String accessions =
                JobAttributes.joined(images.stream().map(image -> text(image.file(), Tag.ACCESSION_NUMBER)));
        return accessions.isEmpty() ? described : described.with(JobAttributes.ACCESSION, accessions);
    }

    private static String text(DicomFile file, Tag tag) {
        return file.data().text(tag, file.characterSet());
    }
}
