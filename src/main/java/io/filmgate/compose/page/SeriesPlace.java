package io.filmgate.compose.page;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where a frame stands among the others of its series. What the file does not say is empty, or 0.
 *
 * @param dimensions its Dimension Index Values (PS3.3 §C.7.6.17.1)
 * @param concatenation the UID of an image whose frames are spread over several files
 * @param phase its temporal position
 */
public record SeriesPlace(
        Optional<ImagePlane> plane,
        List<Double> dimensions,
        String concatenation,
        String stack,
        int phase,
        Contrast contrast,
        Pass pass) {
    /** Its echo and its diffusion weighting. */
    public record Contrast(int echo, double echoTime, double bValue) {
        public static final Comparator<Contrast> ORDER = Comparator.comparingInt(Contrast::echo)
                .thenComparingDouble(Contrast::echoTime)
                .thenComparingDouble(Contrast::bValue);
    }

    /** What tells apart the images of one position. It may also change from slice to slice, and then means nothing. */
    public record Pass(double triggerTime, int acquisition, String type) {
        public static final Comparator<Pass> ORDER = Comparator.comparingDouble(Pass::triggerTime)
                .thenComparingInt(Pass::acquisition)
                .thenComparing(Pass::type);
    }
}
