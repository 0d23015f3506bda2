package io.filmgate.curve;

/** Pairs targets with the levels that come nearest to them. */
final class Matching {
    private Matching() {}

    static int[] table(DisplayFunction function, int entries) {
        Characteristics device = function.characteristics();
        int top = device.maxDdl();
        if (device.type().isInput()) {
            double[] recorded = new double[entries];
            for (int entry = 0; entry < entries; entry++) {
                recorded[entry] = device.luminanceAt((int) ((long) entry * top / (entries - 1)));
            }
            return nearest(recorded, function.targets(top + 1), 0, top);
        }
        double[] offered = new double[top + 1];
        for (int ddl = 0; ddl <= top; ddl++) {
            offered[ddl] = device.luminanceAt(ddl);
        }
        int first = 0;
        while (device.maxDensity().isPresent() && first < top && offered[first] < device.minLuminance()) {
            first++;
        }
        int last = top;
        while (device.minDensity().isPresent() && last > first && offered[last] > device.maxLuminance()) {
            last--;
        }
        return nearest(function.targets(entries), offered, first, last);
    }

    /** One cursor walks up the offers, as in DCMTK, so the results agree even where a curve is not monotonic. */
    private static int[] nearest(double[] wanted, double[] offered, int first, int last) {
        int[] chosen = new int[wanted.length];
        int cursor = first;
        for (int at = 0; at < wanted.length; at++) {
            while (cursor < last && offered[cursor] < wanted[at]) {
                cursor++;
            }
            if (cursor > 0 && Math.abs(offered[cursor - 1] - wanted[at]) < Math.abs(offered[cursor] - wanted[at])) {
                cursor--;
            }
            chosen[at] = cursor;
        }
        return chosen;
    }
}
