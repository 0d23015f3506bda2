package io.filmgate.compose.image;

import io.filmgate.compose.page.Decoder;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.text.BadInputException;

/** How a transfer syntax codes pixels (PS3.5 Annex A). */
enum PixelCodec {
    NATIVE,
    RLE,
    JPEG,
    JPEG_2000;

    static final String JPEG_2000_FORMAT = "jpeg2000";
    private static final String ROOT = "1.2.840.10008.1.2.";

    static PixelCodec of(DicomFile file) throws BadInputException {
        String uid = file.syntaxUid();
        if (file.deflated() || TransferSyntax.of(uid).isPresent()) {
            return NATIVE;
        }
        String ending = uid.startsWith(ROOT) ? uid.substring(ROOT.length()) : "";
        return switch (ending) {
            case "5" -> RLE;
            case "4.50", "4.57", "4.70" -> JPEG;
            case "4.90", "4.91" -> {
                if (!Decoder.isInstalled(JPEG_2000_FORMAT)) {
                    throw refusal(
                            file,
                            "JPEG 2000",
                            "put jai-imageio-core and jai-imageio-jpeg2000 in Filmgate's"
                                    + " lib folder and restart, or export it uncompressed");
                }
                yield JPEG_2000;
            }
            case "4.51" -> throw refusal(file, "JPEG Extended", convert("dcmdjpeg"));
            case "4.53" -> throw refusal(file, "JPEG Spectral Selection", convert("dcmdjpeg"));
            case "4.55" -> throw refusal(file, "JPEG Full Progression", convert("dcmdjpeg"));
            case "4.80", "4.81" -> throw refusal(file, "JPEG-LS", convert("dcmdjpls"));
            default -> throw refusal(file, family(ending), "export it uncompressed");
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
            case "4.201", "4.202", "4.203" -> "High-Throughput JPEG 2000";
            default -> "private or unknown";
        };
    }

    private static String convert(String tool) {
        return "export it uncompressed, or convert it with DCMTK's " + tool;
    }

    private static BadInputException refusal(DicomFile file, String syntax, String remedy) {
        return new BadInputException(
                "unsupported-syntax",
                file.name() + ": there is no decoder for its transfer syntax, " + syntax + " (" + file.syntaxUid()
                        + "); " + remedy);
    }
}
