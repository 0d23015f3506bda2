package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.testing.Dcmtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TicketTest extends ComposeFixture {
    private Film film(String... ticket) throws IOException {
        return compose(Images.plain(4, 4), ticket).films().get(0);
    }

    @Test
    void smallImagesAreMagnifiedInAWayThatThePrinterHas() throws IOException {
        assertThat(film().attributes().get(Tag.MAGNIFICATION_TYPE)).hasValue("CUBIC");
        keys.add("MagnificationType = NONE\\REPLICATE");
        assertThat(film().attributes().get(Tag.MAGNIFICATION_TYPE)).hasValue("REPLICATE");
        assertThat(film("magnification none").attributes().get(Tag.MAGNIFICATION_TYPE))
                .hasValue("NONE");
    }

    @Test
    void thePrintersDefaultsLieBehindTheTicketAndAListGivesNone() throws IOException {
        keys.add("FilmSizeID = 8INX10IN\\14INX17IN");
        assertThat(film().attributes().get(Tag.FILM_SIZE_ID)).isEmpty();
        keys.addAll(List.of("DefaultFilmSize = 14INX17IN", "DefaultMedium = BLUE FILM"));
        assertThat(film().attributes().get(Tag.FILM_SIZE_ID)).hasValue("14INX17IN");
        assertThat(film("filmsize 8 x 10 in").attributes().get(Tag.FILM_SIZE_ID))
                .hasValue("8INX10IN");
        assertThat(compose(Images.plain(4, 4)).session().get(Tag.MEDIUM_TYPE)).hasValue("BLUE FILM");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "layout 3 3;allows 1,1 or 2,2",
                "filmsize A4;allows 8INX10IN",
                "mediumtype paper;allows BLUE FILM",
                "destination BIN_9;allows MAGAZINE",
                "magnification cubic;allows NONE",
                "plut WARM;IDENTITY, LIN OD",
                "layout 2;COLUMNS ROWS",
                "layout 0 1;COLUMNS ROWS",
                "window 40;CENTER WIDTH",
                "window 40 0;width of 1",
                "window 1,500 400;point for decimals",
                "window 40,5;ambiguous",
                "copies 0;1 to 100",
                "caption maybe;off or a template",
                "orientation up;portrait or landscape",
                "files -1;whole number",
                "layuot 2 2;did you mean layout",
                "truesize on;SupportsImageSize"
            })
    void aWrongValueIsRefusedWithItsLineAndWhatWouldDo(String line, String remedy) throws IOException {
        keys.addAll(List.of(
                "DisplayFormat = 1,1\\2,2",
                "FilmSizeID = 8INX10IN",
                "MediumType = BLUE FILM",
                "FilmDestination = MAGAZINE",
                "MagnificationType = NONE"));
        assertThat(refusal(file(Images.plain(4, 4)), "# first", line)).contains("ticket, line 2: ", remedy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"layout 2 3", "Layout = 2x3", "LAYOUT: 2, 3 # six", "layout\t2\t3", "layout \"STANDARD\\2,3\""})
    void aTicketIsReadAsPeopleSaveIt(String line) throws IOException {
        Path study = Images.write(folder.resolve("study/a"), Images.plain(4, 4)).getParent();
        Files.writeString(study.resolve("Print.job.txt"), "\r\n" + line, UTF_16);
        assertThat(compose(study).films().get(0).format().text()).isEqualTo("STANDARD\\2,3");
    }

    @Test
    void anEmptyTicketIsReported() throws IOException {
        Path study = Images.write(folder.resolve("study/a"), Images.plain(4, 4)).getParent();
        Files.createFile(study.resolve("print.job"));
        assertThat(compose(study).warnings())
                .singleElement()
                .asString()
                .startsWith("study/print.job: the ticket is empty");
    }

    @Test
    void aPresentationLutIsFoundByName() throws Exception {
        assertThat(film("plut lin od").images().get(0).lut()).hasValue(PresentationLut.Shape.LIN_OD);
        Dcmtk.run(folder, "dcmmklut", "+Tp", "-e", 256, "-b", 12, "+Cg", 2, "gamma.lut");
        moreConfig = "[[LUT]]\n[GAMMA]\nFilename = gamma.lut\n";
        assertThat(((PresentationLut.Table)
                                film("plut gamma").images().get(0).lut().orElseThrow())
                        .entries())
                .hasSize(256);
    }
}
