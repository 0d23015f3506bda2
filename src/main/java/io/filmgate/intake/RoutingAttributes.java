package io.filmgate.intake;

import io.filmgate.compose.input.FolderInput;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.JobAttributes;
import io.filmgate.text.BadInputException;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the DICOM attributes that routes choose by and operators search for. A folder or ZIP gives those of its first image. */
final class RoutingAttributes {
    private static final Map<String, Tag> TAGS = Map.of(
            Classification.MODALITY,
            Tag.MODALITY,
            Classification.BODY_PART,
            Tag.BODY_PART_EXAMINED,
            Classification.STATION_NAME,
            Tag.STATION_NAME,
            Classification.STUDY_DESCRIPTION,
            Tag.STUDY_DESCRIPTION,
            JobAttributes.ACCESSION,
            Tag.ACCESSION_NUMBER,
            JobAttributes.PATIENT_NAME,
            Tag.PATIENT_NAME,
            JobAttributes.PATIENT_ID,
            Tag.PATIENT_ID);
    private static final int LONGEST_VALUE = 256;

    /** A disc may have this many viewer files before its first image. */
    private static final int MOST_FILES_TRIED = 2000;

    private static final int MOST_HEADERS_UNPACKED = 32;
    private static final int HEADER_BYTES = 1 << 20;

    private RoutingAttributes() {}

    static Map<String, String> ofFile(Path file) throws IOException {
        return header(file).map(RoutingAttributes::of).orElse(Map.of());
    }

    static Map<String, String> ofFolder(Path folder, String name) throws IOException {
        Collection<Path> files;
        try {
            files = FolderInput.list(folder, name).values();
        } catch (BadInputException toldWhenComposed) {
            return Map.of();
        }
        for (Path file : files.stream().limit(MOST_FILES_TRIED).toList()) {
            Optional<DicomFile> image = header(file).filter(RoutingAttributes::isImage);
            if (image.isPresent()) {
                return of(image.get());
            }
        }
        return Map.of();
    }

    static Map<String, String> ofZip(Path archive) throws IOException {
        // Latin-1 takes any bytes, and the names do not matter here.
        try (ZipFile zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
            int unpacked = 0;
            for (ZipEntry entry : zip.stream().limit(MOST_FILES_TRIED).toList()) {
                if (looksLikeDicom(zip, entry) && ++unpacked <= MOST_HEADERS_UNPACKED) {
                    Optional<DicomFile> image = header(zip, entry).filter(RoutingAttributes::isImage);
                    if (image.isPresent()) {
                        return of(image.get());
                    }
                }
            }
        } catch (IOException | IllegalArgumentException toldWhenComposed) {
            return Map.of();
        }
        return Map.of();
    }

    private static boolean looksLikeDicom(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return DicomFile.looksLikeDicom(in.readNBytes(DicomFile.SIGNATURE_BYTES));
        }
    }

    private static Optional<DicomFile> header(ZipFile zip, ZipEntry entry) throws IOException {
        Path start = Files.createTempFile("filmgate-", ".dcm");
        try (InputStream in = zip.getInputStream(entry)) {
            return header(Files.write(start, in.readNBytes(HEADER_BYTES)));
        } finally {
            Files.delete(start);
        }
    }

    private static Optional<DicomFile> header(Path file) throws IOException {
        try {
            return Optional.of(DicomFile.readThrough(file, "", Tag.ROWS));
        } catch (BadInputException notDicom) {
            return Optional.empty();
        }
    }

    private static boolean isImage(DicomFile file) {
        return file.data().value(Tag.ROWS).isPresent();
    }

    private static Map<String, String> of(DicomFile file) {
        Map<String, String> attributes = new HashMap<>();
        TAGS.forEach((key, tag) -> {
            String text = file.data().text(tag, file.characterSet());
            String value = SafeText.mask(text.substring(0, Math.min(LONGEST_VALUE, text.length())), ' ');
            if (!value.isBlank()) {
                attributes.put(key, value.strip());
            }
        });
        // These say how a film is stored, and not what made its images.
        attributes.remove(Classification.MODALITY, "STORED_PRINT");
        attributes.remove(Classification.MODALITY, "HC");
        return attributes;
    }
}
