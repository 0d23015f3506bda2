package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.image.FrameAttributes;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.config.CaptionFile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.options.JobOptions;
import io.filmgate.testing.Films;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a caption, a letter or a scale bar says must be true of that very frame. */
class TrueLabelsTest extends ComposeFixture {
    private String shown(Path file, String line, int frame) throws IOException {
        CaptionTemplate template =
                CaptionTemplate.parse(new CaptionFile(folder, TextFile.of("[film]\n" + line, "t"), ""));
        return caption(file, template, frame, PageTransform.NONE).ofFilm().stream()
                .flatMap(List::stream)
                .collect(Collectors.joining("|"));
    }

    private FrameAttributes frame(DataSet image, int frame) throws IOException {
        return new FrameAttributes(DicomFile.read(file(image), "image"), frame);
    }

    @ParameterizedTest
    @CsvSource({
        "38.4 0 0, 0 1 0 0 0 -1, '', L 38.4",
        "38.4 0 0, 0 1 0 0 0 -1, -38.4, L 38.4",
        "-38.4 0 0, 0 -1 0 0 0 -1, 38.4, R 38.4",
        "0 12 0, 1 0 0 0 0 -1, '', P 12.0",
        "0 -12 0, 1 0 0 0 0 -1, 12, A 12.0",
        "0 0 7.25, 1 0 0 0 1 0, '', H 7.3",
        "0 0 -7, -1 0 0 0 1 0, 7, F 7.0",
        "0 0 -0.01, 1 0 0 0 1 0, '', 0.0",
        "10 0 0, -0.6 0.8 0 0 0 -1, '', R 20.0",
        "'', '', -24.5, -24.5"
    })
    void aPositionHasThePatientsDirection(String position, String cosines, String location, String expected)
            throws IOException {
        DataSet image = Images.plain(101, 2)
                .put(Tag.PIXEL_SPACING, "1\\1")
                .put(Tag.IMAGE_POSITION_PATIENT, position.replace(' ', '\\'))
                .put(Tag.IMAGE_ORIENTATION_PATIENT, cosines.replace(' ', '\\'))
                .put(Tag.SLICE_LOCATION, location);
        assertThat(shown(file(image), "{SlicePosition}", 0)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "STATIC, '', '', true true true", "DYNAMIC, '', '', true false false", "DYNAMIC, 90, 0, true false false",
        "DYNAMIC, 0 0 90, 0 0 0, true true false", "STATIC, 0, 5, true false false", "'', '', '', true false false"
    })
    void aRunHasLettersOnlyWhereThePositionerHasNotMoved(
            String motion, String primary, String secondary, String expected) throws IOException {
        DataSet run = Images.grey(1, 1, 1, 2, 3)
                .put(Tag.MODALITY, "XA")
                .put(Tag.PATIENT_ORIENTATION, "A\\F")
                .put(Tag.POSITIONER_MOTION, motion)
                .put(Tag.POSITIONER_PRIMARY_ANGLE_INCREMENT, primary.replace(' ', '\\'))
                .put(Tag.POSITIONER_SECONDARY_ANGLE_INCREMENT, secondary.replace(' ', '\\'));
        StringJoiner lettered = new StringJoiner(" ");
        for (int at = 0; at < 3; at++) {
            lettered.add(
                    Boolean.toString(frame(run, at).identity(3).view().edges().isPresent()));
        }
        assertThat(lettered).hasToString(expected);
    }

