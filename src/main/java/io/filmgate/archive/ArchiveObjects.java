package io.filmgate.archive;

import io.filmgate.dicom.ArchiveUids;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageOrigin;
import io.filmgate.film.Patient;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmRaster;
import io.filmgate.queue.Receipt;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes one job's objects for the archive, as Part 10 files. Their UIDs follow from the job and the study.
 *
 * @param preferred the character set to use if it can hold the texts
 */
record ArchiveObjects(Receipt job, CharacterSet preferred) {
    private static final int SERIES_OF_FILMS = 9001;
    private static final int SERIES_OF_DOCUMENTS = 9002;

    /** A Secondary Capture image (PS3.3 §A.8.1). It has no pixel spacing, since nobody should measure on it. */
    void writeFilm(FilmPage page, int number, ArchiveTarget target, Path file) throws IOException {
        FilmRaster raster = new FilmRaster(page);
        DataSet data = describe(Uid.SECONDARY_CAPTURE, SERIES_OF_FILMS, number, target)
                .put(Tag.MODALITY, "OT")
                .put(Tag.SERIES_DESCRIPTION, "Printed films")
                .put(Tag.IMAGE_TYPE, "DERIVED\\SECONDARY")
                .put(Tag.PATIENT_ORIENTATION, "")
                .put(Tag.LATERALITY, "")
                .put(Tag.SAMPLES_PER_PIXEL, raster.samplesPerPixel())
                .put(Tag.PHOTOMETRIC_INTERPRETATION, page.isColour() ? "RGB" : "MONOCHROME2")
                .put(Tag.ROWS, raster.rows())
                .put(Tag.COLUMNS, raster.columns())
                .put(Tag.BITS_ALLOCATED, 8)
                .put(Tag.BITS_STORED, 8)
                .put(Tag.HIGH_BIT, 7)
                .put(Tag.PIXEL_REPRESENTATION, 0)
                .put(
                        Tag.PIXEL_DATA,
                        new Value.Bulk(Vr.OB, 0, (long) raster.columns() * raster.rows() * raster.samplesPerPixel()));
        if (page.isColour()) {
            data.put(Tag.PLANAR_CONFIGURATION, 0);
        } else {
            data.put(Tag.WINDOW_CENTER, "128").put(Tag.WINDOW_WIDTH, "256");
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(DicomFile.encode(data));
            raster.write(out);
        }
    }

    /** An Encapsulated PDF (PS3.3 §A.45.1). {@code number} is that of its first film. */
    void writeDocument(Path pdf, int number, ArchiveTarget target, Path file) throws IOException {
        long length = Files.size(pdf);
        DataSet data = describe(Uid.ENCAPSULATED_PDF, SERIES_OF_DOCUMENTS, number, target)
                .put(Tag.MODALITY, "DOC")
                .put(Tag.SERIES_DESCRIPTION, "Printed documents")
                .put(Tag.ACQUISITION_DATE_TIME, "")
                .put(Tag.CONCEPT_NAME_CODE_SEQUENCE, List.of())
                .put(Tag.DOCUMENT_TITLE, "Printed document")
                .put(Tag.ENCAPSULATED_DOCUMENT, new Value.Bulk(Vr.OB, 0, length + length % 2));
        DataSet after = new DataSet()
                .put(Tag.MIME_TYPE_OF_ENCAPSULATED_DOCUMENT, ImageOrigin.PDF)
                .put(Tag.ENCAPSULATED_DOCUMENT_LENGTH, (int) length);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(DicomFile.encode(data));
            Files.copy(pdf, out);
            out.write(new byte[(int) (length % 2)]);
            out.write(DataSetWriter.encode(after, TransferSyntax.EXPLICIT_LITTLE));
        }
    }

    private DataSet describe(String sopClass, int series, int number, ArchiveTarget target) {
        Patient patient = target.patient();
        CharacterSet set = preferred.orOneThatHolds(Stream.concat(
                        Stream.of(patient.name(), patient.id(), patient.issuer()),
                        target.study().values().values().stream())
                .toList());
        // Two gateways can give the same job ID, but hardly at the same millisecond for the same study.
        String seriesUid =
                ArchiveUids.of(job.id(), job.receivedAt(), target.study().uid(), sopClass);
        LocalDateTime printed = LocalDateTime.ofInstant(Instant.parse(job.finishedAt()), ZoneId.systemDefault());
        String date = DateTimeFormatter.BASIC_ISO_DATE.format(printed);
        String time = DateTimeFormatter.ofPattern("HHmmss").format(printed);
        return target.study()
                .putInto(patient.toDataSet(set), set)
                .put(Tag.SOP_CLASS_UID, sopClass)
                .put(Tag.SOP_INSTANCE_UID, ArchiveUids.of(seriesUid, Integer.toString(number)))
                .put(Tag.SERIES_INSTANCE_UID, seriesUid)
                .put(Tag.SERIES_NUMBER, series)
                .put(Tag.SERIES_DATE, date)
                .put(Tag.SERIES_TIME, time)
                .put(Tag.CONTENT_DATE, date)
                .put(Tag.CONTENT_TIME, time)
                .put(Tag.INSTANCE_NUMBER, number)
                .put(Tag.CONVERSION_TYPE, "WSD")
                .put(Tag.MANUFACTURER, "Filmgate")
                .put(Tag.BURNED_IN_ANNOTATION, "YES");
    }
}
