package io.filmgate.compose.presentation;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.WarningCollector;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A Grayscale Softcopy Presentation State (PS3.3 §A.33.1), as it applies to one frame.
 *
 * @param frame counted from 1
 */
public record PresentationState(DicomFile file, String imageUid, int frame) {
    /** The first item of a sequence that holds for the frame, or an empty data set. */
    public DataSet item(Tag sequence) {
        return items(sequence).stream().findFirst().orElseGet(DataSet::new);
    }

    public GraphicLayer layer(String name) {
        return file.data().items(Tag.GRAPHIC_LAYER_SEQUENCE).stream()
                .filter(layer -> layer.text(Tag.GRAPHIC_LAYER).equals(name))
                .map(layer -> new GraphicLayer(
                        layer.number(Tag.GRAPHIC_LAYER_ORDER).orElse(0),
                        Bitmap.level(layer.number(Tag.GRAPHIC_LAYER_RECOMMENDED_DISPLAY_GRAYSCALE_VALUE)
                                        .orElse(65535)
                                / 65535.0)))
                .findFirst()
                .orElse(GraphicLayer.DEFAULT);
    }

    public void notApplied(String part, WarningCollector warnings) {
        warnings.add(file.name(), "part of the presentation state was not applied: " + part);
    }

    /** An item that names no image holds for all. */
    List<DataSet> items(Tag sequence) {
        return file.data().items(sequence).stream()
                .filter(item -> item.items(Tag.REFERENCED_IMAGE_SEQUENCE).isEmpty()
                        || item.items(Tag.REFERENCED_IMAGE_SEQUENCE).stream()
                                .anyMatch(image -> image.text(Tag.REFERENCED_SOP_INSTANCE_UID)
                                                .equals(imageUid)
                                        && covers(DecimalStrings.all(image, Tag.REFERENCED_FRAME_NUMBER), frame)))
                .toList();
    }

    /** A reference without frame numbers is to every frame. */
    static boolean covers(double[] frames, int frame) {
        return frames.length == 0 || DoubleStream.of(frames).anyMatch(number -> number == frame);
    }
}
