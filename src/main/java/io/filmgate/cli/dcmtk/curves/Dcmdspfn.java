package io.filmgate.cli.dcmtk.curves;

import io.filmgate.cli.Terminal;
import io.filmgate.cli.dcmtk.tool.Arguments;
import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.cli.dcmtk.tool.OptionSpec;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.cli.dcmtk.tool.UsageException;
import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DisplayFunction;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Exports a device's GSDF and CIELAB curves. */
public final class Dcmdspfn extends DcmtkTool {
    public Dcmdspfn() {
        super("dcmdspfn", "Export standard display curves to a text file", "");
    }

    @Override
    protected void describe(OptionSpec syntax) {
        syntax.section("input options (the rightmost counts)")
                .option("+Im", "--monitor-file", "FILE", "characteristics of a monitor")
                .option("+Ic", "--camera-file", "FILE", "characteristics of a camera")
                .option("+Ip", "--printer-file", "FILE", "characteristics of a printer")
                .option("+Is", "--scanner-file", "FILE", "characteristics of a scanner")
                .option("+Il", "--lum-range", "MIN MAX", "a range of luminance, in cd/m^2")
                .option("+Io", "--od-range", "MIN MAX", "a range of optical density; needs +Ci")
                .section("creation options")
                .option("+Ca", "--ambient-light", "L", "in cd/m^2 (default: the file's amb, else 0)")
                .option("+Ci", "--illumination", "L", "in cd/m^2 (default: the file's lum)")
                .option("+Dn", "--min-density", "D", "Dmin, with +Ip or +Io")
                .option("+Dx", "--max-density", "D", "Dmax, with +Ip or +Io")
                .option("+Cd", "--ddl-count", "N", "levels of a range, 2 to 65536 (default: 256)")
                .option("+Cf", "--curve-fitting", "N", "polynomial order up to 99, or 0 for a spline")
                .section("output options")
                .option("+Og", "--gsdf", "FILE", "write the GSDF curve")
                .option("+Oc", "--cielab", "FILE", "write the CIELAB curve");
    }

    @Override
    protected int run(Arguments arguments, ToolLog log, Terminal terminal) throws UsageException, IOException {
        DeviceOptions options = new DeviceOptions(arguments);
        if (!arguments.has("--gsdf") && !arguments.has("--cielab")) {
            log.warn("nothing to do, no output file specified");
            return 0;
        }
        Map<String, StringBuilder> outputs = new LinkedHashMap<>();
        try {
            Characteristics device = options.device(log);
            for (String option : List.of("--gsdf", "--cielab")) {
                if (arguments.has(option)) {
                    boolean gsdf = option.equals("--gsdf");
                    log.info("creating " + (gsdf ? "GSDF" : "CIELAB") + " display curve ...");
                    DisplayFunction function = gsdf ? DisplayFunction.gsdf(device) : DisplayFunction.cielab(device);
                    outputs.put(option, export(function, options.isRange()));
                }
            }
        } catch (IllegalArgumentException unusable) {
            log.fatal(options.source() + ": " + unusable.getMessage() + " (+Ca sets amb, and +Ci sets lum)");
            return 1;
        }
        for (Map.Entry<String, StringBuilder> output : outputs.entrySet()) {
            String file = arguments.text(output.getKey(), "");
            log.info("writing output file: " + file);
            OutputFile.write(file, output.getValue().toString());
        }
        return 0;
    }

    private static StringBuilder export(DisplayFunction function, boolean targetOnly) throws IOException {
        StringBuilder text = new StringBuilder();
        if (targetOnly) {
            function.exportTarget(text);
        } else {
            function.export(text);
        }
        return text;
    }
}
