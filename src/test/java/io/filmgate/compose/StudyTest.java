package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Images are told apart by their widths. */
class StudyTest extends ComposeFixture {
    private Path study;

    @BeforeEach
    void makeFolder() throws IOException {
        study = Files.createDirectory(folder.resolve("study"));
    }

    private void add(String name, DataSet image) throws IOException {
        Images.write(study.resolve(name), image);
    }

    private static DataSet wide(int columns) {
        return Images.plain(columns, 4);
    }

    private static List<List<Integer>> widths(PrintJob job) {
        return job.films().stream()
                .map(film ->
                        film.images().stream().map(box -> box.image().columns()).toList())
                .toList();
    }

    private Path zip(Map<String, byte[]> entries) throws IOException {
        return Files.write(folder.resolve("study.zip"), Pictures.zip(entries));
    }

    @Test
    void imagesGoByStudySeriesAndNumberNotByName() throws IOException {
        add("a", wide(5).put(Tag.STUDY_INSTANCE_UID, "2.25.0").put(Tag.STUDY_DATE, "20240102"));
        add(
                "b",
                wide(4).put(Tag.STUDY_DATE, "20240101")
                        .put(Tag.SERIES_NUMBER, 10)
                        .put(Tag.INSTANCE_NUMBER, 1));
        add("c/d", wide(3).put(Tag.SERIES_NUMBER, 9));
        add("e", wide(2).put(Tag.SERIES_NUMBER, 9).put(Tag.INSTANCE_NUMBER, 10));
        add("f", wide(1).put(Tag.SERIES_NUMBER, 9).put(Tag.INSTANCE_NUMBER, 9));
        assertThat(widths(compose(study, "layout 2 2"))).containsExactly(List.of(1, 2, 3), List.of(4, 5));
    }

    @ParameterizedTest
    @EnumSource(names = {"PATIENT_ID", "ISSUER_OF_PATIENT_ID", "PATIENT_NAME", "PATIENT_BIRTH_DATE"})
    void anyDifferenceInIdentityStartsAFilm(Tag tag) throws IOException {
        add("a", wide(1));
        add("b", wide(2).put(tag, "19700101"));
        add("c", wide(3));
        assertThat(widths(compose(study, "layout 2 2"))).containsExactly(List.of(1, 3), List.of(2));
    }

    @Test
    void picturesAndAnonymousStudiesKeepToThemselves() throws IOException {
        Files.write(study.resolve("Scan10"), Pictures.encode("png", Pictures.blank(4, 4)));
        Files.write(study.resolve("scan9"), Pictures.encode("jpeg", Pictures.blank(3, 4)));
        add("x", wide(1).put(Tag.PATIENT_NAME, "").put(Tag.PATIENT_ID, ""));
        add("y", wide(2).put(Tag.PATIENT_NAME, "").put(Tag.PATIENT_ID, "").put(Tag.STUDY_INSTANCE_UID, "2.25.9"));
        assertThat(widths(compose(study, "layout 2 2"))).containsExactly(List.of(1), List.of(2), List.of(3, 4));
    }

    @Test
    void litterIsSkippedAndNotesAreReported() throws IOException {
        add("a", wide(1));
        add("index", Images.object("").put(Tag.SOP_CLASS_UID, Uid.MEDIA_STORAGE_DIRECTORY));
        for (String name : List.of("DICOMDIR", ".DS_Store", "._a", "Thumbs.db", "README.TXT")) {
            Files.writeString(study.resolve(name), "not an image");
        }
        assertThat(compose(study).warnings())
                .containsExactly("skipped and not printed: 1 viewer or other file (study/README.TXT)");
    }

    @Test
    void oneUnreadableFileFailsTheJobByName() throws IOException {
        add("a", wide(1));
        Files.writeString(study.resolve("IM2"), "what was an image once");
        assertThat(refusal(study)).startsWith("unknown-format: study/IM2");
    }

    @Test
    void aLinkMayNotLeadOutOfItsFolder() throws IOException {
        Files.createSymbolicLink(study.resolve("link"), file(wide(1)));
        assertThat(refusal(study)).startsWith("unsafe-input: study/link");
    }

