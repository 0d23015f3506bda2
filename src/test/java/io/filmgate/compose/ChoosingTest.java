package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.label.Labels;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.options.JobOptions;
import io.filmgate.options.SeriesFilter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Which series and images print, what the film says of them, and on how many films. */
class ChoosingTest extends SliceFixture {
    private static UnaryOperator<DataSet> reconstruction(String time, String kernel, String width) {
        return data ->
                Images.window(data, "40", width).put(Tag.ACQUISITION_TIME, time).put(Tag.CONVOLUTION_KERNEL, kernel);
    }

    private static String preset(String name) throws IOException {
        return Files.readString(Path.of("etc/presets", name + ".job")).replaceAll("(?m)^(printer|gather) .*", "");
    }

    @Test
    void seriesAreChosenByWordsAndImagesWithinOne() throws IOException {
        addSeries(1, 2, 1, data -> data.put(Tag.SERIES_DESCRIPTION, "t2_tse_SAG"));
        addSeries(2, 3, 1, data -> data.put(Tag.SERIES_DESCRIPTION, "T2 tra"));
        addSeries(3, 1, 1, data -> data);
        assertThat(printed("series sag T2")).containsExactly(1, 2);
        assertThat(printed("series tra, 3")).containsExactly(3, 4, 5, 6);
        assertThat(printed("images 2:1, 3, 1:2")).containsExactly(2, 3, 5);
        assertThat(printed("series 1-2", "images 2:2")).containsExactly(1, 2, 4);
        assertThat(refusal(study(), "series flair")).contains("nothing-selected", "flair", "series 1-3");
        assertThat(refusal(study(), "images 2:9")).contains("nothing-selected", "images 1-3 in series 2");
        assertThat(refusal(study(), "images 2:")).contains("bad-option");
    }

    @Test
    void aSeriesIsFetchedUnlessItIsSureNotToPrint() {
        JobOptions words = JobOptions.parse("series t2");
        assertThat(SeriesFilter.mayNeed(words, OptionalInt.of(1), "T1", 20)).isFalse();
        assertThat(SeriesFilter.mayNeed(words, OptionalInt.of(1), "", 20)).isTrue();
        assertThat(SeriesFilter.mayNeed(JobOptions.parse("images 2:1"), OptionalInt.of(1), "T1", 20))
                .isFalse();
        assertThat(SeriesFilter.mayNeed(
                        JobOptions.parse("series 2\nscout lines"), OptionalInt.of(1), "AAHead_Scout", 128))
                .isTrue();
    }

    @Test
    void onlyAListForPrintingSelectsUnasked() throws IOException {
        List<DataSet> slices = List.of(flat(1, 1, 0, 0), flat(1, 2, 1, 0), flat(1, 3, 2, 0));
        for (DataSet slice : slices) {
            add(slice);
        }
        assertThat(refusal(study(), "keyimages on")).contains("nothing-selected", "no key object");
        add(Images.keyObjects("113000", slices.get(0)));
        assertThat(printed()).containsExactly(1, 2, 3);
        assertThat(printed("keyimages on")).containsExactly(1);
        add(Images.keyObjects("113018", slices.get(1), slices.get(2)));
        add(flat(1, 1, 0, 0).put(Tag.STUDY_INSTANCE_UID, "2.25.9"));
        assertThat(printed("slab 5")).as("unjoined, and with the other study").containsExactly(2, 3, 6);
        assertThat(printed("keyimages off")).containsExactly(1, 2, 3, 6);
        assertThat(printed("images 1")).containsExactly(1, 6);
    }

    @Test
    void oneReconstructionOfEachAcquisitionPrints() throws IOException {
        addSeries(1, 2, 2, reconstruction("100000", "SOFT", "80"));
        addSeries(2, 4, 1, reconstruction("100000", "SOFT", "80"));
        addSeries(3, 4, 1, reconstruction("100000", "BONE", "2500"));
        addSeries(4, 4, 1, reconstruction("100040", "SOFT", "80"));
        List<Integer> laterPhase = List.of(11, 12, 13, 14);
        assertThat(printed("reconstruction thick")).containsExactly(1, 2, 11, 12, 13, 14);
        assertThat(printed("reconstruction thin", "window CT_BRAIN"))
                .startsWith(3, 4, 5, 6)
                .hasSize(8)
                .containsAll(laterPhase);
        assertThat(printed("reconstruction auto", "windows CT_BRAIN, CT_BONE"))
                .startsWith(1, 2, 7, 8, 9, 10)
                .hasSize(14);
    }

