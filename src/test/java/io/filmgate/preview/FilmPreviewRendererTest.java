package io.filmgate.preview;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilmPreviewRendererTest {
    /** At 400 pixels, one pixel is one millimetre. */
    private static final PrintAttributes SQUARE = PrintAttributes.NONE.with(Tag.FILM_SIZE_ID, "40CMX40CM");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"'', '', 329, 400", "8INX10IN, LANDSCAPE, 400, 320", "A4, PORTRAIT, 283, 400"})
    void hasTheShapeOfTheFilm(String size, String orientation, int width, int height) throws IOException {
        Raster picture = draw(Films.film(flat(4095))
                .with(new PrintAttributes(Map.of(Tag.FILM_SIZE_ID, size, Tag.FILM_ORIENTATION, orientation))));
        assertThat(picture.getBounds()).isEqualTo(new Rectangle(width, height));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"STANDARD\\2,2; 300; 100; 100; 300", "ROW\\1,2; 100; 300; 300; 300", "COL\\1,2; 300; 100; 300; 300"
            })
    void numbersBoxesAsTheFormatSays(String format, int x2, int y2, int x3, int y3) throws IOException {
        Raster picture = draw(film(format, SQUARE, box(2, flat(4095), Map.of()), box(3, flat(2048), Map.of())));
        assertThat(picture.getSample(x2, y2, 0)).isEqualTo(255);
        assertThat(picture.getSample(x3, y3, 0)).isEqualTo(128);
        assertThat(picture.getSample(100, 100, 0)).isZero();
    }

    @Test
    void reversesBeforeTheLut() throws IOException {
        int[] squares = IntStream.range(0, 4096).map(v -> v * v / 4095).toArray();
        ImageBox box = new ImageBox(
                1,
                flat(1024),
                PrintAttributes.NONE.with(Tag.POLARITY, "REVERSE"),
                Optional.of(new PresentationLut.Table(squares, 12, "")));
        assertThat(draw(film("STANDARD\\1,1", SQUARE, box)).getSample(200, 200, 0))
                .isEqualTo(Math.round(255 * 0.75 * 0.75));
    }

    /** Density 1.6, between 3.0 and 0.2, by the formula of PS3.14. */
    @ParameterizedTest
    @CsvSource({"'', false, '', 74", "PAPER, false, '', 70", "'', true, '', 70", "PAPER, false, 500, 82"})
    void linOdIsDrawnInTheLightOfTheJobOrItsMedium(String medium, boolean ipp, String illumination, int grey)
            throws IOException {
        ImageBox box = new ImageBox(1, flat(2048), PrintAttributes.NONE, Optional.of(PresentationLut.Shape.LIN_OD));
        PrintJob job = PrintJob.of(
                PrintAttributes.NONE.with(Tag.MEDIUM_TYPE, medium),
                List.of(film("STANDARD\\1,1", SQUARE.with(Tag.ILLUMINATION, illumination), box)));
        var png = new ByteArrayOutputStream();

        FilmPreviewRenderer.write(
                FilmPage.of(job, ipp ? Films.paperPrinter("ipp://localhost/") : Films.printer(1))
                        .get(0),
                400,
                png);

        Raster picture =
                ImageIO.read(new ByteArrayInputStream(png.toByteArray())).getRaster();
        assertThat(picture.getSample(picture.getWidth() / 2, picture.getHeight() / 2, 0))
                .isEqualTo(grey);
    }

    @Test
    void honoursPixelShapeAndRequestedSize() throws IOException {
        HardcopyImage tall = new HardcopyWriter(Films.newId(), Films.PATIENT, 10, 10, "2\\1")
                .write(folder.resolve("tall"), (row, values) -> Arrays.fill(values, (short) 4095));
        assertThat(white(draw(film("STANDARD\\1,1", SQUARE, box(1, tall, Map.of())))))
                .isEqualTo(new Rectangle(100, 0, 200, 400));
        assertThat(white(draw(film("STANDARD\\1,1", SQUARE, box(1, tall, Map.of(Tag.REQUESTED_IMAGE_SIZE, "50"))))))
                .isEqualTo(new Rectangle(175, 150, 50, 100));
    }

    @ParameterizedTest
    @CsvSource({"CROP, 200", "DECIMATE, 100"})
    void cropsOrShrinksWhatIsTooLarge(String behaviour, int stripe) throws IOException {
        HardcopyImage image = Films.image(folder, 400, 400, (x, y) -> x >= 150 && x < 250 ? 4095 : 0);
        Map<Tag, String> asked = Map.of(
                Tag.REQUESTED_IMAGE_SIZE, "800",
                Tag.MAGNIFICATION_TYPE, "REPLICATE",
                Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, behaviour);
        assertThat(white(draw(film("STANDARD\\1,1", SQUARE, box(1, image, asked)))).width)
                .isEqualTo(stripe);
    }

    @ParameterizedTest
    @CsvSource({"REPLICATE, 0", "BILINEAR, 65", "CUBIC, 53", "NONE, 0"})
    void enlargesByMagnificationType(String type, int grey) throws IOException {
        HardcopyImage image = Films.image(folder, 4, 4, (x, y) -> x / 2 * 4095);
        Raster picture =
                draw(film("STANDARD\\1,1", SQUARE.with(Tag.MAGNIFICATION_TYPE, type), box(1, image, Map.of())));
        assertThat(picture.getSample(175, 200, 0)).isBetween(grey - 2, grey + 2);
    }

    @Test
    void aBoxWithItsOwnDensitiesUsesThatPartOfTheFilmsRange() throws IOException {
        ImageBox black = box(1, Films.image(folder, 4, 4, (x, y) -> 0), Map.of(Tag.MAX_DENSITY, "150"));
        Raster picture = draw(film("STANDARD\\1,1", SQUARE, black));
        Raster border = draw(film("STANDARD\\2,1", SQUARE.with(Tag.EMPTY_IMAGE_DENSITY, "150"), black));
        assertThat(picture.getSample(200, 200, 0)).isGreaterThan(50).isEqualTo(border.getSample(300, 200, 0));
    }

    @Test
    void averagesFineDetailInsteadOfDroppingIt() throws IOException {
        Raster picture = draw(Films.film(Films.image(folder, 1600, 1600, (x, y) -> (x + y) % 2 * 4095))
                .with(SQUARE));
        assertThat(Arrays.stream(picture.getSamples(0, 0, 400, 400, 0, (int[]) null))
                        .distinct())
                .isSubsetOf(127, 128);
    }

    @Test
    void paintsBorderEmptyBoxesAndTrim() throws IOException {
        PrintAttributes asked = SQUARE.with(Tag.BORDER_DENSITY, "WHITE")
                .with(Tag.EMPTY_IMAGE_DENSITY, "100")
                .with(Tag.TRIM, "YES");
        Raster picture = draw(film("STANDARD\\2,1", asked, box(1, flat(2048), Map.of())));
        assertThat(picture.getSample(100, 20, 0)).as("border").isEqualTo(255);
        assertThat(picture.getSample(100, 100, 0)).as("trim").isZero();
        // PS3.14 table D.2-1 has density 1.00 between P-values 143 and 144.
        assertThat(picture.getSample(300, 200, 0)).as("empty").isBetween(143, 144);
    }

    @Test
    void setsAnnotationsBelowTheImages() throws IOException {
        Film plain = Films.film(flat(0));
        Film annotated = new Film(
                plain.format(), SQUARE, plain.images(), List.of(new Annotation(1, "Łódź █")), CharacterSet.UNICODE);
        assertThat(new Rectangle(180, 388, 40, 12).contains(white(draw(annotated))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"+tb", "+ti", "+td"})
    void readsEveryTransferSyntaxAlike(String syntax) throws Exception {
        HardcopyImage ramp = Films.ramp(folder);
        Dcmtk.run(folder, "dcmconv", syntax, ramp.file().path(), "other");
        assertThat(png(Films.film(HardcopyImage.read(folder.resolve("other"), "other"))))
                .isEqualTo(png(Films.film(ramp)));
    }

    private HardcopyImage flat(int value) throws IOException {
        return Films.image(folder, 8, 8, (x, y) -> value);
    }

    private static ImageBox box(int position, HardcopyImage image, Map<Tag, String> attributes) {
        return new ImageBox(position, image, new PrintAttributes(attributes), Optional.empty());
    }

    private static Film film(String format, PrintAttributes attributes, ImageBox... boxes) {
        return new Film(
                DisplayFormat.parse(format).orElseThrow(), attributes, List.of(boxes), List.of(), CharacterSet.DEFAULT);
    }

    private static byte[] png(Film film) throws IOException {
        var png = new ByteArrayOutputStream();
        FilmPreviewRenderer.write(Films.onLightBox(film), 400, png);
        return png.toByteArray();
    }

    private static Raster draw(Film film) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(png(film))).getRaster();
    }

    private static Rectangle white(Raster picture) {
        Rectangle bounds = new Rectangle(-1, -1);
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                if (picture.getSample(x, y, 0) == 255) {
                    bounds.add(new Rectangle(x, y, 1, 1));
                }
            }
        }
        return bounds;
    }
}
