package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.plan.PrinterFit;
import io.filmgate.config.Destination;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Films;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which images are printed, where, and in which window. An image's width tells which it is. */
class LayoutTest extends ComposeFixture {
    private Path study;

    @BeforeEach
    void offerLayouts() {
        keys.addAll(List.of(
                "DisplayFormat = 1,1\\1,2\\2,2\\2,3\\3,3\\3,4\\4,4\\4,5\\5,7\\8,10", "SupportsImageSize = true"));
        study = folder.resolve("study");
    }

    private static DataSet slice(int series, int number) {
        return Images.plain(10 * series + number, 10 * series + number)
                .put(Tag.MODALITY, "CT")
                .put(Tag.SERIES_NUMBER, series)
                .put(Tag.SERIES_INSTANCE_UID, "2.25." + series)
                .put(Tag.INSTANCE_NUMBER, number);
    }

    private void add(DataSet image) throws IOException {
        Images.write(study.resolve(UUID.randomUUID() + ".dcm"), image);
    }

    private void addSeries(int series, int count) throws IOException {
        for (int number = 1; number <= count; number++) {
            add(slice(series, number));
        }
    }

    private static List<Integer> widths(PrintJob job) {
        return images(job).stream().map(HardcopyImage::columns).toList();
    }

    private static List<Integer> positions(Film film) {
        return film.images().stream().map(ImageBox::position).toList();
    }

    @ParameterizedTest
    @CsvSource({"3, '2,2', 1", "5, '2,3', 1", "13, '4,4', 1", "35, '5,7', 1", "36, '4,5', 2"})
    void slicesTakeTheFewestFilmsThatCanBeReadAndThenTheLargestBoxes(int count, String format, int films)
            throws IOException {
        addSeries(1, count);
        assertThat(compose(study, "orientation portrait").films())
                .hasSize(films)
                .allMatch(film -> film.format().text().equals("STANDARD\\" + format));
    }

    @ParameterizedTest
    @CsvSource({
        "'', '3,4 PORTRAIT'",
        "'LandscapeDisplayFormat = 3,4', '3,4 LANDSCAPE'",
        "'Virtual = true', '3,4 LANDSCAPE'"
    })
    void aLayoutIsTurnedOnlyIfThePrinterIsSureToTakeIt(String key, String layout) throws IOException {
        keys.clear();
        keys.addAll(List.of("DisplayFormat = 3,4", key));
        add(Images.plain(40, 20).put(Tag.MODALITY, "CT"));
        Film film = compose(study).films().get(0);
        assertThat(film.format().text() + " "
                        + film.attributes().get(Tag.FILM_ORIENTATION).orElseThrow())
                .isEqualTo("STANDARD\\" + layout);
    }

