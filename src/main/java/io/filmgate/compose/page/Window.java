package io.filmgate.compose.page;

import io.filmgate.text.Decimals;

/** A window over modality values (PS3.3 §C.11.2.1.2 and §C.11.2.1.3). */
public record Window(double center, double width, Function function) {
    public enum Function {
        LINEAR,
        LINEAR_EXACT,
        SIGMOID
    }

    /** Black at the lower value and white at the higher. */
    public static Window spanning(double one, double other) {
        return new Window((one + other) / 2, Math.abs(other - one), Function.LINEAR_EXACT);
    }

    /** From 0 to 1. */
    public double apply(double value) {
        return switch (function) {
            case LINEAR -> ramp(value - (center - 0.5), width - 1);
            case LINEAR_EXACT -> ramp(value - center, width);
            case SIGMOID -> 1 / (1 + Math.exp(-4 * (value - center) / width));
        };
    }

    /** As a caption gives it. */
    public String describe() {
        return "C " + brief(center) + " W " + brief(width) + (function == Function.SIGMOID ? " sigmoid" : "");
    }

    private static double ramp(double fromCenter, double span) {
        if (span <= 0) {
            return fromCenter > 0 ? 1 : 0;
        }
        return Math.max(0, Math.min(1, fromCenter / span + 0.5));
    }

    /** In whole numbers, unless the width then has fewer than three digits. */
    private String brief(double number) {
        int decimals = (int) Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(width > 0 ? width : 1))));
        return Decimals.rounded(number, decimals);
    }
}