    private static DataSet mammogram(DataSet image, String... modifiers) {
        DataSet view = Images.code("399162004", "SCT", "cranio-caudal")
                .put(
                        Tag.VIEW_MODIFIER_CODE_SEQUENCE,
                        Stream.of(modifiers)
                                .map(code -> Images.code(code, "SCT", "other"))
                                .toList());
        return image.put(Tag.MODALITY, "MG").put(Tag.IMAGE_LATERALITY, "R").put(Tag.VIEW_CODE_SEQUENCE, List.of(view));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "399163009;RMCC;CC, magnification",
                "R-102D7 R-102D6;RSMCC;CC, magnification, spot compression",
                "399209000;RCCID;CC, implant displaced",
                "R-102D3;RCCRL;CC, rolled lateral",
                "399161006 399163009;RMCV;CC, cleavage, magnification",
                "99;RCC;CC, other"
            })
    void aMammogramNamesItsModifiers(String codes, String title, String words) throws IOException {
        Path file = file(mammogram(Images.plain(2, 2), codes.split(" ")));
        assertThat(caption(file, CaptionTemplate.standard()).title()).isEqualTo(title);
        assertThat(shown(file, "{View}", 0)).isEqualTo(words);
    }

    @Test
    void magnificationAndAFlipAreMarkedWithAnyTemplate() throws IOException {
        DataSet image = mammogram(Images.plain(2, 2))
                .put(Tag.PATIENT_ORIENTATION, "A\\L")
                .put(Tag.IMAGER_PIXEL_SPACING, "0.09\\0.09")
                .put(Tag.ESTIMATED_RADIOGRAPHIC_MAGNIFICATION_FACTOR, "1.80");
        assertThat(caption(file(image), CaptionTemplate.standard(), 0, new PageTransform(0, true))
                        .ofImage(field -> false, List.of())
                        .get(0))
                .endsWith("Mag \u00D71.8", "FLIPPED");
        assertThat(frame(image, 0).spacing().map(Spacing::words)).hasValue("at the detector, magnification \u00D71.8");
        assertThat(frame(image.put(Tag.PIXEL_SPACING, "0.05\\0.05"), 0)
                        .spacing()
                        .map(Spacing::words))
                .hasValue("at the patient, corrected for magnification \u00D71.8");
    }

    @Test
    void tomosynthesisHangsByItsFunctionalGroups() throws IOException {
        DataSet shared =
                Images.macro(new DataSet(), Tag.FRAME_ANATOMY_SEQUENCE, new DataSet().put(Tag.FRAME_LATERALITY, "R"));
        Images.macro(
                shared,
                Tag.PLANE_ORIENTATION_SEQUENCE,
                new DataSet().put(Tag.IMAGE_ORIENTATION_PATIENT, "0\\-1\\0\\-1\\0\\0"));
        DataSet slices = mammogram(Images.window(Images.grey(2, 2, 1, 2, 3, 4, 5, 6, 7, 8), "2048", "4096"))
                .put(Tag.IMAGE_LATERALITY, "")
                .put(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE, List.of(shared));
        PrintJob job = compose(slices, "layout 2 2");
        assertThat(pixels(job)).containsExactly(4, 3, 2, 1, 8, 7, 6, 5);
        assertThat(job.films().get(0).images()).extracting(ImageBox::position).containsExactly(1, 2);
    }

    private static DataSet region(int format, int unitsAcross, int unitsDown, double centimetres) {
        return new DataSet()
                .put(Tag.REGION_SPATIAL_FORMAT, format)
                .put(Tag.PHYSICAL_UNITS_X_DIRECTION, unitsAcross)
                .put(Tag.PHYSICAL_UNITS_Y_DIRECTION, unitsDown)
                .put(Tag.PHYSICAL_DELTA_X, Images.numbers(Vr.FD, centimetres))
                .put(Tag.PHYSICAL_DELTA_Y, Images.numbers(Vr.FD, centimetres));
    }

    @Test
    void ultrasoundIsSizedByItsRegionsIfTheyAgree() throws IOException {
        keys.add("SupportsImageSize = true");
        DataSet image = Images.plain(400, 300).put(Tag.MODALITY, "US").put(Tag.PIXEL_SPACING, "0.6\\0.6");
        DataSet tissue = region(1, 3, 3, 0.02);
        image.put(Tag.SEQUENCE_OF_ULTRASOUND_REGIONS, List.of(region(3, 4, 7, 0.5), tissue, tissue));
        ImageBox box = compose(image, "truesize on").films().get(0).images().get(0);
        assertThat(box.attributes().get(Tag.REQUESTED_IMAGE_SIZE)).hasValue("80");
        for (List<DataSet> regions : List.of(
                List.of(tissue, region(1, 3, 3, 0.01)),
                List.of(tissue, region(2, 4, 3, 0.04)),
                List.of(region(3, 4, 7, 0.02)))) {
            assertThat(refusal(file(image.put(Tag.SEQUENCE_OF_ULTRASOUND_REGIONS, regions)), "truesize on"))
                    .contains("no-true-size", "regions differ");
        }
    }

    @Test
    void anyPublicAttributeIsFoundInFunctionalGroupsInAnySyntax() throws IOException {
        Value timing =
                new Value.Items(List.of(new DataSet().put(0x00189240, new Value.Bytes(Vr.US, new byte[] {7, 1}))));
        DataSet image = Images.grey(1, 1, 1, 2)
                .put(0x00189073, Images.numbers(Vr.FD, 1 / 3.0))
                .put(0x00082218, new Value.Items(List.of(Images.code("12738006", "SCT", "Brain"))))
                .put(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE, List.of(new DataSet().put(0x00189112, timing)))
                .put(
                        Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE,
                        DoubleStream.of(20, 80.5)
                                .mapToObj(time -> Images.macro(
                                        new DataSet(),
                                        Tag.MR_ECHO_SEQUENCE,
                                        new DataSet().put(Tag.EFFECTIVE_ECHO_TIME, Images.numbers(Vr.FD, time))))
                                .toList());
        for (Path file : List.of(file(image), Images.writeImplicit(folder.resolve("implicit"), image))) {
            assertThat(shown(file, "{EchoTime}|{0018,9082}|{rfechotrainlength}|{AcquisitionDuration}|{Rows}", 1))
                    .isEqualTo("80.5|80.5|263|0.333333|1");
            assertThat(shown(file, "{AnatomicRegionSequence}", 0)).isEqualTo("Brain");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-670.805,2061.64,C -671 W 2062",
        "40,80,C 40 W 80",
        "35.56,70.04,C 35.6 W 70",
        "0.00123456,0.0024691,C 0.00123 W 0.00247"
    })
    void aWindowHasNoMoreDigitsThanMatter(double center, double width, String words) {
        assertThat(new Window(center, width, Window.Function.LINEAR).describe()).isEqualTo(words);
    }

    @Test
    void aGlyphThatNoFontHasGivesAWarningWhereverItStands() throws IOException {
        DataSet image = Images.plain(8, 8)
                .put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms())
                .put(Tag.STUDY_DESCRIPTION, "\uE123", CharacterSet.UNICODE);
        assertThat(compose(image, "caption on").warnings())
                .singleElement()
                .asString()
                .contains("lacks glyphs");
    }

    /** A printer centres each bitmap in its box, so the pieces of the header line up only if each fills the box's height. */
    @Test
    void theHeaderStaysLevelOverImagesOfDifferentShapes() throws IOException {
        Path study = folder.resolve("study");
        Images.write(study.resolve("scout"), Images.flat(600, 300).put(Tag.SERIES_NUMBER, 1));
        Images.write(study.resolve("slice"), Images.flat(512, 512).put(Tag.SERIES_NUMBER, 2));
        assertThat(images(compose(study, "caption on", "layout 2 1", "orientation landscape")))
                .hasSize(2)
                .allMatch(image -> Math.abs((double) image.rows() / image.columns() - 355.6 / 215.9) < 0.01);
    }

    @Test
    void whatStudiesShareIsSaidOnceInTheHeader() throws IOException {
        Path study = folder.resolve("study");
        for (String accession : List.of("1", "2")) {
            Images.write(
                    study.resolve(accession),
                    Images.flat(8, 8)
                            .put(Tag.STUDY_INSTANCE_UID, "2.25." + accession)
                            .put(Tag.ACCESSION_NUMBER, accession));
        }
        PrintersConfig config = PrintersConfig.parse(TextFile.of(Films.section("LAB", 104), "printers.cfg"), folder);
        try (JobSources sources = new JobSources(
                new JobContent.Images(List.of(input(study))),
                folder,
                config,
                settings,
                id -> Optional.empty(),
                Rejections.NONE)) {
            Layout layout = new Layout(DisplayFormat.standard(1, 2), "PORTRAIT", FilmSize.USUAL, false);
            LayoutPlanner.Sheet sheet = new LayoutPlanner.Sheet(layout, sources.pages(JobOptions.NONE), List.of(1, 2));
            assertThat(new FilmLabeller(sources.resolve(JobOptions.NONE, config.printer("LAB")), sources.opener)
                            .header(sheet, 1, 1)
                            .shares()
                            .get(0)
                            .small())
                    .containsExactly(List.of("Acc 1", "Film 1 of 1"), List.of("Acc 2"));
        }
    }
}
