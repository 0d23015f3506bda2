package io.filmgate.compose.image;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.SeriesPlace;
import io.filmgate.compose.page.SeriesTraits;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.Vector3;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.Tag;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a frame's {@link SeriesPlace} and {@link SeriesTraits}, from the attributes of classic and of enhanced images. */
final class SeriesPlaces {
    private static final Pattern PROJECTION = Pattern.compile("(?i)(?<![A-Z])(MIP|MINIP|MAX_IP|MIN_IP)(?![A-Z])");
    private static final Pattern TIME = Pattern.compile("(\\d\\d):?(\\d\\d):?(\\d\\d).*");

    private SeriesPlaces() {}

    static SeriesTraits traits(FrameAttributes frame) {
        DataSet data = frame.file().data();
        String description = data.text(Tag.SERIES_DESCRIPTION, frame.file().characterSet());
        String type = data.text(Tag.IMAGE_TYPE);
        String dateTime = data.text(Tag.ACQUISITION_DATE_TIME);
        Matcher time = TIME.matcher(dateTime.length() >= 14 ? dateTime.substring(8) : data.text(Tag.ACQUISITION_TIME));
        return new SeriesTraits(
                description,
                frame.group(Tag.CT_RECONSTRUCTION_SEQUENCE).text(Tag.CONVOLUTION_KERNEL),
                data.text(Tag.CONTRAST_BOLUS_AGENT),
                time.matches()
                        ? OptionalDouble.of(3600.0 * Integer.parseInt(time.group(1))
                                + 60 * Integer.parseInt(time.group(2))
                                + Integer.parseInt(time.group(3)))
                        : OptionalDouble.empty(),
                DecimalStrings.at(frame.group(Tag.FRAME_VOI_LUT_SEQUENCE), Tag.WINDOW_WIDTH, 0)
                        .orElse(0),
                PROJECTION.matcher(type + " " + description).find()
                        ? SeriesTraits.Origin.PROJECTION
                        : type.startsWith("DERIVED") ? SeriesTraits.Origin.DERIVED : SeriesTraits.Origin.ORIGINAL);
    }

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
        DataSet measures = frame.group(Tag.PIXEL_MEASURES_SEQUENCE);
        Optional<Spacing> spacing = Spacing.read(measures, Tag.PIXEL_SPACING, Spacing.Plane.PATIENT);
        return Optional.of(new ImagePlane(
                data.text(Tag.FRAME_OF_REFERENCE_UID),
                Vector3.of(position, 0),
                Vector3.of(cosines, 0),
                Vector3.of(cosines, 3),
                new ImagePlane.Grid(
                        data.number(Tag.COLUMNS).orElse(1),
                        data.number(Tag.ROWS).orElse(1),
                        spacing.map(Spacing::horizontal).orElse(0.0),
                        spacing.map(Spacing::vertical).orElse(0.0)),
                Math.max(0, DecimalStrings.at(measures, Tag.SLICE_THICKNESS, 0).orElse(0))));
    }

    private static OptionalDouble first(DataSet data, Tag tag) {
        return Arrays.stream(data.decimals(tag)).filter(Double::isFinite).findFirst();
    }
}
