package io.filmgate.compose.image;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.text.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How a transfer syntax codes pixels (PS3.5 Annex A). */
public enum PixelCodec {
    NATIVE(""),
    RLE("RLE", "5"),
    JPEG("JPEG", "4.70", "4.57", "4.50", "4.51", "4.53", "4.55"),
    JPEG_LS("JPEG-LS", "4.80", "4.81"),
    JPEG_2000("JPEG 2000", "4.90", "4.91", "4.201", "4.202", "4.203");

    private static final String ROOT = "1.2.840.10008.1.2.";

    private static final Set<String> LOSSY = Set.of("4.50", "4.51", "4.53", "4.55", "4.81");
    private static final Set<String> LOSSY_OR_NOT = Set.of("4.91", "4.203");

    final String words;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes it so.
    private final List<String> endings;

    PixelCodec(String words, String... endings) {
        this.endings = List.of(endings);
        this.words = words;
    }

    /** Empty for a transfer syntax that we have no decoder for. */
    public static Optional<PixelCodec> of(String uid) {
        if (uid.equals(Uid.DEFLATED_EXPLICIT_LITTLE) || TransferSyntax.of(uid).isPresent()) {
            return Optional.of(NATIVE);
        }
        for (PixelCodec codec : values()) {
            if (codec.endings.contains(ending(uid))) {
                return Optional.of(codec);
            }
        }
        return Optional.empty();
    }

    /** The transfer syntaxes with compressed pixels that we decode. */
    public static List<String> compressedSyntaxes() {
        return Stream.of(values())
                .flatMap(codec -> codec.endings.stream())
                .map(ending -> ROOT + ending)
                .toList();
    }

    static PixelCodec of(DicomFile file) throws BadInputException {
        String uid = file.syntaxUid();
        return of(uid).orElseThrow(() ->
                Codestream.unsupported(file.name(), "its transfer syntax, " + family(ending(uid)) + " (" + uid + ")"));
    }

    /** Whether the syntax always loses detail, or is only used to. */
    static boolean isLossy(String uid) {
        return LOSSY.contains(ending(uid));
    }

    /** The same, or a JPEG 2000 syntax that allows both. */
    public static boolean mayBeLossy(String uid) {
        return isLossy(uid) || LOSSY_OR_NOT.contains(ending(uid));
    }

    private static String ending(String uid) {
        return uid.startsWith(ROOT) ? uid.substring(ROOT.length()) : "";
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
