package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.Window;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** One frame's way from stored values to tones: modality, values of interest, then polarity (PS3.4 §N.2). */
final class GreyScale {
    /** Turns modality values into 0 to 1; {@code words} is for the caption. */
    record Voi(DoubleUnaryOperator function, String words) {
        static Voi of(Window window) {
            return new Voi(window::apply, window.describe());
        }
    }

    private final DicomFile file;
    private final FrameAttributes attributes;
    private final PixelModule pixels;
    private final WarningCollector warnings;
    private final DoubleUnaryOperator modality;

    GreyScale(FrameAttributes attributes, PixelModule pixels, WarningCollector warnings) throws BadInputException {
        this.file = attributes.file();
        this.attributes = attributes;
        this.pixels = pixels;
        this.warnings = warnings;
        this.modality = readModality(attributes.group(Tag.PIXEL_VALUE_TRANSFORMATION_SEQUENCE));
    }

    double modalityValue(int code) {
        return modality.applyAsDouble(pixels.value(code));
    }

    /** The first window, else the first VOI LUT. */
    Optional<Voi> ownVoi() throws BadInputException {
        DataSet data = attributes.group(Tag.FRAME_VOI_LUT_SEQUENCE);
        OptionalDouble center = DecimalStrings.first(file, data, Tag.WINDOW_CENTER);
        OptionalDouble width = DecimalStrings.first(file, data, Tag.WINDOW_WIDTH);
        if (center.isPresent() && width.orElse(0) > 0) {
            return Optional.of(
                    Voi.of(new Window(center.getAsDouble(), width.getAsDouble(), function(data, width.getAsDouble()))));
        }
        if (center.isPresent() || width.isPresent()) {
            warnings.add(file.name(), "its window lacks a center or a width above 0, and was ignored");
        }
        if (data.item(Tag.VOI_LUT_SEQUENCE).elements().isEmpty()) {
            return Optional.empty();
        }
        int levels = pixels.levels();
        boolean negative = modalityValue(0) < 0
                || modalityValue(levels / 2) < 0
                || modalityValue(levels / 2 - 1) < 0
                || modalityValue(levels - 1) < 0;
        return Optional.of(new Voi(Lut.read(file, data.item(Tag.VOI_LUT_SEQUENCE), negative)::fraction, "VOI LUT"));
    }

    /** The hardcopy value for each code. MONOCHROME1 and INVERSE say the same thing, so together they invert once. */
    short[] table(Voi voi) {
        boolean inverse = pixels.photometric() == PixelModule.Photometric.MONOCHROME1
                || file.data().text(Tag.PRESENTATION_LUT_SHAPE).equalsIgnoreCase("INVERSE");
        short[] table = new short[pixels.levels()];
        for (int code = 0; code < table.length; code++) {
            double tone = voi.function().applyAsDouble(modalityValue(code));
            table[code] = Bitmap.level(inverse ? 1 - tone : tone);
        }
        return table;
    }

    /** LINEAR is undefined below a width of 1, which maps of small fractions use nonetheless. */
    private Window.Function function(DataSet data, double width) throws BadInputException {
        String term = data.text(Tag.VOI_LUT_FUNCTION).split("\\\\", 2)[0].trim();
        return switch (term.toUpperCase(Locale.ROOT)) {
            case "", "LINEAR" -> width < 1 ? Window.Function.LINEAR_EXACT : Window.Function.LINEAR;
            case "LINEAR_EXACT" -> Window.Function.LINEAR_EXACT;
            case "SIGMOID" -> Window.Function.SIGMOID;
            default ->
                throw file.error(Tag.VOI_LUT_FUNCTION.describe() + " is " + TextFile.quote(term)
                        + ", which is unknown; give a window in a ticket");
        };
    }

    private DoubleUnaryOperator readModality(DataSet data) throws BadInputException {
        // In angiography and fluoroscopy the table undoes a logarithm, for measuring and not for display.
        boolean forDisplay = !file.sopClass().matches("\\Q" + ObjectKind.STORAGE + "\\E12\\.[123]");
        DataSet table = data.item(Tag.MODALITY_LUT_SEQUENCE);
        if (forDisplay && !table.elements().isEmpty()) {
            return Lut.read(file, table, pixels.signed())::entry;
        }
        double slope = DecimalStrings.first(file, data, Tag.RESCALE_SLOPE).orElse(1);
        double intercept =
                DecimalStrings.first(file, data, Tag.RESCALE_INTERCEPT).orElse(0);
        if (slope == 0) {
            warnings.add(file.name(), "its rescale slope is 0, so the rescale was ignored");
            return stored -> stored;
        }
        return stored -> stored * slope + intercept;
    }
}
