package io.filmgate.intake;

import java.util.Locale;

/** What an input is, going by its content. Routes see it as the header {@code FilmgateKind}. */
public enum InputKind {
    SPOOL_COMMAND,
    STORED_PRINT,
    HARDCOPY_IMAGE,
    DICOMDIR,
    /** Any other DICOM file. */
    DICOM,
    /** PNG, JPEG or TIFF. */
    PICTURE,
    PDF,
    ZIP,
    FOLDER,
    /** A ticket that names a study, or an order that came with no file. */
    ORDER,
    /** A file of HL7 messages. Each of its orders is then an input of its own. */
    HL7,
    CURVE,
    UNKNOWN;

    /** As routes spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
