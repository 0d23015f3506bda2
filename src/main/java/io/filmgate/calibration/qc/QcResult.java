package io.filmgate.calibration.qc;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An entry as it is judged.
 *
 * @param summary its figures in a line
 * @param findings a sentence for each thing that needs a look
 */
public record QcResult(QcEntry entry, Verdict verdict, String summary, List<Figure> figures, List<String> findings) {
    /** Keeps a figure that is exactly at its limit within it. */
    static final double ROUNDING = 1e-9;

    public enum Verdict {
        /** One of the films from which the operating levels come. */
        BASELINE,
        PASS,
        /** Within the limits, but moving one way. */
        DRIFT,
        FAIL,
        STRUCK_OUT;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The operating level and the action limits are null where there are none. */
    public record Figure(
            String name,
            String label,
            double value,
            @Nullable Double level,
            @Nullable Double low,
            @Nullable Double high,
            Verdict verdict) {}

    static QcResult struckOut(QcEntry entry) {
        return new QcResult(entry, Verdict.STRUCK_OUT, "", List.of(), List.of());
    }

    /** Of the figures' verdicts, the one that matters most. */
    static Verdict worst(List<Figure> figures) {
        return figures.stream().map(Figure::verdict).max(Enum::compareTo).orElseThrow();
    }
}
