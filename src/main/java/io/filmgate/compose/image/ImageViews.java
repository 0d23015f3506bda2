package io.filmgate.compose.image;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.ImageView;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.options.SeriesFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an image's {@link ImageView}. */
final class ImageViews {
    private static final Pattern SCREENSHOT =
            Pattern.compile("SCREEN ?SAVE|SCREEN ?SHOT|DOSE|CT_SOM5 PROT|PROTOCOL|REF_SURVIEW");
    private static final Pattern LOCALIZER = Pattern.compile("LOCALI[ZS]ER|SCOUT|TOPOGRAM");

    /** Less is not worth a word, and more is a mistake in the file. */
    private static final double LEAST_MAGNIFICATION = 1.005;

    private static final double MOST_MAGNIFICATION = 10;

    private ImageViews() {}

    static ImageView of(FrameAttributes frame) {
        DataSet data = frame.file().data();
        String type = data.text(Tag.IMAGE_TYPE).toUpperCase(Locale.ROOT);
        String modality = data.text(Tag.MODALITY).toUpperCase(Locale.ROOT);
        boolean asTheFirst = facesAsTheFirst(frame);
        DataSet inFrame = frame.group(Tag.PATIENT_ORIENTATION_IN_FRAME_SEQUENCE);
        Optional<EdgeLetters> computed = EdgeLetters.ofCosines(cosines(frame));
        boolean screenshot = isScreenshot(frame.file(), computed.isPresent());
        computed = computed.filter(edges -> asTheFirst || frame.group(Tag.PLANE_ORIENTATION_SEQUENCE) != data);
        Optional<EdgeLetters> stated = EdgeLetters.ofPatientOrientation(inFrame.text(Tag.PATIENT_ORIENTATION))
                .filter(edges -> asTheFirst || inFrame != data);
        boolean contradicts =
                computed.isPresent() && stated.isPresent() && !stated.get().agreesWith(computed.get());
        // Animals have other letters, and a screenshot's orientation is that of the scan which it describes.
        boolean unusable = contradicts || screenshot || isAnimal(frame.file());
        return new ImageView(
                modality,
                ViewCodes.view(frame.file()),
                ViewCodes.modifiers(frame.file()),
                modality.equals("MG") ? magnification(frame) : 1,
                unusable ? Optional.empty() : computed.or(() -> stated),
                contradicts,
                data.text(Tag.PHOTOMETRIC_INTERPRETATION).startsWith("MONOCHROME")
                        && data.value(Tag.RED_PALETTE_DESCRIPTOR).isEmpty(),
                screenshot
                        ? ImageView.Role.SCREENSHOT
                        : isLocalizer(type, modality, data) ? ImageView.Role.LOCALIZER : ImageView.Role.IMAGE);
    }

    /** MR scanners give a localizer the Image Type of any other slice, so only its description tells. */
    private static boolean isLocalizer(String type, String modality, DataSet data) {
        return LOCALIZER.matcher(type).find()
                || modality.equals("MR") && SeriesFilter.namesLocalizer(data.text(Tag.SERIES_DESCRIPTION));
    }

    /** Empty unless there are six numbers. */
    static double[] cosines(FrameAttributes frame) {
        return numbers(frame.group(Tag.PLANE_ORIENTATION_SEQUENCE), Tag.IMAGE_ORIENTATION_PATIENT, 6);
    }

    static double[] numbers(DataSet data, Tag tag, int count) {
        double[] numbers = IntStream.range(0, data.bytes(tag).length == 0 ? 0 : count)
                .mapToDouble(at -> DecimalStrings.at(data, tag, at).orElse(Double.NaN))
                .toArray();
        return Arrays.stream(numbers).allMatch(Double::isFinite) ? numbers : new double[0];
    }

    /** @param oriented whether it has a sound Image Orientation (Patient) */
    static boolean isScreenshot(DicomFile file, boolean oriented) {
        DataSet data = file.data();
        return SCREENSHOT
                        .matcher(data.text(Tag.IMAGE_TYPE).toUpperCase(Locale.ROOT))
                        .find()
                || !oriented && data.text(Tag.MODALITY).equalsIgnoreCase("CT") && ObjectKind.isOf(file, "7(\\.\\d)?");
    }

    static boolean isAnimal(DicomFile file) {
        return file.data().text(Tag.ANATOMICAL_ORIENTATION_TYPE).equalsIgnoreCase("QUADRUPED");
    }

    /** As stated, or else from the distances of source, patient and detector (PS3.3 §C.8.11.5). */
    static double magnification(FrameAttributes frame) {
        DataSet geometry = frame.group(Tag.X_RAY_GEOMETRY_SEQUENCE);
        double factor = DecimalStrings.at(geometry, Tag.ESTIMATED_RADIOGRAPHIC_MAGNIFICATION_FACTOR, 0)
                .orElseGet(() -> DecimalStrings.at(geometry, Tag.DISTANCE_SOURCE_TO_DETECTOR, 0)
                                .orElse(0)
                        / DecimalStrings.at(geometry, Tag.DISTANCE_SOURCE_TO_PATIENT, 0)
                                .orElse(0));
        return factor >= LEAST_MAGNIFICATION && factor <= MOST_MAGNIFICATION ? factor : 1;
    }

    /**
     * An orientation outside the functional groups is that of the first frame (PS3.3 §C.7.6.6.1.1). It holds for another only if
     * the frames are slices, or the file says that the positioner has not moved.
     */
    private static boolean facesAsTheFirst(FrameAttributes frame) {
        DataSet data = frame.file().data();
        if (frame.frame() == 0) {
            return true;
        }
        List<double[]> increments = Stream.of(
                        Tag.POSITIONER_PRIMARY_ANGLE_INCREMENT, Tag.POSITIONER_SECONDARY_ANGLE_INCREMENT)
                .filter(tag -> !data.text(tag).isEmpty())
                .map(tag -> new double[] {
                    DecimalStrings.at(data, tag, 0).orElse(Double.NaN),
                    data.text(tag).contains("\\")
                            ? DecimalStrings.at(data, tag, frame.frame()).orElse(Double.NaN)
                            : 0
                })
                .toList();
        if (!increments.stream().allMatch(ends -> ends[0] == ends[1])) {
            return false;
        }
        String motion = data.text(Tag.POSITIONER_MOTION).toUpperCase(Locale.ROOT);
        return motion.equals("DYNAMIC")
                ? increments.size() == 2
                : motion.equals("STATIC")
                        || data.text(Tag.MODALITY).equalsIgnoreCase("MG")
                        || !data.text(Tag.SLICE_LOCATION_VECTOR).isEmpty()
                        || frame.group(Tag.PLANE_POSITION_SEQUENCE) != data;
    }
}
