package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.presentation.PresentationState;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.support.RecentValues;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** One frame's way from stored values to tones: modality, values of interest, then presentation (PS3.4 §N.2). */
final class GreyScale {
    /** Turns modality values into 0 to 1; {@code words} is for the caption. */
    record Voi(DoubleUnaryOperator function, String words) {
        static Voi of(Window window) {
            return new Voi(new OfWindow(window), window.describe());
        }

        /** Empty for a table. */
        Optional<Window> window() {
            return function instanceof OfWindow own ? Optional.of(own.window()) : Optional.empty();
        }
    }

    private record OfWindow(Window window) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double value) {
            return window.apply(value);
        }
    }

    /** All that decides the tones. Windows, rescales and polarities are equal by value, so the slices of a series share one. */
    private record Steps(
            PixelModule pixels,
            Padding padding,
            DoubleUnaryOperator modality,
            DoubleUnaryOperator voi,
            DoubleUnaryOperator presentation) {
        /** Padding is black under any window and polarity. What is no number prints as the lowest value. */
        short level(int cell) {
            double stored = pixels.stored(cell);
            return padding.contains(stored)
                    ? 0
                    : Bitmap.level(presentation.applyAsDouble(
                            Double.isNaN(stored) ? 0 : voi.applyAsDouble(modality.applyAsDouble(stored))));
        }

        void fill(int[] cells, short[] values) {
            for (int at = 0; at < values.length; at++) {
                values[at] = level(cells[at]);
            }
        }

        short[] table() {
            short[] table = new short[pixels.levels()];
            for (int code = 0; code < table.length; code++) {
                table[code] = level(code << (pixels.highBit() + 1 - pixels.bitsStored()));
            }
            return table;
        }
    }

    private static final DoubleUnaryOperator INVERSE = tone -> 1 - tone;
    private static final DoubleUnaryOperator IDENTITY = tone -> tone;
    private static final RecentValues<Steps, short[]> TABLES = new RecentValues<>(8);

    /** The image, or its presentation state. */
    private final DicomFile source;

    private final boolean ofState;
    private final PixelModule pixels;
    private final Padding padding;
    private final WarningCollector warnings;
    private final DataSet voiAttributes;
    private final ModalityTransform modality;
    private final DoubleUnaryOperator presentation;

    /** The image's own. */
    GreyScale(FrameAttributes image, PixelModule pixels, WarningCollector warnings) throws BadInputException {
        this.source = image.file();
        this.ofState = false;
        this.padding = Padding.of(image.file().data(), pixels);
        this.pixels = pixels;
        this.warnings = warnings;
        this.voiAttributes = image.group(Tag.FRAME_VOI_LUT_SEQUENCE);
        this.modality = ModalityTransform.of(image, pixels, warnings);
        this.presentation = polarity(image.file());
    }

    /** A presentation state's, which replaces every step of the image's (PS3.4 §N.2.1). */
    GreyScale(
            FrameAttributes image,
            PresentationState state,
            boolean ticketWindow,
            PixelModule pixels,
            WarningCollector warnings)
            throws BadInputException {
        this.source = state.file();
        this.ofState = true;
        this.padding = Padding.of(image.file().data(), pixels);
        this.pixels = pixels;
        this.warnings = warnings;
        this.voiAttributes = state.item(Tag.SOFTCOPY_VOI_LUT_SEQUENCE);
        ModalityTransform stated = ModalityTransform.read(source, source.data(), pixels, warnings);
        ModalityTransform own = stated.isStated() ? stated : ModalityTransform.of(image, pixels, warnings);
        this.modality = ticketWindow ? own : stated; // A ticket's window is in the image's units.
        if (!ticketWindow && !voiAttributes.elements().isEmpty() && !own.range().equals(stated.range())) {
            warnings.add(
                    source.name(),
                    "the presentation state lacks its image's rescale, so its window was taken as stored values; check the film");
        }
        this.presentation = presentationOfState(image.file());
    }

    double modalityValue(double stored) {
        return modality.function().applyAsDouble(stored);
    }

    /** From the lowest modality value there can be to the highest. */
    Window possibleRange() {
        return modality.range();
    }

    /** The first window, else the first VOI LUT. A presentation state with neither shows every possible value. */
    Optional<Voi> statedVoi() throws BadInputException {
        OptionalDouble center = DecimalStrings.at(voiAttributes, Tag.WINDOW_CENTER, 0);
        double width = DecimalStrings.at(voiAttributes, Tag.WINDOW_WIDTH, 0).orElse(0);
        if (center.isPresent() && width > 0) {
            return Optional.of(Voi.of(new Window(center.getAsDouble(), width, function(width))));
        }
        boolean faulty = !(voiAttributes.text(Tag.WINDOW_CENTER) + voiAttributes.text(Tag.WINDOW_WIDTH)).isEmpty();
        if (faulty) {
            warnings.add(source.name(), "its window lacks a center or a width above 0, and was ignored");
        }
        DataSet table = Lut.firstIn(voiAttributes, Tag.VOI_LUT_SEQUENCE);
        if (table.elements().isEmpty()) {
            return ofState && !faulty && !pixels.floating() ? Optional.of(Voi.of(possibleRange())) : Optional.empty();
        }
        boolean negative = possibleRange().center() < possibleRange().width() / 2;
        return Optional.of(new Voi(toneTable(table, negative, "VOI LUT")::fraction, "VOI LUT"));
    }

    /** For a modality value that no cell holds, such as a slab's. NaN is padding. */
    short level(Voi voi, float value) {
        return Float.isNaN(value)
                ? 0
                : Bitmap.level(presentation.applyAsDouble(voi.function().applyAsDouble(value)));
    }

    CellTones tones(Voi voi) {
        Steps steps = new Steps(pixels, padding, modality.function(), voi.function(), presentation);
        return pixels.isWide() ? steps::fill : CellTones.ofTable(TABLES.get(steps, Steps::table), pixels);
    }

    /** MONOCHROME1 and INVERSE say the same thing, so together they invert once. */
    private DoubleUnaryOperator polarity(DicomFile image) {
        boolean inverse = pixels.photometric() == PixelModule.Photometric.MONOCHROME1
                || image.data().text(Tag.PRESENTATION_LUT_SHAPE).equalsIgnoreCase("INVERSE");
        return inverse ? INVERSE : IDENTITY;
    }

    private DoubleUnaryOperator presentationOfState(DicomFile image) throws BadInputException {
        DataSet table = Lut.firstIn(source.data(), Tag.PRESENTATION_LUT_SEQUENCE);
        if (!table.elements().isEmpty()) {
            Lut lut = toneTable(table, false, "Presentation LUT");
            return tone -> lut.fraction(lut.first() + tone * (lut.entries().length - 1) + 0.5);
        }
        String shape = source.data().text(Tag.PRESENTATION_LUT_SHAPE).toUpperCase(Locale.ROOT);
        if (shape.equals("IDENTITY") || shape.equals("INVERSE")) {
            return shape.equals("INVERSE") ? INVERSE : IDENTITY;
        }
        warnings.add(
                source.name(),
                "the presentation state has no usable Presentation LUT, so the image's own polarity was used");
        return polarity(image);
    }

    private Lut toneTable(DataSet item, boolean signed, String words) throws BadInputException {
        Lut declared = Lut.read(source, item, signed);
        Lut needed = declared.atNeededDepth();
        if (needed.bits() != declared.bits()) {
            warnings.add(
                    source.name(),
                    "its " + words + " declares " + declared.bits() + " bits but holds " + needed.bits()
                            + ", and was read as " + needed.bits());
        }
        return needed;
    }

    /** LINEAR is undefined below a width of 1, which maps of small fractions use nonetheless. */
    private Window.Function function(double width) throws BadInputException {
        String term =
                voiAttributes.text(Tag.VOI_LUT_FUNCTION).split("\\\\", 2)[0].trim();
        return switch (term.toUpperCase(Locale.ROOT)) {
            case "", "LINEAR" ->
                width < 1 || pixels.floating() && width == 1 ? Window.Function.LINEAR_EXACT : Window.Function.LINEAR;
            case "LINEAR_EXACT" -> Window.Function.LINEAR_EXACT;
            case "SIGMOID" -> Window.Function.SIGMOID;
            default ->
                throw source.error(
                        Tag.VOI_LUT_FUNCTION.describe() + " is " + TextFile.quote(term) + ", which is unknown",
                        "give a window in a ticket");
        };
    }
}
