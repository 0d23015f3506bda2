package io.filmgate.dicom.net;

import java.util.HexFormat;

/** A DIMSE status (PS3.7 Annex C), with the meanings that printing gives it (PS3.4 Annex H). */
public record Status(int code) {
    public boolean isSuccess() {
        return code == 0;
    }

    /** More responses follow. */
    public boolean isPending() {
        return code >> 8 == 0xFF;
    }

    /** The operation was carried out. */
    boolean isWarning() {
        return code >> 12 == 0xB || code == 0x0001 || code == 0x0107 || code == 0x0116;
    }

    public boolean isFailure() {
        return !isSuccess() && !isWarning();
    }

    public String hex() {
        return HexFormat.of().withUpperCase().toHexDigits((short) code);
    }

    public String meaning() {
        return switch (code) {
            case 0x0000 -> "success";
            case 0x0001 -> "optional attributes not supported";
            case 0x0105 -> "no such attribute";
            case 0x0106 -> "invalid attribute value";
            case 0x0107 -> "attribute list error, an attribute was ignored";
            case 0x0110 -> "processing failure";
            case 0x0111 -> "duplicate SOP instance";
            case 0x0112 -> "no such SOP instance";
            case 0x0113 -> "no such event type";
            case 0x0114 -> "no such argument";
            case 0x0115 -> "invalid argument value";
            case 0x0116 -> "attribute value out of range";
            case 0x0117 -> "invalid SOP instance";
            case 0x0118 -> "no such SOP class";
            case 0x0119 -> "class-instance conflict";
            case 0x0120 -> "missing attribute";
            case 0x0121 -> "missing attribute value";
            case 0x0122 -> "SOP class not supported";
            case 0x0123 -> "no such action";
            case 0x0124 -> "not authorised";
            case 0x0210 -> "duplicate invocation";
            case 0x0211 -> "unrecognised operation";
            case 0x0212 -> "mistyped argument";
            case 0x0213 -> "resource limitation";
            case 0xB600 -> "memory allocation not supported";
            case 0xB601 -> "film session printing (collation) not supported";
            case 0xB602 -> "empty page, the film session has no images";
            case 0xB603 -> "empty page, the film box has no images";
            case 0xB604 -> "image larger than its box, demagnified";
            case 0xB605 -> "density outside the printer's range, clamped";
            case 0xB609 -> "image larger than its box, cropped";
            case 0xB60A -> "image larger than its box, decimated";
            case 0xC600 -> "the film session has no film box";
            case 0xC601, 0xC602 -> "print queue full";
            case 0xC603 -> "image too large for its box";
            case 0xC604 -> "image position collision";
            case 0xC605 -> "not enough printer memory";
            case 0xC613 -> "combined print image too large for its box";
            case 0xC616 -> "an earlier film box is unprinted";
            default -> isWarning() ? "unknown warning" : "unknown failure";
        };
    }

    /** As in {@code C603 (image too large for its box)}. */
    @Override
    public String toString() {
        return hex() + " (" + meaning() + ")";
    }
}
