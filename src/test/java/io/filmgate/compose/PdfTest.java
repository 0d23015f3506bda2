package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import io.filmgate.testing.Films;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTest extends ComposeFixture {
    private static final String GREY_TOP = "0.2 g 0 72 72 72 re f";

    private Path write(byte[] pdf) throws IOException {
        return Files.write(folder.resolve("report"), pdf);
    }

    static DataSet encapsulated(byte[] pdf) {
        return Images.object("104.1")
                .put(
                        Tag.ENCAPSULATED_DOCUMENT,
                        new Value.Bytes(Vr.OB, Arrays.copyOf(pdf, pdf.length + pdf.length % 2)));
    }

    @Test
    void eachPageIsAFilmAt300DpiTurnedToSuitIt() throws IOException {
        PDDocument document = new PDDocument();
        Pictures.page(document, 72, 144, GREY_TOP);
        Pictures.page(document, 72, 144, GREY_TOP).setRotation(90);
        PrintJob job = compose(write(Pictures.save(document)));
        assertThat(job.films())
                .extracting(film -> film.format().text() + " "
                        + film.attributes().get(Tag.FILM_ORIENTATION).orElseThrow())
                .containsExactly("STANDARD\\1,1 PORTRAIT", "STANDARD\\1,1 LANDSCAPE");
        assertThat(images(job))
                .extracting(image -> image.columns() + "x" + image.rows())
                .containsExactly("300x600", "600x300");
        int[] pixels = pixels(job);
        assertThat(IntStream.of(100 * 300 + 150, 500 * 300 + 150, 180_000 + 150 * 600 + 100, 180_000 + 150 * 600 + 500)
                        .map(at -> pixels[at]))
                .containsExactly(819, 4095, 4095, 819);
    }

    @Test
    void anEncapsulatedPdfKeepsItsPatientAndItsFilmsAmongImages() throws IOException {
        Images.write(
                folder.resolve("study/a"),
                encapsulated(Pictures.pdf(GREY_TOP, "")).put(Tag.SERIES_NUMBER, 9));
        Images.write(folder.resolve("study/b"), Images.plain(4, 4).put(Tag.SERIES_NUMBER, 1));
        PrintJob job = compose(folder.resolve("study"), "layout 2 2");
        assertThat(job.films())
                .extracting(film -> film.format().text())
                .containsExactly("STANDARD\\2,2", "STANDARD\\1,1", "STANDARD\\1,1");
        assertThat(images(job)).allMatch(image -> image.patient().equals(Films.PATIENT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Helvetica", "Times-BoldItalic", "Courier", "Symbol", "NoSuchFont"})
    void fontsThatAreNotEmbeddedAreDrawn(String name) throws IOException {
        PrintJob job = compose(write(text(name, "WWW")));
        assertThat(IntStream.of(pixels(job)).filter(value -> value == 0).count())
                .isGreaterThan(500);
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void aGlyphComesFromTheCaptionsFacesOrIsReported() throws IOException {
        PrintJob ideograph = compose(write(text("Helvetica", "\u0001")));
        assertThat(IntStream.of(pixels(ideograph)).filter(value -> value == 0).count())
                .isGreaterThan(100);
        assertThat(ideograph.warnings()).isEmpty();
        assertThat(compose(write(text("Helvetica", "\u0002"))).warnings())
                .singleElement()
                .asString()
                .contains("report, page 1", "glyphs");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLargeScanIsDrawnInBandsWithoutASeam(boolean stencil) throws IOException {
        int side = 2400;
        BufferedImage scan =
                new BufferedImage(side, side, stencil ? BufferedImage.TYPE_BYTE_BINARY : BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, side).forEach(at -> scan.setRGB(at, at, 0xFFFFFFFF));
        PDDocument document = new PDDocument();
        PDImageXObject image = LosslessFactory.createFromImage(document, scan);
        image.setStencil(stencil);
        Pictures.page(document, 576, 576, "576 0 0 576 0 0 cm /Scan Do")
                .getResources()
                .put(COSName.getPDFName("Scan"), image);
        int[] pixels = pixels(compose(write(Pictures.save(document))));
        assertThat(IntStream.range(0, pixels.length)
                        .filter(at -> Math.abs(pixels[at] - (at % (side + 1) == 0 ? 4095 : 0)) > 64)
                        .count())
                .isZero();
    }

    @Test
    void aMissingPictureFailsThePage() throws IOException {
        assertThat(refusal(write(Pictures.pdf("", "/Gone Do")))).contains("bad-pdf", "report, page 2");
    }

    @Test
    void aPasswordIsAskedToBeRemoved() throws IOException {
        PDDocument document = new PDDocument();
        Pictures.page(document, 72, 72, "");
        document.protect(new StandardProtectionPolicy("owner", "user", new AccessPermission()));
        assertThat(refusal(write(Pictures.save(document)))).contains("bad-pdf", "password");
    }

    @Test
    void endlessDrawingIsRefused() throws IOException {
        assertThat(refusal(write(Pictures.pdf("n ".repeat(3_000_001))))).contains("too-large", "drawing instructions");
    }

    /** Character 1 is a CJK ideograph, and 2 is Thai. */
    static byte[] text(String fontName, String text) throws IOException {
        COSDictionary font = new COSDictionary();
        font.setName(COSName.TYPE, "Font");
        font.setName(COSName.SUBTYPE, "Type1");
        font.setName(COSName.BASE_FONT, fontName);
        if (text.charAt(0) <= 2) {
            COSDictionary encoding = new COSDictionary();
            var differences = new org.apache.pdfbox.cos.COSArray();
            differences.add(org.apache.pdfbox.cos.COSInteger.ONE);
            differences.add(COSName.getPDFName("uni5C71"));
            differences.add(COSName.getPDFName("uni0E01"));
            encoding.setItem(COSName.DIFFERENCES, differences);
            font.setItem(COSName.ENCODING, encoding);
        }
        COSDictionary fonts = new COSDictionary();
        fonts.setItem("F", font);
        PDDocument document = new PDDocument();
        PDPage page = Pictures.page(document, 72, 72, "BT /F 20 Tf 2 30 Td (" + text + ") Tj ET");
        page.getResources().getCOSObject().setItem(COSName.FONT, fonts);
        return Pictures.save(document);
    }
}
