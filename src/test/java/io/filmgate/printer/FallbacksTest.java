package io.filmgate.printer;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is sent differently, because the printer or the standard will not take it as it is. */
class FallbacksTest extends OnePrinter {
    @Test
    void aRefusedCharacterSetIsLeftOutAndTheTextsGoInAscii() throws IOException {
        printer.refusedAttributes.put(Tag.SPECIFIC_CHARACTER_SET, 0x0105);

        PrintOutcome outcome = Jobs.print(printer, Jobs.annotated(film, "Łódź Straße 山"));

        assertThat(printer.films()).hasSize(1);
        assertThat(printer.films().get(0).annotations().get(0).text(Tag.TEXT_STRING))
                .isEqualTo("Lodz Strasse ?");
        assertThat(String.join("; ", outcome.warnings()))
                .contains("without specific character set", "text string (2030,0020) was sent in ASCII")
                .doesNotContain("Lodz");
    }

    @Test
    void aRefusedValueOfOurOwnIsLeftOutEvenAfterTheFilmWasStored() throws IOException {
        printer.refusedAttributes.put(Tag.MAGNIFICATION_TYPE, 0x0106);
        Path file = Films.storedPrintFile(folder, Films.store(folder, cubic(false)));
        Film stored = StoredPrint.read(file, "film")
                .film(id -> Optional.of(film.images().get(0).image()));

        PrintOutcome outcome = Jobs.print(printer, stored);

        assertThat(outcome.warnings()).singleElement().asString().contains("without magnification type", "CUBIC");
        assertThat(printer.films()).hasSize(1);
        assertThat(printer.films().get(0).box().text(Tag.FILM_ORIENTATION)).isEqualTo("LANDSCAPE");
    }

    @Test
    void aRefusedValueThatSomeoneAskedForFailsTheJob() throws IOException {
        printer.refusedAttributes.put(Tag.MAGNIFICATION_TYPE, 0x0106);

        assertThat(Jobs.print(printer, cubic(true)).code()).isEqualTo(ProblemCode.PRINTER_REFUSED);
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aRefusalAboutAnotherAttributeIsNotTriedAgain() throws IOException {
        printer.always("create film", new ScriptedPrinter.Status(0x0106, "", List.of(Tag.FILM_SIZE_ID)));

        assertThat(Jobs.print(printer, cubic(false)).verdict()).isEqualTo(Verdict.REFUSED);
        assertThat(printer.count("associate")).isOne();
    }

    @Test
    void textsAreMadeLegalOnTheirWayOut() throws IOException {
        PrintOutcome outcome = Jobs.print(printer, Jobs.annotated(film, "a\\b" + "c".repeat(70)));

        assertThat(printer.films().get(0).annotations().get(0).text(Tag.TEXT_STRING))
                .isEqualTo("a/b" + "c".repeat(61));
        assertThat(outcome.warnings()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 9})
    void aLutOfUnderTenBitsIsAppliedHere(int bits) throws IOException {
        int[] falling = IntStream.range(0, 256)
                .map(at -> (255 - at) * ((1 << bits) - 1) / 255)
                .toArray();

        Jobs.print(printer, Jobs.withLut(film, new PresentationLut.Table(falling, bits, "")), "Supports12Bit = false");

        assertThat(printer.films().get(0).lut().text(Tag.PRESENTATION_LUT_SHAPE))
                .isEqualTo("IDENTITY");
        assertThat(printer.films().get(0).pixels(1)).startsWith(255).endsWith(0);
    }

    private Film cubic(boolean asked) {
        return film.with(film.attributes()
                .with(Tag.MAGNIFICATION_TYPE, "CUBIC")
                .with(Tag.FILM_ORIENTATION, "LANDSCAPE")
                .optionalUnless(asked, Tag.MAGNIFICATION_TYPE)
                .optionalUnless(false, Tag.FILM_ORIENTATION));
    }
}