    @Test
    void reconstructionsThatEachGiveWayToAnotherAreNotAllLeftOut() throws IOException {
        addSeries(1, 4, 3, reconstruction("100000", "SOFT", "400"));
        addSeries(2, 2, 6, reconstruction("100000", "SOFT", "1500"));
        addSeries(3, 6, 2, reconstruction("100000", "STANDARD", "400"));
        assertThat(boxes("reconstruction auto", "windows CT_LUNG, CT_MEDIASTINUM"))
                .extracting(box -> box.window().width())
                .contains(1500.0, 350.0);
    }

    @Test
    void aThickSeriesThatIsShorterReplacesNothing() throws IOException {
        addSeries(1, 2, 2, reconstruction("100000", "SOFT", "80"));
        addSeries(2, 12, 1, reconstruction("100000", "SOFT", "80"));
        assertThat(printed("reconstruction thick")).hasSize(14);
    }

    @Test
    void theFilmSaysOnceWhatItsSlicesShare() throws IOException {
        addSeries(
                1,
                2,
                1,
                data -> data.put(Tag.CONTRAST_BOLUS_AGENT, "Iodine")
                        .put(0x00180060, new Value.Bytes(Vr.DS, "120 ".getBytes(StandardCharsets.US_ASCII)))
                        .put(
                                0x00181152,
                                new Value.Bytes(
                                        Vr.IS,
                                        (data.text(Tag.INSTANCE_NUMBER) + "0").getBytes(StandardCharsets.US_ASCII))));
        List<Labels> labels = labels("layout 2 2");
        assertThat(labels.stream().flatMap(own -> own.top().large().stream()))
                .containsExactly(List.of("Test, Pattern", "ID T1"));
        assertThat(labels.stream().flatMap(own -> own.top().small().stream()))
                .contains(List.of("Thk 1 mm", "Contrast Iodine", "120 kV"));
        assertThat(captions("layout 2 2"))
                .containsExactly("Se 1 | Im 1 | Pos H 0.5 mm | 10 mAs", "Se 1 | Im 2 | Pos H 1.5 mm | 20 mAs");
    }

    @Test
    void eachWindowStartsARowOrAFilmThatCostsNothing() throws IOException {
        addSeries(1, 4, 1, data -> data);
        String windows = "windows 40 80, 400 1800";
        assertThat(boxes(windows, "layout 3 4"))
                .extracting(FilmPlan.Box::position)
                .containsExactly(1, 2, 3, 4, 7, 8, 9, 10);
        assertThat(boxes(windows, "layout 2 3"))
                .extracting(FilmPlan.Box::position)
                .containsExactly(1, 2, 3, 4, 1, 2, 3, 4);
    }

    @Test
    void theHeadPresetPrintsTheThickSeriesOnThreeFilms() throws IOException {
        addSeries(1, 28, 5, reconstruction("100000", "SOFT", "80"));
        addSeries(2, 140, 1, reconstruction("100000", "SOFT", "80"));
        add(scout(1));
        try (Planned planned = new Planned(preset("CT-HEAD"))) {
            assertThat(planned.plan.films()).hasSize(3);
            assertThat(planned.boxes()).hasSize(57).allMatch(box -> box.slab() == null);
        }
    }

    @Test
    void theChestPresetThickensItsSlabsAndSkipsNoSlice() throws IOException {
        addSeries(1, 600, 0.625, data -> data);
        try (Planned planned = new Planned(preset("CT-CHEST"))) {
            assertThat(planned.plan.films()).hasSize(4);
            assertThat(planned.boxes().stream()
                            .flatMap(box -> box.slices().stream())
                            .collect(Collectors.groupingBy(slice -> slice, Collectors.counting()))
                            .values())
                    .hasSize(600)
                    .containsOnly(2L);
            assertThat(planned.sources.allWarnings()).singleElement().asString().contains("thicker");
        }
    }
}
