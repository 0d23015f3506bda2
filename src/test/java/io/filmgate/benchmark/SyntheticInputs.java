package io.filmgate.benchmark;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** Images and documents that cost about as much to decode, label and store as a hospital's. */
final class SyntheticInputs {
    private static final int LINES_ON_A_PAGE = 55;

    private SyntheticInputs() {}

    /** One series. Each image is smooth with five bits of noise, so that it compresses to about half. */
    static List<Path> series(Path folder, int images, int columns, int rows) throws IOException {
        return series(folder, images, columns, rows, (image, number) -> image);
    }

    /** {@code more} adds attributes to the image with that number. */
    static List<Path> series(Path folder, int images, int columns, int rows, BiFunction<DataSet, Integer, DataSet> more)
            throws IOException {
        List<Path> files = new ArrayList<>();
        SplittableRandom noise = new SplittableRandom(1);
        int[] cells = new int[columns * rows];
        for (int number = 1; number <= images; number++) {
            for (int at = 0; at < cells.length; at++) {
                cells[at] = (int) (2000 + 1500 * Math.sin((at % columns + at / columns) / 97.0)) + noise.nextInt(32);
            }
            DataSet image = Images.grey(columns, rows, cells)
                    .put(Tag.WINDOW_CENTER, "2000")
                    .put(Tag.WINDOW_WIDTH, "3200")
                    .put(Tag.STUDY_DATE, "20260105")
                    .put(Tag.ACCESSION_NUMBER, "A1")
                    .put(Tag.SERIES_NUMBER, 2)
                    .put(Tag.INSTANCE_NUMBER, number)
                    .put(Tag.SLICE_LOCATION, Double.toString(2.5 * number))
                    .put(Tag.PATIENT_ORIENTATION, "L\\P");
            files.add(Images.write(folder.resolve(number + ".dcm"), more.apply(image, number)));
        }
        return files;
    }

    /** {@code method} is {@link ZipEntry#STORED} or {@link ZipEntry#DEFLATED}. */
    static byte[] zip(List<Path> files, int method) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setMethod(method);
            for (Path file : files) {
                byte[] content = Files.readAllBytes(file);
                CRC32 checksum = new CRC32();
                checksum.update(content);
                ZipEntry entry = new ZipEntry(file.getFileName().toString());
                entry.setSize(content.length);
                entry.setCrc(checksum.getValue());
                zip.putNextEntry(entry);
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    /** A4 pages that are full of 10-point text, with no two lines alike. */
    static Path textPdf(Path file, int pages) throws IOException {
        SplittableRandom letters = new SplittableRandom(1);
        PDType1Font font = new PDType1Font(Standard14Fonts.FontName.HELVETICA);
        try (PDDocument document = new PDDocument()) {
            for (int number = 0; number < pages; number++) {
                PDPage page = new PDPage(PDRectangle.A4);
                document.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                    content.beginText();
                    content.setFont(font, 10);
                    content.setLeading(13);
                    content.newLineAtOffset(56, 780);
                    for (int line = 0; line < LINES_ON_A_PAGE; line++) {
                        content.showText(letters.ints(95, 'a', 'z' + 6)
                                .map(letter -> letter > 'z' ? ' ' : letter)
                                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                                .toString());
                        content.newLine();
                    }
                    content.endText();
                }
            }
            document.save(file.toFile());
        }
        return file;
    }
}
