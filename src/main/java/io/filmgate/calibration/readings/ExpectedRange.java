package io.filmgate.calibration.readings;

/** Where an honest reading may lie, and its likeliest value. */
record ExpectedRange(double value, double low, double high) {
    static ExpectedRange around(double value, double halfWidth) {
        return new ExpectedRange(value, value - halfWidth, value + halfWidth);
    }

    static ExpectedRange any(double value) {
        return around(value, Double.POSITIVE_INFINITY);
    }

    double halfWidth() {
        return (high - low) / 2;
    }

    /** Above 1 for a reading outside the range. */
    double excess(double reading) {
        return (reading - value) / ((reading > value ? high : low) - value);
    }

    ExpectedRange or(ExpectedRange other) {
        return new ExpectedRange(value, Math.min(low, other.low), Math.max(high, other.high));
    }

    ExpectedRange widened(double margin) {
        return new ExpectedRange(value, low - margin, high + margin);
    }
}
