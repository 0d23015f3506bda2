package io.filmgate.compose.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.DicomFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a file is, by its content. Only a ticket and the text that accompanies a study are known by name. */
public enum FileKind {
    DICOM,
    PNG,
    JPEG,
    TIFF,
    PDF,
    ZIP,
    TICKET,
    /** Notes and viewers, as on a patient's disc. */
    COMPANION;

    private static final int START_BYTES = 1024;
    private static final Set<String> TICKET_NAMES = Set.of("print.job", "print.job.txt");
    private static final Set<String> COMPANION_ENDINGS = Set.of(
            "txt", "md", "log", "htm", "html", "css", "js", "xml", "json", "ini", "inf", "ico", "url", "lnk", "exe",
            "dll");

    /** ZIP files by their content, whose pictures are logos and figures. */
    private static final Pattern ZIPPED_DOCUMENT = Pattern.compile("(?s).*\\.(jar|apk|docx|xlsx|pptx|od[tsp])");

    /** Refuses anything else; {@code name} may have folders before it. */
    public static FileKind of(Path file, String name) throws IOException {
        String own = name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
        if (TICKET_NAMES.contains(own)) {
            return TICKET;
        }
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(START_BYTES);
        }
        String text = new String(start, ISO_8859_1);
        if (DicomFile.looksLikeDicom(start)) {
            return DICOM;
        }
        if (text.startsWith("\u0089PNG\r\n\u001A\n")) {
            return PNG;
        }
        if (text.startsWith("\u00FF\u00D8\u00FF")) {
            return JPEG;
        }
        if (text.startsWith("II*\0") || text.startsWith("MM\0*")) {
            return TIFF;
        }
        if (text.startsWith("II+\0") || text.startsWith("MM\0+")) {
            throw new BadInputException(
                    ProblemCode.BAD_PICTURE, name + ": BigTIFF is not read", "save it as ordinary TIFF or as PNG");
        }
        if (text.startsWith("PK\3\4") || text.startsWith("PK\5\6")) {
            return ZIPPED_DOCUMENT.matcher(own).matches() ? COMPANION : ZIP;
        }
        if (text.contains("%PDF-")) {
            return PDF;
        }
        if (own.contains(".") && COMPANION_ENDINGS.contains(own.substring(own.lastIndexOf('.') + 1))) {
            return COMPANION;
        }
        if (start.length < 8
                || text.matches("(?s)\\x00*|\\x00{128}.{0,3}")
                || FileCompletenessCheck.endsInZeros(file)) {
            throw new IncompleteInputException(
                    name + ": empty, too short or filled with zeros", "copy the whole file again");
        }
        throw unknown(name);
    }

    public static BadInputException unknown(String name) {
        return new BadInputException(
                ProblemCode.UNKNOWN_FORMAT,
                name + ": not a DICOM, PNG, JPEG, TIFF, PDF or ZIP file",
                "save it as one of those, or leave it out");
    }

    public static boolean isTicketName(String name) {
        return TICKET_NAMES.contains(name.toLowerCase(Locale.ROOT));
    }
}
