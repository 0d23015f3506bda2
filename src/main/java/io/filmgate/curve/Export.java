package io.filmgate.curve;

import static io.filmgate.text.CNumberFormat.brief;

import io.filmgate.text.CNumberFormat;
import java.util.Locale;
import java.util.OptionalDouble;

/** dcmdspfn's output, to the letter, because scripts and spreadsheets read it. */
final class Export {
    private final DisplayFunction function;
    private final Characteristics device;
    private final boolean gsdf;
    private final boolean withCurves;
    private final StringBuilder text = new StringBuilder();

    Export(DisplayFunction function, boolean gsdf, boolean withCurves) {
        this.function = function;
        this.device = function.characteristics();
        this.gsdf = gsdf;
        this.withCurves = withCurves;
    }

    CharSequence text() {
        String name = gsdf ? "GSDF" : "CIELAB";
        String corrected = device.type().isInput() ? "PSC'" : "PSC";
        header();
        text.append("\n# NB: values for CC")
                .append(withCurves ? ", " + name + " and " + corrected : " and " + name)
                .append(" are specified in cd/m^2\n\nDDL\t")
                .append(withCurves ? "CC\t" + name + "\t" + corrected : name)
                .append('\n');
        rows();
        return text;
    }

    private void header() {
        boolean film = device.type().isHardcopy();
        String type = device.type().name();
        line("Display function      ", gsdf ? "GSDF (DICOM Part 14)" : "CIELAB");
        line(
                "Type of output device ",
                type.charAt(0) + type.substring(1).toLowerCase(Locale.ROOT) + (film ? " (hardcopy)" : " (softcopy)"));
        line("Digital driving levels", Integer.toString(device.maxDdl() + 1));
        if (film) {
            line("Illumination  [cd/m^2]", brief(device.illumination()));
        }
        line("Ambient light [cd/m^2]", brief(device.ambientLight()));
        line("Luminance w/o [cd/m^2]", film ? filmLuminances() : range(device.minValue(), device.maxValue()));
        if (film) {
            line(
                    "Optical density   [OD]",
                    range(device.minValue(), device.maxValue())
                            + limits("D", device.minDensity(), device.maxDensity()));
        }
        if (gsdf) {
            double first = function.minJndIndex();
            double last = function.maxJndIndex();
            line("Barten JND index range", range(first, last) + " (" + brief(last - first) + ")");
        }
        int order = device.fitOrder();
        line(
                "Interpolation method  ",
                order > 0 ? "Curve fitting algorithm with order " + order : "Cubic spline interpolation");
    }

    private String filmLuminances() {
        OptionalDouble none = OptionalDouble.empty();
        return range(device.transmittedLuminance(device.maxValue()), device.transmittedLuminance(device.minValue()))
                + limits(
                        "L",
                        device.maxDensity().isPresent() ? OptionalDouble.of(device.minLuminance()) : none,
                        device.minDensity().isPresent() ? OptionalDouble.of(device.maxLuminance()) : none);
    }

    private void rows() {
        int count = device.maxDdl() + 1;
        double[] targets = function.targets(count);
        int[] table = withCurves ? Matching.table(function, count) : new int[0];
        for (int ddl = 0; ddl < count; ddl++) {
            text.append(ddl);
            if (withCurves) {
                cell(device.luminanceAt(ddl));
            }
            cell(targets[ddl]);
            if (withCurves) {
                cell(device.type().isInput() ? targets[table[ddl]] : device.luminanceAt(table[ddl]));
            }
            text.append('\n');
        }
    }

    private void cell(double luminance) {
        CNumberFormat.appendFixed(text.append('\t'), luminance, 6);
    }

    private void line(String label, String value) {
        text.append("# ").append(label).append(" : ").append(value).append('\n');
    }

    private static String range(double from, double to) {
        return brief(from) + " - " + brief(to);
    }

    private static String limits(String symbol, OptionalDouble min, OptionalDouble max) {
        return min.isEmpty() && max.isEmpty()
                ? ""
                : " (" + symbol + "min = " + limit(min) + ", " + symbol + "max = " + limit(max) + ")";
    }

    private static String limit(OptionalDouble limit) {
        return limit.isPresent() ? brief(limit.getAsDouble()) : "n/s";
    }
}
