package io.filmgate.dicom;

import java.nio.charset.StandardCharsets;

/** The few private elements that reading keeps. Each counts only in the first block of its group, under its maker's name. */
public enum PrivateTag {
    SIEMENS_IMAGES_IN_MOSAIC(0x0019100A, "SIEMENS MR HEADER"),
    SIEMENS_B_VALUE(0x0019100C, "SIEMENS MR HEADER"),
    SIEMENS_CSA_IMAGE_HEADER(0x00291010, "SIEMENS CSA HEADER"),
    GE_B_VALUE(0x00431039, "GEMS_PARM_01");

    private static final PrivateTag[] ALL = values();
    private static final int LONGEST_VALUE = 64;
    private static final int LONGEST_HEADER = 1 << 17;

    private final int code;
    private final String creator;

    PrivateTag(int code, String creator) {
        this.code = code;
        this.creator = creator;
    }

    /** No bytes if the data set lacks it. Numbers are little endian. */
    public byte[] in(DataSet data) {
        return textOf(data.privateBytes(creatorCode())).equals(creator) ? data.privateBytes(code) : new byte[0];
    }

    public String textIn(DataSet data) {
        return textOf(in(data));
    }

    /** {@code soFar} has the elements before it. The CSA header is large, and only a mosaic needs it. */
    static boolean isKept(int code, long length, DataSet soFar) {
        if (code == SIEMENS_CSA_IMAGE_HEADER.code) {
            return length <= LONGEST_HEADER && soFar.text(Tag.IMAGE_TYPE).contains("MOSAIC");
        }
        for (PrivateTag tag : ALL) {
            if (code == tag.code || code == tag.creatorCode()) {
                return length <= LONGEST_VALUE;
            }
        }
        return false;
    }

    private int creatorCode() {
        return code & 0xFFFF0000 | 0x0010;
    }

    private static String textOf(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).trim();
    }
}
