package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetReader;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.PresentationLut.Shape;
import io.filmgate.film.tone.PresentationLut.Table;
import io.filmgate.testing.Dcmtk;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PresentationLutTest {
    @ParameterizedTest
    @EnumSource
    void survivesEverySyntax(TransferSyntax syntax) throws IOException {
        for (PresentationLut lut :
                List.of(Shape.IDENTITY, Shape.LIN_OD, table(2, 8), table(4096, 12), table(65536, 16))) {
            DataSet decoded = DataSetReader.decode(DataSetWriter.encode(lut.toDataSet(), syntax), syntax, "lut");

            assertThat(PresentationLut.read(decoded, "lut")).isEqualTo(lut).hasSameHashCodeAs(lut);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2 0, 0 1, a descriptor",
        "2 1 12, 0 1, a descriptor",
        "2 0 17, 0 1, a descriptor",
        "3 0 12, 0 1, does not match",
        "1 0 12, 0, does not match",
        "2 0 8, 0 256, larger than its 8 bits"
    })
    void aTableThatContradictsItselfIsRefused(String descriptor, String entries, String words) {
        DataSet item = new DataSet()
                .putWords(Tag.LUT_DESCRIPTOR, numbers(descriptor))
                .putWords(Tag.LUT_DATA, numbers(entries));

        assertThatThrownBy(() -> PresentationLut.read(
                        new DataSet().put(Tag.PRESENTATION_LUT_SEQUENCE, List.of(item)), "job.dcm"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("job.dcm", words);
    }

    @Test
    void eightBitEntriesMayComeTwoToAWord() throws IOException {
        DataSet item = new DataSet().putWords(Tag.LUT_DESCRIPTOR, 3, 0, 8).putWords(Tag.LUT_DATA, 0x8001, 0x00FF);

        assertThat(PresentationLut.read(new DataSet().put(Tag.PRESENTATION_LUT_SEQUENCE, List.of(item)), "lut"))
                .isEqualTo(new Table(new int[] {1, 0x80, 0xFF}, 8, ""));
    }

    @Test
    void readsTheEightBitTableThatDcmtkWrites(@TempDir Path folder) throws Exception {
        Dcmtk.run(folder, "dcmmklut", "+Tp", "-b", 8, "-e", 256, "+Cg", 1, "lut.dcm");

        assertThat(PresentationLut.read(
                        DicomFile.read(folder.resolve("lut.dcm"), "lut").data(), "lut"))
                .isEqualTo(new Table(IntStream.range(0, 256).toArray(), 8, ""));
    }

    @Test
    void aSoftcopyShapeIsRefused() {
        assertThatThrownBy(
                        () -> PresentationLut.read(new DataSet().put(Tag.PRESENTATION_LUT_SHAPE, "INVERSE"), "job.dcm"))
                .hasMessageContainingAll("INVERSE", "IDENTITY or LIN OD");
    }

    private static Table table(int entries, int bits) {
        return new Table(new Random(entries).ints(entries, 0, 1 << bits).toArray(), bits, "random");
    }

    private static int[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToInt(Integer::parseInt).toArray();
    }
}
