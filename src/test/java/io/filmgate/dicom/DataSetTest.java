package io.filmgate.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSetTest {
    private static DataSet decode(String hex, TransferSyntax syntax) throws IOException {
        return DataSetReader.decode(HexFormat.of().parseHex(hex.replace(" ", "")), syntax, "sample");
    }

    @Property(seed = "1", tries = 200)
    void survivesEverySyntax(
            @ForAll TransferSyntax syntax,
            @ForAll @AlphaChars String text,
            @ForAll List<@IntRange(max = 65535) Integer> words)
            throws IOException {
        int[] entries = words.stream().mapToInt(word -> word).toArray();
        DataSet item = new DataSet().put(Tag.LUT_EXPLANATION, text).putWords(Tag.LUT_DATA, entries);
        byte[] bytes =
                DataSetWriter.encode(new DataSet().put(Tag.PRESENTATION_LUT_SEQUENCE, List.of(item, item)), syntax);
        assertThat(DataSetReader.decode(bytes, syntax, "sample").items(Tag.PRESENTATION_LUT_SEQUENCE))
                .hasSize(2)
                .allSatisfy(read -> {
                    assertThat(read.text(Tag.LUT_EXPLANATION)).isEqualTo(text);
                    assertThat(read.words(Tag.LUT_DATA)).isEqualTo(entries);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "EXPLICIT_LITTLE, 28001000 5553 0200 0201",
        "EXPLICIT_BIG, 00280010 5553 0002 0102",
        "IMPLICIT_LITTLE, 28001000 02000000 0201"
    })
    void writesTheStandardsBytes(TransferSyntax syntax, String hex) {
        assertThat(DataSetWriter.encode(new DataSet().put(Tag.ROWS, 0x0102), syntax))
                .asHexString()
                .isEqualTo(hex.replace(" ", ""));
    }

    @Test
    void aSequenceSentAsUnknownIsReadAsImplicit() throws IOException {
        String hex =
                "50201000 554E0000 FFFFFFFF FEFF00E0 FFFFFFFF 28001000 02000000 0700 FEFF0DE0 00000000 FEFFDDE0 00000000";
        assertThat(decode(hex, TransferSyntax.EXPLICIT_LITTLE)
                        .item(Tag.PRESENTATION_LUT_SEQUENCE)
                        .number(Tag.ROWS))
                .hasValue(7);
    }

    @Test
    void limitsAreRefusedBeforeAnythingIsAllocated() {
        for (String hex : List.of(
                "50201000 FFFFFFFF FEFF00E0 FFFFFFFF".repeat(40),
                "10001000 FEFFFFFF",
                "50201000 FFFFFFFF" + "FEFF00E0 00000000".repeat(DataSetReader.MAX_ELEMENTS))) {
            assertThatThrownBy(() -> decode(hex, TransferSyntax.IMPLICIT_LITTLE))
                    .isInstanceOfSatisfying(
                            BadInputException.class,
                            bad -> assertThat(bad.code()).isEqualTo(ProblemCode.TOO_LARGE));
        }
    }

    @Test
    void aLetterIsNotDicom(@TempDir Path letters) throws IOException {
        Path letter = Files.writeString(letters.resolve("letter"), "Dear colleague, ".repeat(20));

        assertThatThrownBy(() -> DicomFile.read(letter, "letter"))
                .isInstanceOfSatisfying(
                        BadInputException.class, bad -> assertThat(bad.code()).isEqualTo(ProblemCode.NOT_DICOM));
    }

    /** The names are the examples of PS3.5 annexes H, I and J. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ISO_IR 100|4DFC6C6C6572|Müller",
                "ISO_IR 144|BBEEDA|Люк",
                "ISO_IR 192|E78E8B|王",
                "GB18030|CDF5|王",
                "\\ISO 2022 IR 87|413D1B24423B3345441B28425E|A=山田^",
                "\\ISO 2022 IR 149|413D1B242943FBF35E|A=洪^",
                "\\ISO 2022 IR 149|413DFBF35E|A=洪^",
                "''|C581|Ł"
            })
    void decodesCharacterSets(String terms, String hex, String text) {
        assertThat(new CharacterSet(terms).decode(HexFormat.of().parseHex(hex))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\\ISO 2022 IR 87|413D1B24423B3345441B28425E|A=山田^",
                "\\ISO 2022 IR 149|413D1B242943FBF35E1B242943D1CED4D7|A=洪^吉洞",
                "\\ISO 2022 IR 58|1B242941D5C5|张",
                "ISO 2022 IR 13\\ISO 2022 IR 87|D43D1B24423B331B284A|ﾔ=山",
                "ISO 2022 IR 100\\ISO 2022 IR 144|FC1B2D4CBB1B2D41|üЛ"
            })
    void encodesWithEscapes(String terms, String hex, String text) {
        CharacterSet set = new CharacterSet(terms);
        assertThat(set.encode(text)).asHexString().isEqualTo(hex);
        assertThat(set.holds(text)).isTrue();
        assertThat(set.holds(text + "\u0e01")).isFalse();
    }

    @Test
    void textGoesOutInASetThatHoldsIt() {
        assertThat(CharacterSet.DEFAULT.orOneThatHolds(List.of("plain"))).isEqualTo(CharacterSet.DEFAULT);
        assertThat(CharacterSet.DEFAULT.orOneThatHolds(List.of("Müller"))).isEqualTo(CharacterSet.LATIN_1);
        assertThat(CharacterSet.LATIN_1.orOneThatHolds(List.of("Müller", "Łukasz")))
                .isEqualTo(CharacterSet.UNICODE);
    }
}
