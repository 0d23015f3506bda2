package io.filmgate.compose.image;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.SeriesPlace;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.Vector3;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.Tag;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a frame's {@link SeriesPlace}, from the attributes of classic and of enhanced images. */
final class SeriesPlaces {
    private SeriesPlaces() {}

    static SeriesPlace of(FrameAttributes frame) {
        DataSet data = frame.file().data();
        DataSet content = frame.group(Tag.FRAME_CONTENT_SEQUENCE);
        DataSet type = frame.group(Tag.MR_IMAGE_FRAME_TYPE_SEQUENCE);
        return new SeriesPlace(
                plane(frame),
                Arrays.stream(content.decimals(Tag.DIMENSION_INDEX_VALUES))
                        .boxed()
                        .toList(),
                data.text(Tag.CONCATENATION_UID),
                content.text(Tag.STACK_ID),
                content.number(Tag.TEMPORAL_POSITION_INDEX)
                        .orElse(data.number(Tag.TEMPORAL_POSITION_IDENTIFIER).orElse(0)),
                new SeriesPlace.Contrast(
                        data.number(Tag.ECHO_NUMBERS).orElse(0),
                        first(frame.group(Tag.MR_ECHO_SEQUENCE), Tag.EFFECTIVE_ECHO_TIME)
                                .orElse(DecimalStrings.at(data, Tag.ECHO_TIME, 0)
                                        .orElse(0)),
                        first(frame.group(Tag.MR_DIFFUSION_SEQUENCE), Tag.DIFFUSION_B_VALUE)
                                .orElse(0)),
                new SeriesPlace.Pass(
                        first(frame.group(Tag.CARDIAC_SYNCHRONIZATION_SEQUENCE), Tag.NOMINAL_CARDIAC_TRIGGER_DELAY_TIME)
                                .orElse(DecimalStrings.at(data, Tag.TRIGGER_TIME, 0)
                                        .orElse(0)),
                        data.number(Tag.ACQUISITION_NUMBER).orElse(0),
                        data.text(Tag.IMAGE_TYPE)
                                + type.text(Tag.FRAME_TYPE)
                                + type.text(Tag.COMPLEX_IMAGE_COMPONENT)));
    }

    /** A position outside the functional groups is that of the first frame alone (PS3.3 §C.7.6.6.1.1). */
    private static Optional<ImagePlane> plane(FrameAttributes frame) {
        DataSet data = frame.file().data();
        DataSet holder = frame.group(Tag.PLANE_POSITION_SEQUENCE);
        double[] position = ImageViews.numbers(holder, Tag.IMAGE_POSITION_PATIENT, 3);
        if (position.length == 0 || holder == data && frame.frame() > 0) {
            return Optional.empty();
        }
        double[] cosines = ImageViews.cosines(frame);
        if (EdgeLetters.ofCosines(cosines).isEmpty() || ImageViews.isScreenshot(frame.file(), true)) {
            return Optional.empty();
        }
        Vector3 origin = Vector3.of(position, 0);
        Vector3 row = Vector3.of(cosines, 0);
        Vector3 column = Vector3.of(cosines, 3);
        Vector3 centre = Spacing.read(
                        frame.group(Tag.PIXEL_MEASURES_SEQUENCE), Tag.PIXEL_SPACING, Spacing.Plane.PATIENT)
                .map(spacing -> origin.plus(row.times(
                                spacing.horizontal() * (data.number(Tag.COLUMNS).orElse(1) - 1) / 2))
                        .plus(column.times(
                                spacing.vertical() * (data.number(Tag.ROWS).orElse(1) - 1) / 2)))
                .orElse(origin);
        return Optional.of(new ImagePlane(data.text(Tag.FRAME_OF_REFERENCE_UID), origin, row, column, centre));
    }

    private static OptionalDouble first(DataSet data, Tag tag) {
        return Arrays.stream(data.decimals(tag)).filter(Double::isFinite).findFirst();
    }
}
