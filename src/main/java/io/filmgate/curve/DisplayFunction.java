package io.filmgate.curve;

import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.CNumberFormat;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The response that a device should have between its Lmin and Lmax, and the tables that bring it there. */
public final class DisplayFunction {
    private static final int CACHED_TABLES = 32;
    private static final double ROUNDING = 1e-9;

    private final Characteristics device;
    private final boolean gsdf;
    private final Map<Integer, DisplayLut> tables = new ConcurrentHashMap<>();

    private DisplayFunction(Characteristics device, boolean gsdf) {
        Require.that(
                !device.type().isHardcopy() || device.illumination() > 0,
                "densities need an illumination: add lines such as \"lum 2000\" and \"amb 10\", the cd/m2 of the light box and of the reflected ambient light");
        Require.that(
                device.minLuminance() < device.maxLuminance(),
                "black is not darker than white; check the values, and any Dmin and Dmax");
        for (int ddl = 0; ddl <= device.maxDdl(); ddl++) {
            Require.that(
                    Double.isFinite(device.luminanceAt(ddl)),
                    "the interpolated densities run far below zero; measure the whole range of DDLs");
        }
        this.device = device;
        this.gsdf = gsdf;
    }

    /**
     * The Grayscale Standard Display Function (DICOM PS3.14).
     *
     * @param device with an Lmin below its Lmax, both from 0.05 to 4000 cd/m²
     * @return the function
     * @throws IllegalArgumentException if the device is outside that range; the message names row and remedy
     */
    public static DisplayFunction gsdf(Characteristics device) {
        DisplayFunction function = new DisplayFunction(device, true);
        if (device.minLuminance() < Gsdf.MIN_LUMINANCE - ROUNDING) {
            String place = device.maxDensity().isPresent()
                    ? "Dmax"
                    : device.response().darkest().place();
            throw new IllegalArgumentException(place + ": black is " + CNumberFormat.brief(device.minLuminance())
                    + " cd/m2 with ambient light, below the GSDF's 0.05; measure the ambient light and give it,"
                    + " as in \"amb 0.1\"");
        }
        if (device.maxLuminance() > Gsdf.MAX_LUMINANCE + ROUNDING) {
            String place = device.minDensity().isPresent()
                    ? "Dmin"
                    : device.response().brightest().place();
            throw new IllegalArgumentException(place + ": white is " + CNumberFormat.brief(device.maxLuminance())
                    + " cd/m2 with ambient light, above the GSDF's 4000; check the value and its unit, or dim the"
                    + " device");
        }
        return function;
    }

    /**
     * Equal steps of CIE lightness, L*.
     *
     * @param device with an Lmin below its Lmax
     * @return the function
     * @throws IllegalArgumentException if the device has no range
     */
    public static DisplayFunction cielab(Characteristics device) {
        return new DisplayFunction(device, false);
    }

    /** {@return the device} */
    public Characteristics characteristics() {
        return device;
    }

    /** {@return the JND index of the device's Lmin, which means nothing outside the GSDF's range} */
    public double minJndIndex() {
        return Gsdf.jndIndex(device.minLuminance());
    }

    /** {@return the JND index of the device's Lmax, which means nothing outside the GSDF's range} */
    public double maxJndIndex() {
        return Gsdf.jndIndex(device.maxLuminance());
    }

    /**
     * The luminances that equally spaced P-values should have.
     *
     * @param count from 2 to 65536
     * @return a new array, from Lmin to Lmax
     */
    public double[] targets(int count) {
        Require.between("the number of entries", count, 2, CurveFile.MAX_DDL + 1);
        return gsdf
                ? Targets.gsdf(minJndIndex(), maxJndIndex(), count)
                : Targets.cielab(device.minLuminance(), device.maxLuminance(), count);
    }

    /**
     * The table for inputs of a given depth. It is computed once.
     *
     * @param bits from 2 to 16
     * @return a table of 2<sup>bits</sup> entries
     */
    public DisplayLut lutForBits(int bits) {
        return lut(1 << Require.between("the number of bits", bits, 2, 16));
    }

    /**
     * The table with a given number of entries. The first 32 sizes asked for are computed once.
     *
     * @param entries from 2 to 65536
     * @return the table
     */
    public DisplayLut lut(int entries) {
        Require.between("the number of entries", entries, 2, CurveFile.MAX_DDL + 1);
        boolean cached = tables.size() < CACHED_TABLES || tables.containsKey(entries);
        return cached ? tables.computeIfAbsent(entries, this::compute) : compute(entries);
    }

    /**
     * Writes what dcmdspfn writes for a characteristics file: for each DDL the characteristic curve (CC), the target,
     * and the curve after correction (PSC).
     *
     * @param out where the text goes
     * @throws IOException if {@code out} does
     */
    public void export(Appendable out) throws IOException {
        out.append(new Export(this, gsdf, true).text());
    }

    /**
     * Writes the target alone, without CC and PSC.
     *
     * @param out where the text goes
     * @throws IOException if {@code out} does
     */
    public void exportTarget(Appendable out) throws IOException {
        out.append(new Export(this, gsdf, false).text());
    }

    /** In a flat run any level would do, but black and white belong on the first and the last (PS3.14 D.1.3). */
    private DisplayLut compute(int entries) {
        int[] table = Matching.table(this, entries);
        if (Math.abs(device.luminanceAt(0) - device.minLuminance()) < ROUNDING) {
            table[0] = 0;
        }
        if (Math.abs(device.luminanceAt(device.maxDdl()) - device.maxLuminance()) < ROUNDING) {
            table[entries - 1] = device.maxDdl();
        }
        return new DisplayLut(table);
    }
}
