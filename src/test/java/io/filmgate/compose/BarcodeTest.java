package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.GenericMultipleBarcodeReader;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.testing.Films;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Codes are scanned from the picture of the whole film at 300 dpi, by a reader that takes only dark on light. */
class BarcodeTest extends ComposeFixture {
    private static final String BOTH = "[film]\n{Barcode:AccessionNumber} | { qr : PatientID }\n";

    private Path study(String template, int side, String... accessions) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("etc/captions")).resolve("CODES.txt"), template);
        Path study = Files.createTempDirectory(folder, "study");
        for (int at = 0; at < accessions.length; at++) {
            Images.write(
                    study.resolve(at + ".dcm"),
                    Images.plain(side, side)
                            .put(Tag.PIXEL_DATA, new Value.Bytes(Vr.OW, new byte[2 * side * side]))
                            .put(Tag.WINDOW_CENTER, "0")
                            .put(Tag.WINDOW_WIDTH, "100")
                            .put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms())
                            .put(Tag.PATIENT_ID, "P-58304")
                            .put(Tag.PIXEL_SPACING, "0.2\\0.2")
                            .put(
                                    Tag.STUDY_INSTANCE_UID,
                                    "2.25.5." + List.of(accessions).indexOf(accessions[at]))
                            .put(Tag.INSTANCE_NUMBER, at + 1)
                            .put(Tag.ACCESSION_NUMBER, accessions[at], CharacterSet.UNICODE));
        }
        return study;
    }

    private static List<String> scan(PrintJob job) throws IOException {
        FilmPage page = Films.onLightBox(job.films().get(0));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        FilmPreviewRenderer.write(
                page, (int) (Math.max(page.size().width(), page.size().height()) * 300 / 25.4), png);
        BufferedImage film = ImageIO.read(new ByteArrayInputStream(png.toByteArray()));
        int[] pixels = film.getRaster().getSamples(0, 0, film.getWidth(), film.getHeight(), 0, (int[]) null);
        for (int at = 0; at < pixels.length; at++) {
            pixels[at] *= 0x010101;
        }
        try {
            return Stream.of(new GenericMultipleBarcodeReader(new MultiFormatReader())
                            .decodeMultiple(
                                    new BinaryBitmap(new HybridBinarizer(
                                            new RGBLuminanceSource(film.getWidth(), film.getHeight(), pixels))),
                                    Map.of(
                                            DecodeHintType.TRY_HARDER,
                                            true,
                                            DecodeHintType.POSSIBLE_FORMATS,
                                            List.of(BarcodeFormat.CODE_128, BarcodeFormat.QR_CODE))))
                    .map(Result::getText)
                    .toList();
        } catch (NotFoundException none) {
            return List.of();
        }
    }

    @ParameterizedTest
    @CsvSource({"512, 3, layout 3 4", "128, 1, invert on", "600, 1, truesize on"})
    void bothKindsScan(int side, int images, String option) throws IOException {
        String[] accessions = Stream.generate(() -> "CT26-58425").limit(images).toArray(String[]::new);

        keys.add("SupportsImageSize = true");
        PrintJob job = compose(study(BOTH, side, accessions), "caption CODES", "filmsize 8INX10IN", option);

        assertThat(scan(job)).containsExactlyInAnyOrder("CT26-58425", "P-58304");
        assertThat(images(job).stream().map(image -> image.rows()).distinct()).hasSize(1);
    }

    @Test
    void eachStudyOfAFilmHasItsOwnCode() throws IOException {
        Path study = study("[film]\n{Barcode:AccessionNumber}\n", 256, "A100", "A200");

        assertThat(scan(compose(study, "caption CODES", "filmsize 8INX10IN", "layout 1 2")))
                .containsExactlyInAnyOrder("A100", "A200");
    }

    @Test
    void aValueThatCode128LacksIsAWarningAndFitsAQrCodesLink() throws IOException {
        Path study = study(
                "{Barcode:AccessionNumber}|{QR:https://p.example/?a={AccessionNumber}}|{QR:AdmissionID}", 256, "ñ 1&2");

        PrintJob job = compose(study, "caption CODES", "filmsize 8INX10IN");

        assertThat(scan(job)).containsExactly("https://p.example/?a=%C3%B1%201%262");
        assertThat(job.warnings())
                .singleElement()
                .asString()
                .contains("{Barcode:AccessionNumber} was left out: its value has characters that Code 128 lacks");
    }

    @Test
    void aCodeIsLeftOutRatherThanDrawnTooFine() throws IOException {
        Path study = study("{Barcode:AccessionNumber}", 256, "ABCDEFGHIJKLMNOP");

        assertThat(compose(study, "caption CODES", "filmsize 8INX10IN", "layout 6 6")
                        .warnings())
                .anyMatch(warning -> warning.contains("too wide for the image's box"));
    }

    @ParameterizedTest
    @CsvSource({
        "Acc {Barcode:AccessionNumber}, not alone in its field",
        "{QR:PatientID} {Barcode:PatientID}, not alone in its field",
        "{Barcode:Acession}, no keyword",
        "{QR:}, no keyword"
    })
    void aMistakeNamesItsLine(String line, String cause) throws IOException {
        assertThat(refusal(study("[film]\n" + line, 8, "A1"), "caption CODES")).contains("line 2", cause);
    }
}
