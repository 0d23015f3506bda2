package io.filmgate.cli.dcmtk.curves;

import io.filmgate.cli.dcmtk.tool.Arguments;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.cli.dcmtk.tool.UsageException;
import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;

/** The device that dcmdspfn's input and creation options describe. */
final class DeviceOptions {
    private static final String LUMINANCES = "--lum-range";
    private static final String DENSITIES = "--od-range";

    private final Arguments arguments;
    private final String input;
    private final OptionalDouble ambient;
    private final OptionalDouble illumination;
    private final OptionalDouble minDensity;
    private final OptionalDouble maxDensity;
    private final int ddlCount;
    private final int order;

    DeviceOptions(Arguments arguments) throws UsageException {
        this.arguments = arguments;
        this.input = arguments.rightmost(
                "--monitor-file", "--camera-file", "--printer-file", "--scanner-file", LUMINANCES, DENSITIES);
        this.ambient = amount("--ambient-light");
        this.illumination = amount("--illumination");
        this.minDensity = amount("--min-density");
        this.maxDensity = amount("--max-density");
        this.ddlCount = arguments.integer("--ddl-count", 2, CurveFile.MAX_DDL + 1, 256);
        this.order = arguments.integer("--curve-fitting", 0, CurveFile.MAX_ORDER, -1);
        checkCombination();
    }

    boolean isRange() {
        return input.equals(LUMINANCES) || input.equals(DENSITIES);
    }

    /** What messages call the device. */
    String source() {
        return isRange() ? input : arguments.text(input, "");
    }

    Characteristics device(ToolLog log) throws UsageException, IOException {
        if (input.isEmpty()) {
            throw new UsageException("no input: give one of +Im, +Ic, +Ip, +Is, +Il and +Io");
        }
        Characteristics device = isRange() ? range() : file();
        device = device.withAmbientLight(ambient.orElse(device.ambientLight()));
        for (String warning : device.warnings()) {
            log.warn(source() + ": " + warning);
        }
        if (order > 0 && isRange()) {
            log.warn("--curve-fitting is ignored: a range has nothing to fit");
        }
        if (illumination.isPresent() && !device.type().isHardcopy() && !input.equals(DENSITIES)) {
            log.warn("--illumination is ignored: it applies only to densities");
        }
        return device;
    }

    private Characteristics range() throws UsageException {
        double min = arguments.decimal(input, 0, 0);
        double max = arguments.decimal(input, 1, 0);
        if (input.equals(LUMINANCES)) {
            return Characteristics.ofRange(DeviceType.MONITOR, min, max, ddlCount);
        }
        Characteristics film =
                Characteristics.ofRange(DeviceType.PRINTER, min, max, 2).withIllumination(illumination.orElseThrow());
        return Characteristics.ofRange(
                DeviceType.MONITOR,
                film.transmittedLuminance(maxDensity.orElse(max)),
                film.transmittedLuminance(minDensity.orElse(min)),
                ddlCount);
    }

    private Characteristics file() throws UsageException, IOException {
        DeviceType type =
                DeviceType.valueOf(input.substring(2, input.lastIndexOf('-')).toUpperCase(Locale.ROOT));
        Characteristics device = Characteristics.read(Path.of(source()), type);
        if (arguments.has("--ddl-count") && ddlCount != device.maxDdl() + 1) {
            throw new UsageException("--ddl-count only allowed with --lum-range or --od-range; " + source() + " has "
                    + (device.maxDdl() + 1) + " levels");
        }
        device = order < 0 ? device : device.withFitOrder(order);
        device = minDensity.isEmpty() ? device : device.withMinDensity(minDensity.getAsDouble());
        device = maxDensity.isEmpty() ? device : device.withMaxDensity(maxDensity.getAsDouble());
        return device.withIllumination(illumination.orElse(device.illumination()));
    }

    private void checkCombination() throws UsageException {
        if (isRange() && arguments.decimal(input, 0, 0) >= arguments.decimal(input, 1, 0)) {
            throw new UsageException("Invalid value for option " + input + " (the maximum must be above the minimum)");
        }
        if (input.equals(DENSITIES) && illumination.orElse(0) == 0) {
            throw new UsageException("--od-range only allowed with --illumination above 0");
        }
        String limit = arguments.rightmost("--min-density", "--max-density");
        if (!limit.isEmpty() && !input.equals("--printer-file") && !input.equals(DENSITIES)) {
            throw new UsageException(limit + " only allowed with --printer-file or --od-range");
        }
        if (minDensity.orElse(-1) >= maxDensity.orElse(Double.POSITIVE_INFINITY)) {
            throw new UsageException("Invalid value for option --max-density (it must be above --min-density)");
        }
    }

    private OptionalDouble amount(String option) throws UsageException {
        return arguments.has(option) ? OptionalDouble.of(arguments.decimal(option, 0, 0)) : OptionalDouble.empty();
    }
}
