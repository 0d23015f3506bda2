package io.filmgate.compose.image;

import static java.util.Map.entry;

import io.filmgate.dicom.ArchiveUids;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What a DICOM file is to us. */
public enum ObjectKind {
    IMAGE,
    PDF,
    STORED_PRINT,
    HARDCOPY,
    DIRECTORY;

    private static final String STORAGE = "1.2.840.10008.5.1.4.1.1.";

    private static final String ARCHIVED_FILM = "archived film";

    /** The families of classes that must have pixels, so that one without them is cut short. */
    private static final String IMAGES = "(1|2|3|4|5|6|7|12|13|14|20|30|77|128|130|481|501\\.[12]|601)(\\..*)?";

    /** By the end of their UID, or of their family's (PS3.4 §B.5). */
    private static final Map<String, String> NOT_IMAGES = Map.ofEntries(
            entry("4.2", "MR Spectroscopy"),
            entry("8", "Standalone Overlay"),
            entry("9", "Waveform"),
            entry("11", "Presentation State"),
            entry("66", "Raw Data, Registration or Segmentation"),
            entry("67", "Real World Value Mapping"),
            entry("68", "Surface Scan"),
            entry("77.1.5.3", "Stereometric Relationship"),
            entry("78", "Ophthalmic Measurements"),
            entry("88", "Structured Report"),
            entry("88.59", "Key Object Selection"),
            entry("104", "Encapsulated Document"),
            entry("200", "Procedure Protocol"),
            entry("481", "Radiotherapy"),
            entry("481.2", "RT Dose"),
            entry("481.3", "RT Structure Set"),
            entry("481.5", "RT Plan"),
            entry("481.1", ""),
            entry("481.23", ""),
            entry("481.24", ""));

    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

    /** Refuses what cannot be printed, and what stops before its content. */
    public static ObjectKind of(DicomFile file) throws BadInputException {
        if (isArchivedFilm(file)) {
            throw refusal(file, ARCHIVED_FILM);
        }
        return switch (file.sopClass()) {
            case Uid.STORED_PRINT -> STORED_PRINT;
            case Uid.MEDIA_STORAGE_DIRECTORY -> DIRECTORY;
            case Uid.HARDCOPY_GRAYSCALE, Uid.HARDCOPY_COLOR -> holding(file, Tag.PIXEL_DATA, HARDCOPY);
            case Uid.ENCAPSULATED_PDF -> holding(file, Tag.ENCAPSULATED_DOCUMENT, PDF);
            default -> image(file);
        };
    }

    /** What the object is called, if it is neither an image nor anything else that we print. */
    public static Optional<String> notAnImage(DicomFile file) {
        if (isArchivedFilm(file)) {
            return Optional.of(ARCHIVED_FILM);
        }
        String uid = file.sopClass();
        if (Set.of(
                        "",
                        Uid.STORED_PRINT,
                        Uid.MEDIA_STORAGE_DIRECTORY,
                        Uid.HARDCOPY_GRAYSCALE,
                        Uid.HARDCOPY_COLOR,
                        Uid.ENCAPSULATED_PDF)
                .contains(uid)) {
            return Optional.empty();
        }
        boolean pixelless = file.data().value(Tag.ROWS).isEmpty()
                || file.data().value(Tag.SPECTROSCOPY_DATA).isPresent();
        return knownNonImage(file)
                .or(() -> Optional.of("unknown class").filter(words -> pixelless && !isOf(file, IMAGES)));
    }

    /** As {@link #notAnImage}, by the class alone, so that the file's start is enough. */
    public static Optional<String> knownNonImage(DicomFile file) {
        String uid = file.sopClass();
        String ending =
                uid.startsWith(STORAGE) && !uid.equals(Uid.ENCAPSULATED_PDF) ? uid.substring(STORAGE.length()) : "";
        return Optional.of(NOT_IMAGES.getOrDefault(ending, NOT_IMAGES.getOrDefault(ending.split("\\.", 2)[0], "")))
                .filter(words -> !words.isEmpty());
    }

    public static BadInputException refusal(DicomFile file, String kind) {
        if (isArchivedFilm(file)) {
            return new BadInputException(
                    ProblemCode.NOT_AN_IMAGE,
                    file.name() + ": a film that Filmgate has printed and archived",
                    "reprint its job, or print its study");
        }
        return new BadInputException(
                ProblemCode.NOT_AN_IMAGE,
                file.name() + ": not an image, but an object of " + (kind.endsWith("class") ? kind : "class " + kind)
                        + " (" + file.sopClass() + ")",
                "leave it out, or export it as a PDF or a picture");
    }

    /** Whether the end of the file's standard SOP Class UID matches a pattern, which is a constant. */
    static boolean isOf(DicomFile file, String endings) {
        String uid = file.sopClass();
        return uid.startsWith(STORAGE)
                && PATTERNS.computeIfAbsent(endings, Pattern::compile)
                        .matcher(uid.substring(STORAGE.length()))
                        .matches();
    }

    /** It comes back with its study, and a PACS may also forward it by itself. Printing it would archive it again. */
    private static boolean isArchivedFilm(DicomFile file) {
        return ArchiveUids.isOurs(file.data().text(Tag.SOP_INSTANCE_UID))
                || ArchiveUids.isOurs(file.data().text(Tag.SERIES_INSTANCE_UID));
    }

    private static ObjectKind image(DicomFile file) throws BadInputException {
        Optional<String> other = notAnImage(file);
        if (other.isPresent()) {
            throw refusal(file, other.get());
        }
        PixelCodec.of(file);
        return PixelModule.data(file).isPresent() ? IMAGE : holding(file, Tag.PIXEL_DATA, IMAGE);
    }

    private static ObjectKind holding(DicomFile file, Tag content, ObjectKind kind) throws BadInputException {
        if (file.data().value(content).isEmpty()) {
            throw new IncompleteInputException(
                    file.name() + ": ends before its " + content.describe(), "copy the whole file again");
        }
        return kind;
    }
}
