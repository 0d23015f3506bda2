package io.filmgate.compose.image;

import io.filmgate.compose.page.Window;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * A Modality LUT or a rescale (PS3.3 §C.11.1).
 *
 * @param range spans every value that it can give
 */
record ModalityTransform(DoubleUnaryOperator function, Window range, boolean isStated) {
    private record Rescale(double slope, double intercept) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double stored) {
            return stored * slope + intercept;
        }
    }

    static ModalityTransform of(FrameAttributes image, PixelModule pixels, WarningCollector warnings)
            throws BadInputException {
        DataSet data = image.group(Tag.PIXEL_VALUE_TRANSFORMATION_SEQUENCE);
        // In angiography and fluoroscopy the table undoes a logarithm, for measuring and not for display.
        return ObjectKind.isOf(image.file(), "12\\.[123]")
                ? rescale(image.file(), data, pixels, warnings)
                : read(image.file(), data, pixels, warnings);
    }

    static ModalityTransform read(DicomFile file, DataSet data, PixelModule pixels, WarningCollector warnings)
            throws BadInputException {
        DataSet table = Lut.firstIn(data, Tag.MODALITY_LUT_SEQUENCE);
        if (table.elements().isEmpty()) {
            return rescale(file, data, pixels, warnings);
        }
        Lut lut = Lut.read(file, table, pixels.signed());
        return new ModalityTransform(lut::entry, Window.spanning(0, lut.white()), true);
    }

    private static ModalityTransform rescale(
            DicomFile file, DataSet data, PixelModule pixels, WarningCollector warnings) throws BadInputException {
        OptionalDouble statedSlope = DecimalStrings.first(file, data, Tag.RESCALE_SLOPE);
        OptionalDouble statedIntercept = DecimalStrings.first(file, data, Tag.RESCALE_INTERCEPT);
        boolean ignored = statedSlope.orElse(1) == 0;
        if (ignored) {
            warnings.add(file.name(), "its rescale slope is 0, so the rescale was ignored");
        }
        double slope = ignored ? 1 : statedSlope.orElse(1);
        double intercept = ignored ? 0 : statedIntercept.orElse(0);
        return new ModalityTransform(
                new Rescale(slope, intercept),
                Window.spanning(pixels.least() * slope + intercept, pixels.most() * slope + intercept),
                statedSlope.isPresent() || statedIntercept.isPresent());
    }
}
