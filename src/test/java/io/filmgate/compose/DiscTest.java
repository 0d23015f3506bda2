package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a study or a disc holds beside its images. An image is told by its width. */
class DiscTest extends ComposeFixture {
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    private void add(String name, DataSet data) {
        files.put(name, DicomFile.encode(data));
    }

    private void add(String name, String text) {
        files.put(name, text.getBytes(ISO_8859_1));
    }

    private static byte[] png(int width) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, 2, BufferedImage.TYPE_BYTE_GRAY), "png", out);
        return out.toByteArray();
    }

    private static byte[] zipped(Map<String, byte[]> entries, String prefix) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(prefix + entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return out.toByteArray();
    }

    private Path job(boolean packed) throws IOException {
        if (packed) {
            return Files.write(folder.resolve("job.zip"), zipped(files, "CD/"));
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve("job/" + file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
        return folder.resolve("job");
    }

    private static List<Integer> widths(PrintJob job) {
        return images(job).stream().map(HardcopyImage::columns).toList();
    }

    private static DataSet mammogram(int width, boolean raw, String side, String view) {
        return Images.plain(width, 2)
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + (raw ? "1.2.1" : "1.2"))
                .put(Tag.IMAGE_LATERALITY, side)
                .put(Tag.VIEW_POSITION, view)
                .put(Tag.INSTANCE_NUMBER, width);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsNoImageIsCountedInOneWarning(boolean packed) throws IOException {
        add("IM1", Images.plain(3, 2));
        add("SR1", Images.object("88.67"));
        add("SR2", Images.object("88.22"));
        add("KO1", Images.object("88.59"));
        add("PP1", Images.object("200.2"));
        add("NEW", Images.object("999.1"));
        add("PRIVATE", Images.object("").put(Tag.SOP_CLASS_UID, "2.25.99"));
        add("help.chm", "ITSF\0\0\0\1 and more");
        files.put("viewer.jar", zipped(Map.of("logo.png", png(9)), ""));
        PrintJob job = compose(job(packed));
        assertThat(widths(job)).containsExactly(3);
        assertThat(job.warnings())
                .singleElement()
                .asString()
                .contains(
                        "2 Structured Report files",
                        "1 Key Object Selection file",
                        "1 Procedure Protocol file",
                        "2 unknown class files",
                        "2 viewer or other files");
    }

    @Test
    void aJobOfReportsAloneIsRefused() throws IOException {
        add("SR1", Images.object("88.67"));
        assertThat(refusal(job(false))).startsWith("not-an-image: job/SR1");
    }

    @ParameterizedTest
    @CsvSource({"DICOMDIR,false", "DICOMDIR,true", "AUTORUN.INF,false", "autorun.inf,true", "DICOM/DICOMDIR,true"})
    void belowTheTopOfADiscOnlyDicomCounts(String marker, boolean packed) throws IOException {
        add(marker, "[autorun]");
        add("DICOM/SE1/IM1", Images.plain(3, 2));
        add("DICOM/SE1/LOCKFILE", "");
        files.put("DICOM/SE1/IM1.png", png(8));
        files.put("viewer/logo.png", Arrays.copyOf(png(9), 40));
        files.put("viewer/lib.zip", zipped(Map.of("logo.png", png(9)), ""));
        add("viewer/libx.so.1", "\177ELF\0\0\0\0 and more");
        add("viewer/cache.tmp", "left behind");
        add("viewer/cache/data_0", "");
        add("viewer/fonts.dat", "\2\0\0\0\7\0\0\0 and more");
        add("viewer/print.job", "copies 2");
        for (int manual = 1; manual <= 5; manual++) {
            files.put("viewer/manual" + manual + ".pdf", Pictures.pdf(""));
        }
        files.put("scan.png", png(5));
        Path disc = job(packed);
        assertThat(CompletenessCheck.isWhole(input(disc))).isEqualTo(packed);
        PrintJob job = compose(disc);
        assertThat(widths(job)).containsExactly(3, 5);
        assertThat(job.session().get(Tag.NUMBER_OF_COPIES)).contains("2");
        assertThat(job.warnings())
                .singleElement()
                .asString()
                .contains("5 disc PDF files", "viewer/manual1.pdf", "viewer/manual5.pdf", "viewer/lib.zip");
    }

    @ParameterizedTest
    @CsvSource({"false,incomplete", "true,unknown-format"})
    void everyFaultyImageIsNamedAtOnce(boolean packed, String code) throws IOException {
        byte[] whole = DicomFile.encode(Images.plain(30, 30));
        add("DICOMDIR", "directory");
        files.put("DICOM/IM1", whole);
        files.put("DICOM/IM2", Arrays.copyOf(whole, whole.length - 9));
        add("DICOM/SE2/IM3", "");
        add("DICOM/IM4", "what was an image once");
        for (String name : List.of("DICOM/IM5", "DICOM/IM6")) {
            files.put(
                    name,
                    Files.readAllBytes(
                            Images.writeCoded(folder.resolve("coded"), "5", Images.header(4, 4, 8, 8), new byte[70])));
        }
        assertThat(refusal(job(packed)))
                .startsWith(code + ": 5 files cannot be printed")
                .contains("IM2", "IM3", "IM4", "IM5", "IM6")
                .doesNotContain("IM1");
        files.keySet().removeAll(List.of("DICOM/IM2", "DICOM/SE2/IM3", "DICOM/IM4"));
        assertThat(refusal(job(true))).contains("bad-dicom: 2 files", "IM5: its RLE", "IM6: its RLE");
        List.of("DICOM/IM7", "DICOM/IM8").forEach(name -> files.put(name, files.get("DICOM/IM5")));
        assertThat(refusal(job(true))).contains("IM7: its RLE", "also in job.zip/CD/DICOM/IM8");
    }

    @Test
    void aRawImageIsSkippedOnlyBesideItsOwnTwin() throws IOException {
        DataSet named = mammogram(3, true, "L", "");
        add("a", named);
        add(
                "b",
                mammogram(4, false, "L", "")
                        .put(
                                Tag.SOURCE_IMAGE_SEQUENCE,
                                List.of(new DataSet()
                                        .put(Tag.REFERENCED_SOP_INSTANCE_UID, named.text(Tag.SOP_INSTANCE_UID)))));
        add("c", mammogram(5, true, "L", "CC"));
        add("d", mammogram(6, false, "L", "CC"));
        add("e", mammogram(7, true, "R", "CC"));
        add("f", mammogram(8, true, "L", "MLO").put(Tag.ACQUISITION_TIME, "1200"));
        add("g", mammogram(9, false, "L", "MLO").put(Tag.ACQUISITION_TIME, "1205"));
        PrintJob job = compose(job(false));
        assertThat(widths(job)).containsExactly(4, 6, 7, 8, 9);
        assertThat(job.warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.startsWith("job/e, job/f: a raw"))
                .anyMatch(warning -> warning.contains("2 FOR PROCESSING twin files (job/a, job/c)"));

        assertThat(caption(folder.resolve("job/e"), CaptionTemplate.standard())
                        .ofImage(field -> false, List.of())
                        .get(0))
                .contains("RAW (FOR PROCESSING)");
    }
}
