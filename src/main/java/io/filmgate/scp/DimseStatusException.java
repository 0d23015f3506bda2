package io.filmgate.scp;

import io.filmgate.dicom.Tag;
import io.filmgate.text.SafeText;

/** A request that is answered with a failure status. The message is its Error Comment, and never quotes a value. */
public final class DimseStatusException extends Exception {
    static final int INVALID_VALUE = 0x0106;
    public static final int PROCESSING_FAILURE = 0x0110;
    static final int DUPLICATE_INSTANCE = 0x0111;
    static final int NO_SUCH_INSTANCE = 0x0112;
    static final int INVALID_INSTANCE = 0x0117;
    static final int MISSING_ATTRIBUTE = 0x0120;
    static final int CLASS_NOT_SUPPORTED = 0x0122;
    static final int NO_SUCH_ACTION = 0x0123;
    static final int UNRECOGNISED_OPERATION = 0x0211;
    static final int RESOURCE_LIMITATION = 0x0213;
    static final int OUT_OF_RESOURCES = 0xA700;
    static final int CANNOT_UNDERSTAND = 0xC000;
    static final int NO_FILM_BOX = 0xC600;
    static final int SESSION_QUEUE_FULL = 0xC601;
    static final int FILM_QUEUE_FULL = 0xC602;
    static final int IMAGE_TOO_LARGE = 0xC603;
    static final int POSITION_COLLISION = 0xC604;
    static final int OUT_OF_MEMORY = 0xC605;

    private static final long serialVersionUID = 1;
    private static final int LONGEST_COMMENT = 64;

    final int status;
    final String comment;

    public DimseStatusException(int status, String comment) {
        super(comment, null, false, false);
        this.status = status;
        this.comment = SafeText.truncate(comment, LONGEST_COMMENT).replace('\\', '/');
    }

    static DimseStatusException invalid(Tag tag) {
        return new DimseStatusException(INVALID_VALUE, "invalid " + tag.describe());
    }

    static DimseStatusException notAllowed(Tag tag) {
        return new DimseStatusException(INVALID_VALUE, "not on this printer: " + tag.describe());
    }

    static DimseStatusException missing(Tag tag) {
        return new DimseStatusException(MISSING_ATTRIBUTE, "missing " + tag.describe());
    }

    static DimseStatusException noSuch(String object) {
        return new DimseStatusException(NO_SUCH_INSTANCE, "no such " + object);
    }
}
