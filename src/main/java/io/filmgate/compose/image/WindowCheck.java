package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.Window;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Watches the frames of a series for a sign that their window shows anything. */
final class WindowCheck {
    private final DoubleSummaryStatistics series = new DoubleSummaryStatistics();
    private boolean hidesDetail;

    /** Whether the frame comes out as more than one flat tone from beyond the window. It reads no more than it must. */
    boolean shows(PixelValues values, Frame frame, GreyScale scale, GreyScale.Voi voi) throws IOException {
        DoubleUnaryOperator tone = value -> Bitmap.level(voi.function().applyAsDouble(value));
        double below = tone.applyAsDouble(Double.NEGATIVE_INFINITY);
        double above = tone.applyAsDouble(Double.POSITIVE_INFINITY);
        DoubleSummaryStatistics own = new DoubleSummaryStatistics();
        boolean shown = values.anyMatch(frame, scale, value -> {
            own.accept(value);
            double level = tone.applyAsDouble(value);
            return level != below && level != above
                    || tone.applyAsDouble(own.getMin()) != tone.applyAsDouble(own.getMax());
        });
        series.combine(own);
        hidesDetail |= own.getMax() > own.getMin();
        return shown;
    }

    /** Once no frame has shown anything: the range of their values, unless they are blank under any window. */
    Optional<Window> missedRange() {
        return hidesDetail ? Optional.of(Window.spanning(series.getMin(), series.getMax())) : Optional.empty();
    }
}
