package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.film.tone.PresentationLut.Shape;
import io.filmgate.film.tone.PresentationLut.Table;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.testing.Films;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredPrintTest {
    private static final ObjectId ID = new ObjectId("2.25.1", "2.25.2", "2.25.3");

    @TempDir
    Path folder;

    private HardcopyImage image;
    private Film film;
    private byte[] bytes;

    @BeforeEach
    void makeFilm() throws IOException {
        image = Films.ramp(folder);
        film = new Film(
                DisplayFormat.standard(2, 2),
                PrintAttributes.NONE.with(Tag.MAX_DENSITY, "280").with(Tag.ANNOTATION_DISPLAY_FORMAT_ID, "LABEL"),
                List.of(
                        new ImageBox(
                                1,
                                image,
                                PrintAttributes.NONE.with(Tag.POLARITY, "REVERSE"),
                                Optional.of(Shape.LIN_OD)),
                        new ImageBox(
                                4, image, PrintAttributes.NONE, Optional.of(new Table(new int[] {0, 9, 255}, 8, "")))),
                List.of(Annotation.read(2, new DataSet().put(Tag.TEXT_STRING, "Müller"), CharacterSet.LATIN_1)),
                CharacterSet.LATIN_1);
        bytes = StoredPrintWriter.encode(film, ID);
    }

    @Test
    void readsWhatWasWritten() throws IOException {
        assertThat(filmOf(read(bytes))).isEqualTo(film);
        assertThat(read(bytes).images()).containsExactly(image.id());
    }

    @Test
    void aBoxWithoutALutTakesTheFilms() throws IOException {
        StoredPrint print = changed(data -> {
            data.item(Tag.FILM_BOX_CONTENT_SEQUENCE)
                    .put(
                            Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE,
                            box(data, 0).items(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE));
            box(data, 0).put(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, List.of());
        });

        assertThat(filmOf(print).images()).isEqualTo(film.images());
    }

    @Test
    void namesWhatIsWrong() {
        assertRefused(data -> data.put(Tag.SOP_CLASS_UID, Uid.HARDCOPY_GRAYSCALE), "not a Stored Print");
        assertRefused(data -> data.put(Tag.IMAGE_BOX_CONTENT_SEQUENCE, List.of()), "would be blank");
        assertRefused(data -> data.put(Tag.PRESENTATION_LUT_CONTENT_SEQUENCE, List.of()), "does not hold it");
        assertRefused(
                data -> data.item(Tag.FILM_BOX_CONTENT_SEQUENCE).put(Tag.IMAGE_DISPLAY_FORMAT, "STANDARD\\0,1"),
                "no layout");
        assertRefused(data -> box(data, 1).put(Tag.IMAGE_BOX_POSITION, 1), "position 1 is used twice");
        assertRefused(data -> box(data, 1).put(Tag.IMAGE_BOX_POSITION, 5), "not in STANDARD\\2,2");
        assertRefused(data -> box(data, 1).put(Tag.POLARITY, "INVERSE"), "NORMAL or REVERSE");
        assertRefused(data -> box(data, 1).put(Tag.REFERENCED_IMAGE_SEQUENCE, List.of()), "does not name its image");
    }

    @Test
    void aMissingImageIsNamed() {
        assertThatThrownBy(() -> read(bytes).film(id -> Optional.empty()))
                .isInstanceOf(MissingObjectException.class)
                .hasMessageContaining(image.id().instance());
    }

    @Test
    void aFileCutAnywhereIsIncomplete() {
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> read(cut), "cut at " + length).isInstanceOf(IncompleteInputException.class);
        }
    }

    @Test
    void damageGivesAFilmThatRendersOrAClearError() throws IOException {
        PrintRequest request =
                PrintRequestFactory.uncorrected(PrintJob.of(PrintAttributes.NONE, List.of(film)), Films.printer(1));
        for (int seed = 0; seed < 1500; seed++) {
            try {
                Film read = filmOf(read(Mutations.of(bytes, seed)));
                short[] table =
                        ToneMapping.of(request, read, true).table(read.images().get(0));
                assertThat(table[0]).isBetween((short) 0, (short) 4095);
            } catch (BadInputException refused) {
                assertThat(refused.getMessage()).containsAnyOf("job.dcm", "LIN OD");
            }
        }
    }

    private void assertRefused(Consumer<DataSet> change, String words) {
        assertThatThrownBy(() -> changed(change))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("job.dcm", words);
    }

    private StoredPrint changed(Consumer<DataSet> change) throws IOException {
        DataSet data = read(bytes).file().data();
        change.accept(data);
        return read(DicomFile.encode(data));
    }

    private static DataSet box(DataSet data, int index) {
        return data.items(Tag.IMAGE_BOX_CONTENT_SEQUENCE).get(index);
    }

    private StoredPrint read(byte[] content) throws IOException {
        Files.deleteIfExists(folder.resolve("job.dcm"));
        return StoredPrint.read(Files.write(folder.resolve("job.dcm"), content), "job.dcm");
    }

    private Film filmOf(StoredPrint print) throws IOException {
        return print.film(id -> Optional.of(image));
    }
}
