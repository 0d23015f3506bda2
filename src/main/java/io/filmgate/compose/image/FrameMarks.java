package io.filmgate.compose.image;

import io.filmgate.compose.presentation.GraphicLayer;
import io.filmgate.compose.presentation.PresentationState;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A frame's shutter and overlays: its own, or else those of its presentation state (PS3.4 §N.2.3, PS3.3 §C.11.7). */
final class FrameMarks {
    private record Layer(int order, Overlay overlay, short level, boolean outlined) {}

    private final Optional<Shutter> shutter;
    private final List<Layer> layers = new ArrayList<>();

    FrameMarks(
            FrameAttributes image,
            Optional<PresentationState> state,
            PixelModule pixels,
            double aspect,
            WarningCollector warnings)
            throws BadInputException {
        DicomFile owner = state.map(PresentationState::file).orElse(image.file());
        DataSet attributes = state.isPresent() ? owner.data() : image.group(Tag.FRAME_DISPLAY_SHUTTER_SEQUENCE);
        Consumer<String> warning = cause -> warnings.add(owner.name(), cause);
        this.shutter = Shutter.read(attributes, pixels, aspect, warning);
        boolean byBitmap = Shutter.shapes(attributes).contains(Shutter.BITMAP);
        int shutterGroup =
                byBitmap ? attributes.number(Tag.SHUTTER_OVERLAY_GROUP).orElse(0) : 0;
        boolean shutterFound = false;
        boolean mayHaveOverlays = state.isPresent() || Overlay.isInAnyGroup(owner);
        for (int group = Overlay.FIRST_GROUP; mayHaveOverlays && group <= Overlay.LAST_GROUP; group += 2) {
            String layer = Overlay.attributes(owner, group).text(Tag.OVERLAY_ACTIVATION_LAYER);
            if (state.isPresent() && layer.isEmpty() && group != shutterGroup) {
                continue;
            }
            Optional<Overlay> overlay = state.isPresent()
                    ? activated(image, state.get(), group, pixels, warnings)
                    : Overlay.read(image.file(), group, image.frame(), pixels, warnings);
            if (overlay.isPresent() && group == shutterGroup) {
                shutterFound = true;
                layers.add(new Layer(Integer.MIN_VALUE, overlay.get(), Shutter.level(attributes), false));
            } else if (overlay.isPresent()) {
                GraphicLayer style = state.map(found -> found.layer(layer)).orElse(GraphicLayer.DEFAULT);
                layers.add(new Layer(
                        style.order(),
                        overlay.get(),
                        style.level(),
                        overlay.get().isRegion()));
            }
        }
        if (byBitmap && !shutterFound) {
            warning.accept("its bitmap shutter names an overlay that is missing, and was not applied");
        }
        layers.sort(Comparator.comparingInt(Layer::order));
    }

    boolean isEmpty() {
        return shutter.isEmpty() && layers.isEmpty();
    }

    boolean hasOverlays() {
        return !layers.isEmpty();
    }

    /** Takes each row in turn, and then one past the last. */
    void load(int row, int[] cells) throws IOException {
        for (Layer layer : layers) {
            layer.overlay().load(row, cells);
        }
    }

    /** The row after this one has been loaded. */
    void draw(int row, short[] values) {
        if (shutter.isPresent()) {
            shutter.get().hide(row, values);
        }
        for (Layer layer : layers) {
            layer.overlay().draw(values, layer.level(), layer.outlined());
        }
    }

    /** The state's own plane, or else the image's of that number. */
    private static Optional<Overlay> activated(
            FrameAttributes image, PresentationState state, int group, PixelModule pixels, WarningCollector warnings) {
        boolean own =
                Overlay.attributes(state.file(), group).value(Tag.OVERLAY_DATA).isPresent();
        try {
            Optional<Overlay> overlay = own
                    ? Overlay.read(state.file(), group, 0, pixels, warnings)
                    : Overlay.read(image.file(), group, image.frame(), pixels, warnings);
            if (overlay.isEmpty()) {
                state.notApplied("an overlay that is missing", warnings);
            }
            return overlay;
        } catch (BadInputException cut) {
            state.notApplied("an overlay that has too little data", warnings);
            return Optional.empty();
        }
    }
}
