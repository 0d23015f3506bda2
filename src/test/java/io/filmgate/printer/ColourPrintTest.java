package io.filmgate.printer;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColourPrintTest extends OnePrinter {
    private static final String COLOUR = "SupportsColor = true";

    private HardcopyImage primaries() throws IOException {
        return Films.colour(folder, 3, 1, (column, row) -> 0xFF0000 >> 8 * column);
    }

    @ParameterizedTest
    @EnumSource(TransferSyntax.class)
    void colourGoesByPlaneWithTheGreyImagesOfItsFilm(TransferSyntax syntax) throws IOException {
        printer.classes.add(Uid.COLOR_PRINT_META);
        printer.syntaxes = List.of(syntax);
        Film mixed = Films.film(primaries(), Films.image(folder, 2, 1, (column, row) -> column == 0 ? 2056 : 4095));

        PrintOutcome outcome = Jobs.print(printer, mixed, COLOUR, "Monochrome1 = true");

        assertThat(outcome.warnings()).isEmpty();
        ScriptedPrinter.Film sent = printer.films().get(0);
        assertThat(sent.pixels(1)).containsExactly(255, 0, 0, 0, 255, 0, 0, 0, 255);
        assertThat(sent.pixels(2)).containsExactly(128, 255, 128, 255, 128, 255);
        assertThat(sent.images().get(2).attributes().text(Tag.PHOTOMETRIC_INTERPRETATION))
                .isEqualTo("RGB");
        assertThat(sent.images().get(2).attributes().number(Tag.PLANAR_CONFIGURATION))
                .hasValue(1);
        assertThat(printer.count("create lut")).isZero();
    }

    @Test
    void anImageOfManyStripsArrivesWhole() throws IOException {
        printer.classes.add(Uid.COLOR_PRINT_META);
        int[] rgb = new Random(18).ints(701 * 503, 0, 1 << 24).toArray();

        Jobs.print(
                printer, Films.film(Films.colour(folder, 701, 503, (column, row) -> rgb[row * 701 + column])), COLOUR);

        assertThat(printer.films().get(0).pixels(1))
                .isEqualTo(IntStream.of(16, 8, 0)
                        .flatMap(shift -> IntStream.of(rgb).map(pixel -> pixel >> shift & 255))
                        .toArray());
    }

    @Test
    void greyFilmsOfAColourJobKeepTheirTwelveBits() throws IOException {
        printer.classes.add(Uid.COLOR_PRINT_META);

        PrintOutcome outcome = PrintClient.print(
                Jobs.request(printer, List.of(film, Films.film(primaries()), film, film), COLOUR), FilmJournal.NONE);

        assertThat(outcome.filmsAccepted()).isEqualTo(4);
        assertThat(printer.films())
                .extracting(sent -> sent.images().get(1).isColour())
                .containsExactly(false, true, false, false);
        assertThat(printer.films().get(3).pixels(1)).isEqualTo(Jobs.RAMP);
        assertThat(printer.count("associate")).isEqualTo(3);
    }

    @Test
    void aGreyPrinterGetsTheLumaAndTheOutcomeSaysSo() throws IOException {
        assertThat(Jobs.print(printer, Films.film(primaries())).warnings())
                .containsExactly("colour was printed in grey: LAB does not have SupportsColor");
        assertThat(Jobs.print(printer, Films.film(primaries()), COLOUR).warnings())
                .singleElement()
                .asString()
                .contains("in grey", "refused");
        assertThat(printer.films())
                .hasSize(2)
                .allSatisfy(sent -> assertThat(sent.pixels(1)).containsExactly(1224, 2404, 467));
    }

    @Test
    void aPrinterThatTakesOnlyColourPrintsGreyFilmsToo() throws IOException {
        printer.classes.remove(Uid.GRAYSCALE_PRINT_META);
        printer.classes.add(Uid.COLOR_PRINT_META);

        assertThat(Jobs.print(printer, film, COLOUR).warnings())
                .singleElement()
                .asString()
                .contains("8-bit colour");
        assertThat(printer.films().get(0).images().get(1).isColour()).isTrue();
    }
}
