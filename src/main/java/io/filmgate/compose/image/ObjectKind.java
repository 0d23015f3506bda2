package io.filmgate.compose.image;

import static java.util.Map.entry;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.util.Map;

/** What a DICOM file is to us. */
public enum ObjectKind {
    IMAGE,
    PDF,
    STORED_PRINT,
    HARDCOPY,
    DIRECTORY;

    static final String STORAGE = "1.2.840.10008.5.1.4.1.1.";

    /** By the end of their UID, or of their family's (PS3.4 §B.5). */
    private static final Map<String, String> NOT_IMAGES = Map.ofEntries(
            entry("4.2", "MR Spectroscopy"),
            entry("8", "Standalone Overlay"),
            entry("9", "Waveform"),
            entry("11", "Presentation State"),
            entry("66", "Raw Data, Registration or Segmentation"),
            entry("67", "Real World Value Mapping"),
            entry("68", "Surface Scan"),
            entry("78", "Ophthalmic Measurements"),
            entry("88", "Structured Report"),
            entry("88.59", "Key Object Selection"),
            entry("104", "Encapsulated Document"),
            entry("481", "Radiotherapy"),
            entry("481.2", "RT Dose"),
            entry("481.3", "RT Structure Set"),
            entry("481.5", "RT Plan"),
            entry("481.1", ""),
            entry("481.23", ""),
            entry("481.24", ""));

    /** Refuses what cannot be printed, and what stops before its content. */
    public static ObjectKind of(DicomFile file) throws BadInputException {
        return switch (file.sopClass()) {
            case Uid.STORED_PRINT -> STORED_PRINT;
            case Uid.MEDIA_STORAGE_DIRECTORY -> DIRECTORY;
            case Uid.HARDCOPY_GRAYSCALE -> holding(file, Tag.PIXEL_DATA, HARDCOPY);
            case Uid.ENCAPSULATED_PDF -> holding(file, Tag.ENCAPSULATED_DOCUMENT, PDF);
            default -> image(file);
        };
    }

    private static ObjectKind image(DicomFile file) throws BadInputException {
        String uid = file.sopClass();
        boolean standard = uid.startsWith(STORAGE);
        String ending = standard ? uid.substring(STORAGE.length()) : "";
        String other = NOT_IMAGES.getOrDefault(ending, NOT_IMAGES.getOrDefault(ending.split("\\.", 2)[0], ""));
        boolean unknown =
                !standard && !uid.isEmpty() && file.data().value(Tag.ROWS).isEmpty();
        if (!other.isEmpty() || unknown) {
            throw new BadInputException(
                    "not-an-image",
                    file.name() + ": not an image, but an object of class " + (unknown ? uid : other + " (" + uid + ")")
                            + "; leave it out, or export it as a PDF or a picture");
        }
        PixelCodec.of(file);
        return PixelModule.data(file).isPresent() ? IMAGE : holding(file, Tag.PIXEL_DATA, IMAGE);
    }

    private static ObjectKind holding(DicomFile file, Tag content, ObjectKind kind) throws BadInputException {
        if (file.data().value(content).isEmpty()) {
            throw new IncompleteInputException(
                    file.name() + ": ends before its " + content.describe() + "; copy the whole file again");
        }
        return kind;
    }
}