    @Test
    void aZipsOwnTicketLiesUnderTheGivenOne() throws IOException {
        Path zip = zip(Map.of(
                "ct/print.job",
                "layout 2 1\ncopies 3\n".getBytes(UTF_8),
                "./ct/2",
                DicomFile.encode(wide(2)),
                "ct\\1",
                DicomFile.encode(wide(1)),
                "__MACOSX/ct/._1",
                new byte[9],
                "ct/",
                new byte[0]));
        PrintJob job = compose(zip, "copies 2");
        assertThat(widths(job)).containsExactly(List.of(1, 2));
        assertThat(job.session().get(Tag.NUMBER_OF_COPIES)).hasValue("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../out", "a/../../out", "/out", "..\\out", "C:\\out"})
    void aZipCannotWriteOutside(String name) throws IOException {
        assertThat(refusal(zip(Map.of(name, DicomFile.encode(wide(1)))))).startsWith("unsafe-input: study.zip");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aZipIsHeldToItsLimitAndToWhatItsDirectoryClaims() throws IOException {
        assertThat(refusal(claiming(24, 0xF0000000))).contains("too-large", "2 GB");
        assertThat(refusal(claiming(24, 100))).contains("bad-zip", "study.zip/a");
        assertThat(refusal(claiming(16, 1))).contains("bad-zip", "checksum");
    }

    @Test
    void aWholeZipOfACutImageIsNotWaitedFor() throws IOException {
        Path zip = zip(Map.of("a", java.util.Arrays.copyOf(DicomFile.encode(wide(99)), 700)));
        assertThat(refusal(zip)).startsWith("bad-zip: study.zip/a");
    }

    @Test
    void storedPrintsAreTakenAsTheyAreWithImagesFromFolderOrDatabase() throws IOException {
        HardcopyImage own = Films.ramp(study);
        Films.store(study, Films.film(own, Films.ramp(folder.resolve("data/database"))));
        PrintJob job = compose(study, "copies 2");
        assertThat(job.films())
                .singleElement()
                .extracting(film -> film.format().text())
                .isEqualTo("STANDARD\\2,1");
        assertThat(pixels(job))
                .containsExactly(IntStream.range(0, 8192).map(at -> at % 4096).toArray());
        Files.delete(own.file().path());
        assertThat(refusal(study)).contains("missing-object", "box 1");
    }

    @Test
    void aHardcopyImageIsNeverPrintedAlone() throws IOException {
        assertThat(refusal(Films.ramp(study).file().path())).contains("missing-object", "never printed alone");
    }

    /** A ZIP with one field of its directory entry changed. */
    private Path claiming(int field, int value) throws IOException {
        byte[] bytes = Pictures.zip(Map.of("a", DicomFile.encode(wide(1))));
        int entry = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + field, value);
        return Files.write(folder.resolve("study.zip"), bytes);
    }

    /** A wider bitmap is printed smaller. */
    @Test
    void theImagesOfACaptionedFilmAreEquallyWide() throws IOException {
        for (int number = 1; number <= 4; number++) {
            DataSet slice = Images.plain(256, 256)
                    .put(Tag.INSTANCE_NUMBER, number)
                    .put(Tag.PATIENT_ORIENTATION, "L\\F")
                    .put(Tag.ACCESSION_NUMBER, "SAMPLE-1")
                    .put(Tag.STUDY_DATE, "20260115")
                    .put(Tag.STUDY_TIME, "0930")
                    .put(Tag.STUDY_DESCRIPTION, "Synthetic head, not a patient")
                    .put(Tag.SERIES_NUMBER, 3)
                    .put(Tag.SLICE_LOCATION, "-24")
                    .put(0x00080080, new Value.Bytes(Vr.LO, "Filmgate sample ".getBytes(UTF_8)))
                    .put(0x0008103E, new Value.Bytes(Vr.LO, "T2 coronal".getBytes(UTF_8)))
                    .put(0x00180050, new Value.Bytes(Vr.DS, "4 ".getBytes(UTF_8)));
            Images.write(folder.resolve("study/" + number), slice);
        }
        for (String size : List.of("8INX10IN", "10INX12IN", "14INX17IN")) {
            PrintJob job = compose(folder.resolve("study"), "caption on", "layout 2 2", "filmsize " + size);
            assertThat(images(job).stream().map(HardcopyImage::columns).distinct())
                    .as(size)
                    .hasSize(1);
        }
    }
}
