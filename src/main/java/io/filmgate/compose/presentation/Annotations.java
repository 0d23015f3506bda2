package io.filmgate.compose.presentation;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.text.SafeText;
import io.filmgate.text.WarningCollector;
import java.awt.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The graphics and texts that a presentation state has for a frame (PS3.3 §C.10.5), in the order of drawing. */
final class Annotations {
    /** Shapes on the page, filled with one hardcopy value. */
    record Pass(List<Shape> shapes, short level, boolean smooth) {}

    private static final int MOST_LAYERS = 32;
    private static final int MOST_OBJECTS = 2_000;
    /** Of coordinates and text together. */
    private static final int MOST_BYTES = 1 << 17;
    /** A letter's outline takes as much memory as many points. */
    private static final int BYTES_A_LETTER = 16;

    private final PresentationState state;
    private final DisplayedArea area;
    private final TextRenderer text;
    private final WarningCollector warnings;
    private final float pen;
    private int objects;
    private int bytes;

    Annotations(PresentationState state, DisplayedArea area, TextRenderer text, WarningCollector warnings) {
        this.state = state;
        this.area = area;
        this.text = text;
        this.warnings = warnings;
        this.pen = Math.max(
                1, Math.round(Math.max(area.page().columns(), area.page().rows()) / 700f));
    }

    List<Pass> passes() {
        Map<GraphicLayer, List<DataSet>> layers =
                new TreeMap<>(Comparator.comparingInt(GraphicLayer::order).thenComparingInt(GraphicLayer::level));
        for (DataSet annotation : state.items(Tag.GRAPHIC_ANNOTATION_SEQUENCE)) {
            layers.computeIfAbsent(state.layer(annotation.text(Tag.GRAPHIC_LAYER)), first -> new ArrayList<>())
                    .add(annotation);
        }
        if (layers.size() > MOST_LAYERS) {
            state.notApplied("annotations past the limit of " + MOST_LAYERS + " layers", warnings);
        }
        return layers.entrySet().stream()
                .limit(MOST_LAYERS)
                .flatMap(layer -> draw(layer.getValue(), layer.getKey().level()))
                .filter(pass -> !pass.shapes().isEmpty())
                .toList();
    }

    /** Letters get a rim of the opposite tone, so that they can be read over bone and over air. */
    private Stream<Pass> draw(List<DataSet> annotations, short level) {
        List<Shape> graphics = new ArrayList<>();
        List<Shape> letters = new ArrayList<>();
        for (DataSet annotation : annotations) {
            if (!annotation.items(Tag.COMPOUND_GRAPHIC_SEQUENCE).isEmpty()) {
                state.notApplied("compound graphics; only their simple stand-ins were drawn", warnings);
            }
            for (DataSet object : annotation.items(Tag.GRAPHIC_OBJECT_SEQUENCE)) {
                if (admit(object)) {
                    addGraphic(object, graphics);
                }
            }
            for (DataSet object : annotation.items(Tag.TEXT_OBJECT_SEQUENCE)) {
                if (admit(object)) {
                    addText(object, graphics, letters);
                }
            }
        }
        short opposite = Bitmap.level(level > HardcopyWriter.WHITE / 2 ? 0 : 1);
        return Stream.of(
                new Pass(graphics, level, false),
                new Pass(
                        letters.stream()
                                .map(shape -> GraphicObject.stroke(shape, 1.5f * pen))
                                .toList(),
                        opposite,
                        true),
                new Pass(letters, level, true));
    }

    private void addGraphic(DataSet object, List<Shape> graphics) {
        if (!graphics.addAll(GraphicObject.shapes(object, area, pen))) {
            state.notApplied("a graphic that is faulty or of an unknown kind", warnings);
        }
    }

    private void addText(DataSet object, List<Shape> graphics, List<Shape> letters) {
        String words = object.text(Tag.UNFORMATTED_TEXT_VALUE, state.file().characterSet());
        if (words.isEmpty()) {
            return;
        }
        if (!words.lines().allMatch(line -> text.canDraw(SafeText.mask(line, ' ')))) {
            state.notApplied("letters that no font has; add one with filmgate.fonts", warnings);
        }
        TextObject.of(object, words, area, text, pen)
                .ifPresentOrElse(
                        placed -> {
                            letters.add(placed.letters());
                            placed.pointer().ifPresent(graphics::add);
                        },
                        () -> state.notApplied("a text whose place is faulty", warnings));
    }

    private boolean admit(DataSet object) {
        if (Stream.of(Tag.TEXT_STYLE_SEQUENCE, Tag.LINE_STYLE_SEQUENCE, Tag.FILL_STYLE_SEQUENCE)
                .anyMatch(style -> !object.items(style).isEmpty())) {
            state.notApplied("text, line and fill styles", warnings);
        }
        bytes += object.bytes(Tag.GRAPHIC_DATA).length
                + BYTES_A_LETTER * object.bytes(Tag.UNFORMATTED_TEXT_VALUE).length;
        boolean fits = ++objects <= MOST_OBJECTS
                && bytes <= MOST_BYTES
                && !(object.value(Tag.GRAPHIC_DATA).orElse(null) instanceof Value.Bulk);
        if (!fits) {
            state.notApplied(
                    "annotations past the limit of " + MOST_OBJECTS + " objects, 16,000 points or 8,000 letters",
                    warnings);
        }
        return fits;
    }
}
