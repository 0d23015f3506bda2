package io.filmgate.dicom;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.UUID;

/** Well-known UIDs (PS3.6 Annex A), and new ones. */
public final class Uid {
    public static final String VERIFICATION = "1.2.840.10008.1.1";
    public static final String DEFLATED_EXPLICIT_LITTLE = "1.2.840.10008.1.2.1.99";
    public static final String MEDIA_STORAGE_DIRECTORY = "1.2.840.10008.1.3.10";
    public static final String FILM_SESSION = "1.2.840.10008.5.1.1.1";
    public static final String FILM_BOX = "1.2.840.10008.5.1.1.2";
    public static final String GRAYSCALE_IMAGE_BOX = "1.2.840.10008.5.1.1.4";
    public static final String COLOR_IMAGE_BOX = "1.2.840.10008.5.1.1.4.1";
    public static final String GRAYSCALE_PRINT_META = "1.2.840.10008.5.1.1.9";
    public static final String PRINT_JOB = "1.2.840.10008.5.1.1.14";
    public static final String ANNOTATION_BOX = "1.2.840.10008.5.1.1.15";
    public static final String PRINTER = "1.2.840.10008.5.1.1.16";
    public static final String PRINTER_INSTANCE = "1.2.840.10008.5.1.1.17";
    public static final String PRINTER_CONFIGURATION = "1.2.840.10008.5.1.1.16.376";
    public static final String PRINTER_CONFIGURATION_INSTANCE = "1.2.840.10008.5.1.1.17.376";
    public static final String COLOR_PRINT_META = "1.2.840.10008.5.1.1.18";
    public static final String PRESENTATION_LUT = "1.2.840.10008.5.1.1.23";
    public static final String STORED_PRINT = "1.2.840.10008.5.1.1.27";
    public static final String SECONDARY_CAPTURE = "1.2.840.10008.5.1.4.1.1.7";
    public static final String ENCAPSULATED_PDF = "1.2.840.10008.5.1.4.1.1.104.1";
    public static final String HARDCOPY_GRAYSCALE = "1.2.840.10008.5.1.1.29";
    public static final String HARDCOPY_COLOR = "1.2.840.10008.5.1.1.30";
    public static final String STUDY_ROOT_FIND = "1.2.840.10008.5.1.4.1.2.2.1";
    public static final String STUDY_ROOT_MOVE = "1.2.840.10008.5.1.4.1.2.2.2";
    public static final String STUDY_ROOT_GET = "1.2.840.10008.5.1.4.1.2.2.3";
    public static final String IMPLEMENTATION_CLASS = "2.25.186459102376451183920475610394857261047";

    private Uid() {}

    /** A UID from a random UUID (PS3.5 §B.2), which needs no registered root. */
    public static String create() {
        UUID uuid = UUID.randomUUID();
        byte[] bits = ByteBuffer.allocate(16)
                .putLong(uuid.getMostSignificantBits())
                .putLong(uuid.getLeastSignificantBits())
                .array();
        return "2.25." + new BigInteger(1, bits);
    }

    /** Digits and dots. Looser than PS3.5 §9.1, as real UIDs are. */
    public static boolean isPlausible(String text) {
        return !text.isEmpty()
                && text.length() <= 128
                && text.charAt(0) != '.'
                && text.chars().allMatch(c -> c == '.' || c >= '0' && c <= '9');
    }
}
