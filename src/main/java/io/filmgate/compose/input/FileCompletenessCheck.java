package io.filmgate.compose.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.compose.image.ObjectKind;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.compose.picture.TiffPage;
import io.filmgate.dicom.DicomFile;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.text.IncompleteInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from a file's structure whether all of it is there, without decoding any pixels. */
public final class FileCompletenessCheck {
    private static final int SUSPECT_ZEROS = 512;
    private static final int PNG_END = 0x49454E44;
    private static final Pattern PDF_LENGTH = Pattern.compile("/Linearized[^>]{0,200}?/L\\s+(\\d{1,15})");

    private FileCompletenessCheck() {}

    /** Throws an {@link IncompleteInputException} if the file stops short; says whether it may give a film. */
    public static boolean check(InputFile file) throws IOException {
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file.path())) {
            switch (file.kind()) {
                case DICOM -> {
                    return dicom(file.readDicom());
                }
                case PNG -> png(in);
                case JPEG -> JpegHeader.read(in);
                case TIFF -> TiffPage.readAll(in, file.name());
                case PDF -> pdf(in);
                case ZIP -> ZipInput.open(file).close();
                case TICKET, COMPANION -> {
                    return false;
                }
            }
            return true;
        } catch (EOFException cut) {
            throw cutShort(file);
        }
    }

    static IncompleteInputException cutShort(InputFile file) {
        return new IncompleteInputException(
                file.name() + ": the " + file.kind() + " file is cut short", "copy the whole file again");
    }

    /** Some copiers set the length first and fill the file afterwards. */
    public static boolean endsInZeros(Path file) throws IOException {
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file)) {
            return text(in, in.length() - SUSPECT_ZEROS, in.length()).equals("\0".repeat(SUSPECT_ZEROS));
        }
    }

    private static boolean dicom(DicomFile file) throws IOException {
        ObjectKind kind = ObjectKind.of(file);
        if (kind == ObjectKind.STORED_PRINT) {
            StoredPrint.of(file);
        }
        return kind != ObjectKind.DIRECTORY && kind != ObjectKind.HARDCOPY;
    }

    private static void png(FileSlicesInputStream in) throws IOException {
        in.seek(8);
        for (int type = 0; type != PNG_END; ) {
            long length = in.readUnsignedInt();
            type = in.readInt();
            if (type == 0) {
                throw new EOFException();
            }
            in.seek(in.getStreamPosition() + length);
            in.readInt();
        }
    }

    /** A linearized or updated file has an end mark in its middle too. */
    private static void pdf(FileSlicesInputStream in) throws IOException {
        long end = in.length();
        String tail = text(in, end - 4096, end);
        while (end > 4096 && tail.trim().isEmpty()) {
            end -= 2048;
            tail = text(in, end - 4096, end);
        }
        int mark = tail.lastIndexOf("%%EOF");
        Matcher stated = PDF_LENGTH.matcher(text(in, 0, 1024));
        boolean shorter = stated.find() && Long.parseLong(stated.group(1)) > end + 1024;
        if (mark < 0 || tail.indexOf(" obj", mark) >= 0 || shorter) {
            throw new EOFException();
        }
    }

    private static String text(FileSlicesInputStream in, long from, long to) throws IOException {
        in.seek(Math.max(0, from));
        byte[] bytes = new byte[(int) (Math.min(to, in.length()) - in.getStreamPosition())];
        in.readFully(bytes);
        return new String(bytes, ISO_8859_1);
    }
}
