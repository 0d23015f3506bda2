package io.filmgate.intake;

import io.filmgate.compose.input.FolderInput;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Reads the DICOM attributes that routes choose by and operators search for. A folder or ZIP gives those of its first
 * study, each from the first image that has it, since a scout often has less. It gives the accession numbers of all.
 */
final class RoutingAttributes {
    private static final List<Tag> OF_STUDY =
            List.of(Tag.MODALITY, Tag.BODY_PART_EXAMINED, Tag.STATION_NAME, Tag.STUDY_DESCRIPTION);
    private static final int LONGEST_VALUE = 256;

    /** A disc may have this many viewer files before its first image. */
    private static final int MOST_FILES_TRIED = 2000;

    private static final int MOST_LONG_HEADERS = 32;
    private static final int LONG_HEADER_BYTES = 1 << 20;
    private static final int USUAL_HEADER_BYTES = 16 << 10;

    /** The accession number is among a file's first attributes. */
    private static final int ACCESSION_BYTES = 4 << 10;

    /** Reads a file's attributes up to a tag, from no more than that many bytes if it is packed. */
    private interface Header {
        DicomFile through(Tag last, int bytes) throws IOException;
    }

    private final Map<Tag, String> values = new EnumMap<>(Tag.class);
    private final Set<String> accessions = new LinkedHashSet<>();
    private int longHeaders;

    private RoutingAttributes() {}

    static JobSubject ofFile(Path file) throws IOException {
        RoutingAttributes found = new RoutingAttributes();
        read((last, bytes) -> DicomFile.readThrough(file, "", last), Tag.ROWS, 0)
                .ifPresent(found::take);
        return found.subject();
    }

    static JobSubject ofFolder(Path folder, String name) throws IOException {
        RoutingAttributes found = new RoutingAttributes();
        try {
            for (Path file : FolderInput.list(folder, name).values().stream()
                    .limit(MOST_FILES_TRIED)
                    .toList()) {
                found.add((last, bytes) -> DicomFile.readThrough(file, "", last));
            }
        } catch (BadInputException toldWhenComposed) {
            // Then nothing is known.
        }
        return found.subject();
    }

    static JobSubject ofZip(Path archive) {
        RoutingAttributes found = new RoutingAttributes();
        // Latin-1 takes any bytes, and the names do not matter here.
        try (ZipFile zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : zip.stream().limit(MOST_FILES_TRIED).toList()) {
                found.add((last, bytes) -> {
                    try (InputStream in = zip.getInputStream(entry)) {
                        return DicomFile.readThrough(in.readNBytes(bytes), last);
                    }
                });
            }
        } catch (IOException | IllegalArgumentException toldWhenComposed) {
            // What was found so far still names the failed job.
        }
        return found.subject();
    }

    /** Most files of a study have nothing new, which their first attributes show. */
    private void add(Header header) throws IOException {
        Optional<DicomFile> start = read(header, Tag.ACCESSION_NUMBER, ACCESSION_BYTES);
        if (start.isEmpty() && !values.isEmpty()) {
            return;
        }
        if (!values.isEmpty()) {
            accessions.add(text(start.orElseThrow(), Tag.ACCESSION_NUMBER));
            Optional<DicomFile> middle = OF_STUDY.stream().allMatch(values::containsKey)
                    ? start
                    : read(header, Tag.BODY_PART_EXAMINED, USUAL_HEADER_BYTES);
            if (middle.isPresent()
                    && OF_STUDY.stream()
                            .allMatch(tag -> values.containsKey(tag)
                                    || text(middle.get(), tag).isEmpty())) {
                return;
            }
        }
        Optional<DicomFile> image = read(header, Tag.ROWS, USUAL_HEADER_BYTES).filter(RoutingAttributes::isImage);
        if (image.isEmpty() && start.isPresent() && ++longHeaders <= MOST_LONG_HEADERS) {
            image = read(header, Tag.ROWS, LONG_HEADER_BYTES).filter(RoutingAttributes::isImage);
        }
        image.ifPresent(this::take);
    }

    private void take(DicomFile file) {
        if (values.isEmpty()) {
            Stream.of(Tag.STUDY_INSTANCE_UID, Tag.PATIENT_NAME, Tag.PATIENT_ID)
                    .forEach(tag -> values.put(tag, text(file, tag)));
            accessions.add(text(file, Tag.ACCESSION_NUMBER));
        }
        if (text(file, Tag.STUDY_INSTANCE_UID).equals(value(Tag.STUDY_INSTANCE_UID))) {
            OF_STUDY.stream()
                    .filter(tag -> !text(file, tag).isEmpty())
                    .forEach(tag -> values.putIfAbsent(tag, text(file, tag)));
        }
    }

    private JobSubject subject() {
        // These two say how a film is stored, and not what made its images.
        String modality = value(Tag.MODALITY).matches("STORED_PRINT|HC") ? "" : value(Tag.MODALITY);
        return new JobSubject(
                "",
                modality,
                value(Tag.BODY_PART_EXAMINED),
                value(Tag.STATION_NAME),
                value(Tag.STUDY_DESCRIPTION),
                value(Tag.PATIENT_NAME),
                value(Tag.PATIENT_ID),
                "",
                "",
                JobSubject.joined(accessions.stream()));
    }

    private String value(Tag tag) {
        return values.getOrDefault(tag, "");
    }

    private static Optional<DicomFile> read(Header header, Tag last, int bytes) throws IOException {
        try {
            return Optional.of(header.through(last, bytes));
        } catch (BadInputException notDicom) {
            return Optional.empty();
        }
    }

    private static String text(DicomFile file, Tag tag) {
        String text = file.data().text(tag, file.characterSet());
        return SafeText.mask(SafeText.truncate(text, LONGEST_VALUE), ' ').strip();
    }

    private static boolean isImage(DicomFile file) {
        return file.data().value(Tag.ROWS).isPresent();
    }
}
