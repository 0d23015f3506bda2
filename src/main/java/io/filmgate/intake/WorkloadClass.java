package io.filmgate.intake;

import io.filmgate.compose.input.FileKind;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What it takes to make a job of an input. Inputs wait only for their own kind, so slow ones hold up no others. */
public enum WorkloadClass {
    /** Linking files and reading their attributes. */
    SLIGHT(Integer.MAX_VALUE),
    /** One image or one curve. Each hot folder takes these in turn, on a thread of its own. */
    SINGLE(2),
    /** A PDF or TIFF, whose size says nothing of its pages. */
    DOCUMENT(3),
    SMALL_STUDY(2),
    LARGE(2);

    private static final long LARGE_IMAGE_BYTES = 64 << 20;
    private static final long LARGE_STUDY_BYTES = 16 << 20;

    private final int atOnce;

    WorkloadClass(int atOnce) {
        this.atOnce = atOnce;
    }

    /** How many are worked on together, which bounds their memory. */
    public int atOnce() {
        return atOnce;
    }

    /** For an image, document, ZIP or folder of so many bytes. */
    public static WorkloadClass ofComposing(Path input, String name, long bytes) throws IOException {
        WorkloadClass study = bytes < LARGE_STUDY_BYTES ? SMALL_STUDY : LARGE;
        WorkloadClass image = bytes < LARGE_IMAGE_BYTES ? SINGLE : LARGE;
        if (Files.isDirectory(input)) {
            return study;
        }
        try {
            return switch (FileKind.of(input, name)) {
                case ZIP -> study;
                case PDF, TIFF -> DOCUMENT;
                case DICOM -> holdsPdf(input, name) ? DOCUMENT : image;
                case PNG, JPEG, TICKET, COMPANION -> image;
            };
        } catch (BadInputException refusedAtOnce) {
            return SLIGHT;
        }
    }

    private static boolean holdsPdf(Path input, String name) throws IOException {
        return DicomFile.readThrough(input, name, Tag.SOP_INSTANCE_UID)
                .sopClass()
                .equals(Uid.ENCAPSULATED_PDF);
    }
}