    @Test
    void aFilmDoesNotMoveToAPrinterThatHasItsLayoutOnlyTheOtherWayRound() throws IOException {
        addSeries(1, 1);
        JobContent drawn = new JobContent.Drawn(compose(study, "layout 3 4", "orientation landscape"), "LAB");
        String section = Films.section("OTHER", 104, "DisplayFormat = 3,4", "LandscapeDisplayFormat = 4,3");
        PrintersConfig config = PrintersConfig.parse(TextFile.of(section, "printers.cfg"), folder);
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILMS, "job", Destination.of("OTHER"));
        try (JobSources sources =
                new JobSources(drawn, folder, config, settings, id -> Optional.empty(), Rejections.NONE)) {
            assertThatThrownBy(() -> Planner.plan(spec, sources, config.printer("OTHER")))
                    .isInstanceOf(PrinterFit.UnfitFilmsException.class)
                    .hasMessageContaining("3,4 in landscape");
        }
    }

    @Test
    void aRadiographGetsAFilmOfItsOwnUnlessALayoutIsNamed() throws IOException {
        add(slice(1, 1).put(Tag.MODALITY, "DX"));
        add(slice(2, 1).put(Tag.MODALITY, "CR"));
        assertThat(compose(study).films()).hasSize(2);
        assertThat(compose(study, "layout 1 2").films()).hasSize(1);
    }

    @Test
    void aSeriesStartsARowOnlyWhereThatCostsNoFilm() throws IOException {
        addSeries(1, 2);
        addSeries(2, 4);
        addSeries(3, 2);
        assertThat(positions(compose(study, "layout 3 4").films().get(0))).containsExactly(1, 2, 4, 5, 6, 7, 10, 11);
        assertThat(positions(compose(study, "layout 3 3").films().get(0))).containsExactly(1, 2, 4, 5, 6, 7, 8, 9);
        assertThat(compose(study, "layout 3 3", "break series").films())
                .extracting(film -> film.images().size())
                .containsExactly(2, 4, 2);
    }

    @Test
    void aTicketChoosesSeriesImagesAndEveryNthOrSaysWhatThereIs() throws IOException {
        addSeries(1, 5);
        addSeries(2, 5);
        assertThat(widths(compose(study, "series 2", "images 2 \u2013 3; 5"))).containsExactly(22, 23, 25);
        assertThat(widths(compose(study, "images 2-5", "every 2"))).containsExactly(12, 14, 22, 24);
        assertThat(refusal(study, "series 7")).contains("nothing-selected", "line 1", "the job has series 1-2");
        assertThat(compose(study, "series 1, 7").warnings())
                .singleElement()
                .asString()
                .contains("matches only in part");
        assertThat(pixels(compose(
                        Images.window(Images.grey(1, 1, 10, 20, 30, 40), "2048", "4096"), "frames 2-4", "every 2")))
                .containsExactly(20, 40);
    }

    @Test
    void eachSeriesIsPrintedInEachWindowAndALocalizerOnceInItsOwn() throws IOException {
        moreConfig = "[[VOI]]\n[CT_BRAIN]\ncenter = 4000\nwidth = 2\n";
        add(Images.window(Images.grey(1, 1, 1000), "2048", "4096")
                .put(Tag.SERIES_NUMBER, 1)
                .put(Tag.MODALITY, "CT")
                .put(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\LOCALIZER"));
        add(Images.grey(1, 1, 1000)
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + "2")
                .put(Tag.SERIES_NUMBER, 2)
                .put(Tag.MODALITY, "CT"));
        assertThat(pixels(compose(study, "windows ct lung, CT_BRAIN"))).containsExactly(1000, 4095, 0);
        assertThat(refusal(study, "window lungs")).contains("there is no window", "CT_LUNG");
        assertThat(compose(Images.plain(4, 4).put(Tag.MODALITY, "MR"), "window CT_LUNG")
                        .warnings())
                .singleElement()
                .asString()
                .contains("another modality");
    }

    /** Its chest wall is white, and its upper corner there is grey. Each is stored the wrong way round in another way. */
    private static DataSet mammogram(String side, String view, String orientation, int... cells) {
        return Images.window(Images.grey(2, 2, cells), "2048", "4096")
                .put(Tag.MODALITY, "MG")
                .put(Tag.IMAGE_LATERALITY, side)
                .put(Tag.VIEW_POSITION, view)
                .put(Tag.PATIENT_ORIENTATION, orientation);
    }

    @Test
    void mammogramsHangBackToBackInTheirOrder() throws IOException {
        add(mammogram("L", "MLO", "FR\\A", 4, 4095, 0, 0).put(Tag.SERIES_NUMBER, 1));
        add(mammogram("R", "MLO", "A\\FL", 3, 0, 4095, 0).put(Tag.SERIES_NUMBER, 2));
        add(mammogram("L", "CC", "A\\R", 2, 0, 4095, 0).put(Tag.SERIES_NUMBER, 3));
        add(mammogram("R", "CC", "A\\R", 4095, 0, 1, 0).put(Tag.SERIES_NUMBER, 4));
        assertThat(pixels(compose(study))).containsExactly(0, 1, 0, 4095, 2, 0, 4095, 0, 0, 3, 0, 4095, 4, 0, 4095, 0);
        PrintJob pair = compose(study, "series 1-2, 4", "layout 2 2", "caption on");
        assertThat(positions(pair.films().get(0))).containsExactly(1, 3, 4);
        HardcopyImage right = images(pair).get(0);
        assertThat(pixels(pair)[(right.rows() * 2 / 3) * right.columns() - 1])
                .as("the chest wall is at the edge")
                .isEqualTo(4095);
    }

    @Test
    void aLongImageIsTiledAtTrueSizeWithAnOverlap() throws IOException {
        int[] rows = IntStream.range(0, 300 * 2000).map(at -> 1 + at / 300).toArray();
        DataSet spine =
                Images.window(Images.grey(300, 2000, rows), "2048", "4096").put(Tag.PIXEL_SPACING, "0.5\\0.5");
        assertThat(refusal(file(spine), "truesize on")).contains("turn tile on");
        PrintJob job = compose(spine, "tile on");
        assertThat(job.films()).hasSize(3);
        int[] sent = pixels(job);
        int start = 0;
        int reached = 40;
        for (Film film : job.films()) {
            HardcopyImage part = film.images().get(0).image();
            assertThat(Double.parseDouble(film.images()
                            .get(0)
                            .attributes()
                            .get(Tag.REQUESTED_IMAGE_SIZE)
                            .orElseThrow()))
                    .isEqualTo(part.columns() * 0.5);
            int first = sent[start + part.columns() / 2];
            assertThat(reached - first).isBetween(39, 42);
            for (reached = first;
                    sent[start + (reached + 1 - first) * part.columns() + part.columns() / 2] == reached + 1; ) {
                reached++;
            }
            start += part.columns() * part.rows();
        }
        assertThat(reached).isEqualTo(2000);
    }

    @Test
    void filmBoxOptionsAndTheSitesDefaultsAreSent() throws IOException {
        keys.addAll(List.of("SupportsTrim = true", "MaxDensity = 300\\320"));
        moreConfig =
                "[[GENERAL]]\n[PRINT]\nDefaultIllumination = 3000\nDefaultReflection = 5\nMaxPrintResolution = 600\\600\n";
        PrintJob job = compose(
                Images.plain(1200, 10),
                "mindensity 0,2",
                "maxdensity 320",
                "border white",
                "empty 1.5",
                "trim on",
                "smoothing 15");
        assertThat(Stream.of(
                                Tag.MIN_DENSITY,
                                Tag.MAX_DENSITY,
                                Tag.BORDER_DENSITY,
                                Tag.EMPTY_IMAGE_DENSITY,
                                Tag.TRIM,
                                Tag.SMOOTHING_TYPE,
                                Tag.ILLUMINATION,
                                Tag.REFLECTED_AMBIENT_LIGHT)
                        .map(job.films().get(0).attributes().values()::get))
                .containsExactly("20", "320", "WHITE", "150", "YES", "15", "3000", "5");
        assertThat(only(job).columns()).isEqualTo(600);
        assertThat(refusal(file(Images.plain(2, 2)), "maxdensity 2.5")).contains("MaxDensity allows 300 or 320");
    }

    @Test
    void colourIsKeptWhereThePrinterHasItAndItsLossIsTold() throws IOException {
        DataSet doppler = Images.bytes(2, 1, "RGB", 255, 0, 0, 10, 20, 250);
        assertThat(compose(doppler).warnings()).singleElement().asString().contains("printed as grey");
        assertThat(compose(doppler, "colour off").warnings()).isEmpty();
        keys.add("SupportsColor = true");
        assertThat(planes(compose(doppler, "rotate 180"))).containsExactly(10, 255, 20, 0, 250, 0);
        assertThat(planes(compose(Images.bytes(2, 1, "YBR_FULL", 76, 85, 255, 128, 128, 128))))
                .containsExactly(254, 128, 0, 128, 0, 128);
        assertThat(only(compose(Images.bytes(2, 1, "RGB", 9, 9, 9, 200, 200, 200)))
                        .bitsStored())
                .isEqualTo(12);
        assertThat(only(compose(doppler, "color off")).bitsStored()).isEqualTo(12);
    }

    private static int[] planes(PrintJob job) throws IOException {
        try (InputStream in = only(job).file().open(only(job).pixels().offset())) {
            byte[] bytes = in.readAllBytes();
            return IntStream.range(0, bytes.length).map(at -> bytes[at] & 0xFF).toArray();
        }
    }
}
