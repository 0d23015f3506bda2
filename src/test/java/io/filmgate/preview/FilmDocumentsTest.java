package io.filmgate.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilmDocumentsTest {
    @TempDir
    Path folder;

    /** 100 by 50 mm, red in its top left quarter and green elsewhere. */
    private Film landscape(String width) throws IOException {
        HardcopyImage image =
                Films.colour(folder, 400, 200, (column, row) -> column < 200 && row < 100 ? 0xFF0000 : 0x00FF00);
        ImageBox box =
                new ImageBox(1, image, PrintAttributes.NONE.with(Tag.REQUESTED_IMAGE_SIZE, width), Optional.empty());
        return new Film(
                DisplayFormat.standard(1, 1),
                PrintAttributes.NONE.with(Tag.FILM_SIZE_ID, "A4").with(Tag.FILM_ORIENTATION, "LANDSCAPE"),
                List.of(box),
                List.of(),
                CharacterSet.DEFAULT);
    }

    private static Rectangle areaOf(BufferedImage page, int rgb) {
        Rectangle area = new Rectangle(-1, -1);
        for (int y = 0; y < page.getHeight(); y++) {
            for (int x = 0; x < page.getWidth(); x++) {
                if (Pdfs.rgb(page, x, y) == rgb) {
                    area.add(new Rectangle(x, y, 1, 1));
                }
            }
        }
        return area;
    }

    private static void assertNear(Rectangle area, int scale, double... millimetres) {
        assertThat(new double[] {
                    area.getX() / scale, area.getY() / scale, area.getWidth() / scale, area.getHeight() / scale
                })
                .containsExactly(millimetres, within(2.0 / scale));
    }

    @Test
    void aPdfHasTheFilmsSizeAndEveryPixel() throws IOException {
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        FilmPdfWriter.write(List.of(Films.onLightBox(landscape("100"))), pdf);

        BufferedImage page = Pdfs.pages(pdf.toByteArray()).get(0);
        assertNear(areaOf(page, 0), 1, 0, 0, 297, 210);
        assertNear(areaOf(page, 0xFF0000), 1, 98.5, 80, 50, 25);
        try (PDDocument document = Loader.loadPDF(pdf.toByteArray())) {
            PDResources resources = document.getPage(0).getResources();
            PDImageXObject image = (PDImageXObject)
                    resources.getXObject(resources.getXObjectNames().iterator().next());
            assertThat(areaOf(image.getImage(), 0xFF0000)).isEqualTo(new Rectangle(0, 0, 200, 100));
        }
    }

    @Test
    void anImageThatCannotHaveItsSizeFailsThePdf() {
        assertThatThrownBy(() -> FilmPdfWriter.write(
                        List.of(Films.onLightBox(landscape("300"))), OutputStream.nullOutputStream()))
                .hasMessageContaining("film 1, image 1");
    }

    @Test
    void paperIsTurnedAndNotMirroredInPdfAndRaster() throws IOException {
        List<FilmPage> pages = List.of(FilmPage.onPaper(landscape("100"), FilmSize.A4, true));
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        FilmPdfWriter.writeForPrinter(pages, 2, pdf);
        ByteArrayOutputStream raster = new ByteArrayOutputStream();
        new PwgRasterWriter(254, true, "iso_a4_210x297mm").write(pages, 1, raster);

        assertThat(Pdfs.pages(pdf.toByteArray()))
                .hasSize(2)
                .allSatisfy(page -> assertNear(areaOf(page, 0xFF0000), 1, 77.5, 148.5, 25, 50));
        try (PDDocument document = Loader.loadPDF(pdf.toByteArray())) {
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s", ""))
                    .contains("notfordiagnosis");
        }
        BufferedImage page = decode(ByteBuffer.wrap(raster.toByteArray()));
        assertNear(areaOf(page, 0xFFFFFF), 10, 0, 0, 210, 297);
        assertThat(areaOf(page, 0).getX()).as("the notice").isBetween(1985.0, 2035.0);
        assertNear(areaOf(page, 0xFF0000), 10, 77.5, 148.5, 25, 49.9);
    }

    @Property(seed = "18", tries = 300)
    void aPackedLineUnpacksToItself(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 700) int pixels, @ForAll boolean rgb)
            throws IOException {
        int size = rgb ? 3 : 1;
        Random random = new Random(seed);
        double change = random.nextDouble() * 1.2 - 0.1;
        byte[] line = new byte[pixels * size];
        for (int at = size; at < line.length; at++) {
            line[at] = random.nextDouble() < change ? (byte) random.nextInt() : line[at - size];
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();

        PwgRasterWriter.pack(line, size, packed);

        ByteBuffer bytes = ByteBuffer.wrap(packed.toByteArray());
        assertThat(unpack(bytes, pixels, size)).isEqualTo(line);
        assertThat(bytes.remaining()).isZero();
    }

    private static BufferedImage decode(ByteBuffer raster) {
        BufferedImage page =
                new BufferedImage(raster.getInt(4 + 372), raster.getInt(4 + 376), BufferedImage.TYPE_3BYTE_BGR);
        raster.position(4 + 1796);
        for (int y = 0; y < page.getHeight(); ) {
            int repeats = 1 + (raster.get() & 255);
            byte[] line = unpack(raster, page.getWidth(), 3);
            for (; repeats > 0; repeats--) {
                page.getRaster().setDataElements(0, y++, page.getWidth(), 1, line);
            }
        }
        assertThat(raster.remaining()).isZero();
        return page;
    }

    private static byte[] unpack(ByteBuffer packed, int pixels, int size) {
        ByteBuffer line = ByteBuffer.allocate(pixels * size);
        while (line.hasRemaining()) {
            int code = packed.get() & 255;
            assertThat(code).isNotEqualTo(128);
            byte[] run = new byte[size * (code < 128 ? 1 : 257 - code)];
            packed.get(run);
            for (int copy = 0; copy <= (code < 128 ? code : 0); copy++) {
                line.put(run);
            }
        }
        return line.array();
    }
}
