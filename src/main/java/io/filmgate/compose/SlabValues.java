package io.filmgate.compose;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.Slab;
import io.filmgate.options.SlabMethod;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;

/** Joins the modality values of a slab's slices, reading one slice at a time. */
final class SlabValues {
    /** Gives a slice's values row by row, with NaN for padding. */
    interface Reader {
        void read(PageRef slice, float[] into) throws IOException;
    }

    private SlabValues() {}

    /** A pixel is NaN only if no slice has a value there. */
    static float[] of(Slab slab, Reader reader) throws IOException {
        int columns = slab.plane().grid().columns();
        int rows = slab.plane().grid().rows();
        SlabMethod method = slab.method();
        float[] values = new float[columns * rows];
        float[] joined = new float[values.length];
        float[] weights = new float[values.length];
        for (int slice = 0; slice < slab.slices().size(); slice++) {
            DecoderErrorTranslator.stopIfInterrupted();
            reader.read(slab.slices().get(slice), values);
            float weight = (float) slab.weight(slice);
            Rectangle part = new Rectangle(slab.shift(slice), new Dimension(columns, rows));
            Rectangle shared = part.intersection(new Rectangle(columns, rows));
            for (int row = 0; row < shared.height; row++) {
                int to = (shared.y + row) * columns + shared.x;
                int from = (shared.y + row - part.y) * columns + shared.x - part.x;
                for (int column = 0; column < shared.width; column++) {
                    add(method, values[from + column], weight, joined, weights, to + column);
                }
            }
        }
        for (int at = 0; at < joined.length; at++) {
            joined[at] =
                    weights[at] == 0 ? Float.NaN : method == SlabMethod.MEAN ? joined[at] / weights[at] : joined[at];
        }
        return joined;
    }

    private static void add(SlabMethod method, float value, float weight, float[] joined, float[] weights, int at) {
        if (Float.isNaN(value)) {
            return;
        }
        if (method == SlabMethod.MEAN) {
            joined[at] += weight * value;
        } else if (weights[at] == 0 || value > joined[at] == (method == SlabMethod.MAX)) {
            joined[at] = value;
        }
        weights[at] += weight;
    }
}
