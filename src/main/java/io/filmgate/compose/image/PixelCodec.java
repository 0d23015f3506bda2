package io.filmgate.compose.image;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.text.BadInputException;

/** How a transfer syntax codes pixels (PS3.5 Annex A). */
enum PixelCodec {
    NATIVE(""),
    RLE("RLE"),
    JPEG("JPEG"),
    JPEG_LS("JPEG-LS"),
    JPEG_2000("JPEG 2000");

    private static final String ROOT = "1.2.840.10008.1.2.";

    final String words;

    PixelCodec(String words) {
        this.words = words;
    }

    static PixelCodec of(DicomFile file) throws BadInputException {
        String uid = file.syntaxUid();
        if (file.deflated() || TransferSyntax.of(uid).isPresent()) {
            return NATIVE;
        }
        String ending = uid.startsWith(ROOT) ? uid.substring(ROOT.length()) : "";
        return switch (ending) {
            case "5" -> RLE;
            case "4.50", "4.51", "4.53", "4.55", "4.57", "4.70" -> JPEG;
            case "4.80", "4.81" -> JPEG_LS;
            case "4.90", "4.91", "4.201", "4.202", "4.203" -> JPEG_2000;
            default ->
                throw Codestream.unsupported(file.name(), "its transfer syntax, " + family(ending) + " (" + uid + ")");
        };
    }

    private static String family(String ending) {
        if (ending.matches("4\\.10\\d(\\.1)?")) {
            return "MPEG or HEVC video";
        }
        return switch (ending) {
            case "4.92", "4.93" -> "JPEG 2000 Multi-component";
            case "4.94", "4.95", "4.204", "4.205" -> "JPIP";
            case "4.110", "4.111", "4.112" -> "JPEG XL";
            default -> "private or unknown";
        };
    }
}
