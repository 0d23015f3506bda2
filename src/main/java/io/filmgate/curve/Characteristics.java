package io.filmgate.curve;

import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.CNumberFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * How a device responds, and the light in which its pictures are seen. A <em>value</em> is a luminance without ambient
 * light for monitors and cameras, and an optical density for printers and scanners. Arguments outside their stated
 * range cause an {@link IllegalArgumentException}.
 */
public final class Characteristics {
    private final Response response;
    private final List<String> warnings;
    private final double ambient;
    private final double illumination;
    private final OptionalDouble minDensity;
    private final OptionalDouble maxDensity;

    private Characteristics(Response response, List<String> warnings, double ambient, double illumination) {
        this(response, warnings, ambient, illumination, OptionalDouble.empty(), OptionalDouble.empty());
    }

    private Characteristics(
            Response response,
            List<String> warnings,
            double ambient,
            double illumination,
            OptionalDouble minDensity,
            OptionalDouble maxDensity) {
        this.response = response;
        this.warnings = warnings;
        this.ambient = amount("ambient light", ambient);
        this.illumination = amount("illumination", illumination);
        this.minDensity = minDensity;
        this.maxDensity = maxDensity;
    }

    /**
     * Reads a characteristics file, in DCMTK's format or as a spreadsheet saves it.
     *
     * @param file the file
     * @param type what was measured
     * @return the device; light that the file does not name is 0
     * @throws IOException if the file is unreadable or wrong; the message names the line and the cause
     */
    public static Characteristics read(Path file, DeviceType type) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), type);
        }
    }

    /**
     * Reads a characteristics file from a stream, which stays open.
     *
     * @param in the file's bytes
     * @param name what messages call the file
     * @param type what was measured
     * @return the device; light that the file does not name is 0
     * @throws IOException if the stream is unreadable or wrong; the message names the line and the cause
     */
    public static Characteristics read(InputStream in, String name, DeviceType type) throws IOException {
        CurveFile file =
                CurveFile.read(in, name, type.isHardcopy() ? CurveFile.Quantity.DENSITY : CurveFile.Quantity.LUMINANCE);
        List<String> warnings = new ArrayList<>(file.warnings());
        List<Row> rows = file.usableRows(warnings);
        if (!type.isHardcopy() && file.value(Keyword.LUM) > 0) {
            warnings.add("lum is ignored: it belongs in the file of a printer or scanner");
        }
        return new Characteristics(
                new Response(type, file.maxDdl(), rows, (int) file.value(Keyword.ORD)),
                warnings,
                file.value(Keyword.AMB),
                type.isHardcopy() ? file.value(Keyword.LUM) : 0);
    }

    /**
     * A device of which every DDL is measured.
     *
     * @param type what was measured
     * @param values the value of each DDL from 0 on; 2 to 65536 of them
     * @return the device, with no ambient light and no illumination
     */
    public static Characteristics ofValues(DeviceType type, double[] values) {
        int[] ddls = new int[values.length];
        for (int ddl = 0; ddl < ddls.length; ddl++) {
            ddls[ddl] = ddl;
        }
        return ofMeasurements(type, values.length - 1, ddls, values);
    }

    /**
     * A device of which some DDLs are measured. A cubic spline fills in the rest.
     *
     * @param type what was measured
     * @param maxDdl the device's highest DDL, from 1 to 65535
     * @param ddls at least two different levels, in any order; of a repeated one the last counts
     * @param values the value at each of them
     * @return the device, with no ambient light and no illumination
     */
    public static Characteristics ofMeasurements(DeviceType type, int maxDdl, int[] ddls, double[] values) {
        Require.between("the highest DDL", maxDdl, 1, CurveFile.MAX_DDL);
        Require.that(ddls.length == values.length, "there must be one value for each DDL");
        TreeMap<Integer, Row> rows = new TreeMap<>();
        for (int at = 0; at < ddls.length; at++) {
            rows.put(
                    ddls[at], new Row(0, Require.between("a DDL", ddls[at], 0, maxDdl), amount("a value", values[at])));
        }
        Require.that(rows.size() >= 2, "at least two DDLs must be measured");
        return new Characteristics(new Response(type, maxDdl, List.copyOf(rows.values()), 0), List.of(), 0, 0);
    }

    /**
     * A device whose values run evenly from its darkest, at DDL 0, to its brightest.
     *
     * @param type the kind of device
     * @param min the lowest value
     * @param max the highest value, above {@code min}
     * @param ddlCount from 2 to 65536
     * @return the device; a printer or scanner has an illumination of 2000 and an ambient light of 10
     */
    public static Characteristics ofRange(DeviceType type, double min, double max, int ddlCount) {
        Require.that(min < max, "the minimum must be below the maximum");
        boolean film = type.isHardcopy();
        double[] ends = {film ? max : min, film ? min : max};
        return ofMeasurements(type, ddlCount - 1, new int[] {0, ddlCount - 1}, ends)
                .withIllumination(film ? 2000 : 0)
                .withAmbientLight(film ? 10 : 0);
    }

    /**
     * Chooses how unmeasured DDLs are filled in. {@link #fitOrder()} tells what came of it.
     *
     * @param order 1 to 99 for a least-squares polynomial, 0 for a cubic spline
     * @return a changed copy
     */
    public Characteristics withFitOrder(int order) {
        Require.between("the order", order, 0, CurveFile.MAX_ORDER);
        Response fitted = new Response(type(), maxDdl(), response.rows, order);
        return new Characteristics(fitted, warnings, ambient, illumination, minDensity, maxDensity);
    }

    /**
     * Sets the light that the screen or film reflects.
     *
     * @param luminance 0 or more
     * @return a changed copy
     */
    public Characteristics withAmbientLight(double luminance) {
        return new Characteristics(response, warnings, luminance, illumination, minDensity, maxDensity);
    }

    /**
     * Sets the luminance of the bare light box. It has no effect on monitors and cameras.
     *
     * @param luminance 0 or more
     * @return a changed copy
     */
    public Characteristics withIllumination(double luminance) {
        return new Characteristics(response, warnings, ambient, luminance, minDensity, maxDensity);
    }

    /**
     * Sets Dmin, which then stands for white in place of the lowest measured density.
     *
     * @param density 0 or more, for a printer or scanner
     * @return a changed copy
     */
    public Characteristics withMinDensity(double density) {
        return new Characteristics(response, warnings, ambient, illumination, limit(density), maxDensity);
    }

    /**
     * Sets Dmax, which then stands for black in place of the highest measured density.
     *
     * @param density 0 or more, for a printer or scanner
     * @return a changed copy
     */
    public Characteristics withMaxDensity(double density) {
        return new Characteristics(response, warnings, ambient, illumination, minDensity, limit(density));
    }

    /** {@return a copy with no Dmin set} */
    public Characteristics withoutMinDensity() {
        return new Characteristics(response, warnings, ambient, illumination, OptionalDouble.empty(), maxDensity);
    }

    /** {@return a copy with no Dmax set} */
    public Characteristics withoutMaxDensity() {
        return new Characteristics(response, warnings, ambient, illumination, minDensity, OptionalDouble.empty());
    }

    /** {@return what was measured} */
    public DeviceType type() {
        return response.type;
    }

    /** {@return the highest DDL; the lowest is 0} */
    public int maxDdl() {
        return response.values.length - 1;
    }

    /** {@return the lowest measured value} */
    public double minValue() {
        return response.lowest.value();
    }

    /** {@return the highest measured value} */
    public double maxValue() {
        return response.highest.value();
    }

    /** {@return the order of the polynomial that fills in unmeasured DDLs, or 0 if none does} */
    public int fitOrder() {
        return response.order;
    }

    /** {@return the light that the screen or film reflects} */
    public double ambientLight() {
        return ambient;
    }

    /** {@return the luminance of the bare light box} */
    public double illumination() {
        return illumination;
    }

    /** {@return Dmin, if it is set} */
    public OptionalDouble minDensity() {
        return minDensity;
    }

    /** {@return Dmax, if it is set} */
    public OptionalDouble maxDensity() {
        return maxDensity;
    }

    /** {@return Lmin, with ambient light: that of Dmax if it is set, else of the darkest measurement} */
    public double minLuminance() {
        return seen(maxDensity.orElse(response.darkest().value()));
    }

    /** {@return Lmax, with ambient light: that of Dmin if it is set, else of the brightest measurement} */
    public double maxLuminance() {
        return seen(minDensity.orElse(response.brightest().value()));
    }

    /** {@return what was odd about the file or the fit, in words} */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(response.warnings);
        return List.copyOf(all);
    }

    /**
     * The measured or interpolated value of a DDL.
     *
     * @param ddl from 0 to {@link #maxDdl()}
     * @return a luminance without ambient light, or a density
     */
    public double valueAt(int ddl) {
        return response.values[Require.between("a DDL", ddl, 0, maxDdl())];
    }

    /**
     * The characteristic curve: what the eye gets from a DDL.
     *
     * @param ddl from 0 to {@link #maxDdl()}
     * @return the luminance, with ambient light
     */
    public double luminanceAt(int ddl) {
        return seen(valueAt(ddl));
    }

    /**
     * The DDL whose value is nearest.
     *
     * @param value a luminance without ambient light, or a density
     * @return the lowest of the nearest DDLs
     */
    public int nearestDdl(double value) {
        Require.that(Double.isFinite(value), "the value must be a number");
        int nearest = 0;
        for (int ddl = 1; ddl <= maxDdl(); ddl++) {
            nearest =
                    Math.abs(response.values[ddl] - value) < Math.abs(response.values[nearest] - value) ? ddl : nearest;
        }
        return nearest;
    }

    /**
     * What the eye gets from film on the light box (PS3.14 §7.2).
     *
     * @param density an optical density
     * @return the luminance, with ambient light
     */
    public double luminanceOfDensity(double density) {
        return ambient + transmittedLuminance(density);
    }

    /**
     * What passes through film on the light box.
     *
     * @param density an optical density
     * @return the luminance, without ambient light
     */
    public double transmittedLuminance(double density) {
        return illumination * Math.pow(10, -density);
    }

    Response response() {
        return response;
    }

    private double seen(double value) {
        return type().isHardcopy() ? luminanceOfDensity(value) : value + ambient;
    }

    private OptionalDouble limit(double density) {
        Require.that(type().isHardcopy(), "only printers and scanners have densities");
        return OptionalDouble.of(amount("a density", density));
    }

    private static double amount(String what, double number) {
        if (!(number >= 0 && number <= CurveFile.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    what + " must be from 0 to a million, not " + CNumberFormat.brief(number));
        }
        return number;
    }
}
