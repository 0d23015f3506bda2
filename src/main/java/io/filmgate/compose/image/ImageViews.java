package io.filmgate.compose.image;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.ImageView;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an image's {@link ImageView}. */
final class ImageViews {
    /** SNOMED's old and new codes for the usual views of a mammogram (PS3.16 CID 4014). */
    private static final Map<String, String> VIEW_CODES = Map.of(
            "R-10242",
            "CC",
            "399162004",
            "CC",
            "R-10226",
            "MLO",
            "399368009",
            "MLO",
            "R-10224",
            "ML",
            "399260004",
            "ML",
            "R-10228",
            "LM",
            "399352003",
            "LM");

    private static final Pattern SCREENSHOT = Pattern.compile("SCREEN ?SAVE|SCREEN ?SHOT|DOSE|CT_SOM5 PROT|PROTOCOL");
    private static final Pattern LOCALIZER = Pattern.compile("LOCALI[ZS]ER|SCOUT|TOPOGRAM");

    private ImageViews() {}

    static ImageView of(FrameAttributes frame) {
        DataSet data = frame.file().data();
        String type = data.text(Tag.IMAGE_TYPE).toUpperCase(Locale.ROOT);
        String modality = data.text(Tag.MODALITY).toUpperCase(Locale.ROOT);
        Optional<EdgeLetters> computed = EdgeLetters.ofCosines(cosines(frame));
        Optional<EdgeLetters> stated = EdgeLetters.ofPatientOrientation(
                frame.group(Tag.PATIENT_ORIENTATION_IN_FRAME_SEQUENCE).text(Tag.PATIENT_ORIENTATION));
        boolean screenshot = SCREENSHOT.matcher(type).find()
                || modality.equals("CT") && ObjectKind.isOf(frame.file(), "7(\\.\\d)?") && computed.isEmpty();
        boolean contradicts =
                computed.isPresent() && stated.isPresent() && !stated.get().agreesWith(computed.get());
        // Animals have other letters, and a screenshot's orientation is that of the scan which it describes.
        boolean unusable = contradicts
                || screenshot
                || data.text(Tag.ANATOMICAL_ORIENTATION_TYPE).equalsIgnoreCase("QUADRUPED");
        return new ImageView(
                modality,
                view(frame.file()),
                unusable ? Optional.empty() : computed.or(() -> stated),
                contradicts,
                screenshot || LOCALIZER.matcher(type).find());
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

    private static String view(DicomFile file) {
        DataSet code = file.data().item(Tag.VIEW_CODE_SEQUENCE);
        return Stream.of(
                        VIEW_CODES.getOrDefault(code.text(Tag.CODE_VALUE), ""),
                        file.data().text(Tag.VIEW_POSITION).toUpperCase(Locale.ROOT),
                        code.text(Tag.CODE_MEANING, file.characterSet()))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }
}
