package io.filmgate.dcmtk;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ObjectId;
import io.filmgate.testing.Films;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpoolCommandTest {
    private static final String CLEAN =
            "study 1.2\nseries 1.3\ninstance 1.4\ncopies 2\nmediumtype BLUE FILM\nlabel Müller #1\n";

    private static SpoolCommand parse(byte[] bytes) throws IOException {
        return SpoolCommand.parse(TextFile.decode(bytes, "a.job"));
    }

    @Test
    void everyWayOfSavingGivesTheSameCommand() throws Exception {
        SpoolCommand clean = parse(CLEAN.getBytes(UTF_8));
        assertThat(clean.storedPrint()).contains(new ObjectId("1.2", "1.3", "1.4"));
        assertThat(clean.session().get(Tag.FILM_SESSION_LABEL)).contains("Müller #1");
        for (Charset charset : List.of(UTF_16, Charset.forName("x-UTF-16LE-BOM"))) {
            assertThat(parse(CLEAN.getBytes(charset))).isEqualTo(clean);
        }
        for (String typed : List.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", " \r\n\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("copies 2", "  Copies\t= 2 # two"),
                CLEAN.replace("mediumtype BLUE FILM", "MediumType: \"blue film\""),
                "copies 9\n" + CLEAN)) {
            assertThat(parse(typed.getBytes(UTF_8))).as(typed).isEqualTo(clean);
        }
    }

    @Test
    void aLabelInAGuessedEncodingIsRefused() {
        assertThatThrownBy(() -> parse(CLEAN.getBytes("windows-1252")))
                .hasMessageContainingAll("a.job, line", "windows-1252", "in UTF-8");
    }

    @Test
    void errorsNameFileLineAndCause() {
        assertThatThrownBy(() -> parse((CLEAN + "copies many\n").getBytes(UTF_8)))
                .hasMessage("a.job, line 7: copies must be a whole number from 1 to 100, not \"many\"");
        assertThatThrownBy(() -> parse(("colour red\n" + CLEAN).getBytes(UTF_8)))
                .hasMessageStartingWith("a.job, line 1: unknown keyword \"colour\"");
    }

    @Test
    void aCutCommandIsIncomplete() {
        for (String cut : List.of("", "study 1.2\n", CLEAN + "prior", CLEAN + "\0\0\0\0")) {
            assertThatThrownBy(() -> parse(cut.getBytes(UTF_8))).isInstanceOf(IncompleteInputException.class);
        }
    }

    @Test
    void namesTakeTheLongestPrinterAndSortByPrefixThenNumber() throws Exception {
        PrintersConfig config = PrintersConfig.parse(
                TextFile.of(Films.section("FILM", 1) + Films.section("CT_FILM", 2), "cfg"), Path.of("."));
        assertThat(Stream.of(
                                "b_x_FILM_1.job",
                                "a_CT_FILM_10.job",
                                "a_film_9.JOB",
                                "1000_FILM_1.job",
                                "999_FILM_2.job",
                                "z_NONE_1.job")
                        .map(name -> SpoolName.parse(name, config).orElseThrow())
                        .sorted()
                        .map(name -> name.prefix() + " " + name.printer() + " " + name.number()))
                .containsExactly("999 FILM 2", "1000 FILM 1", "a FILM 9", "a CT_FILM 10", "b_x FILM 1", "z_NONE  1");
        assertThat(SpoolName.parse("a_FILM_x.job", config)).isEmpty();
    }
}
