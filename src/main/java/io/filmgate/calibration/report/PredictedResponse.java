package io.filmgate.calibration.report;

import io.filmgate.calibration.FilmCorrection;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.Report.Predicted;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.config.Settings;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile.Row;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A device's correction, and what a verification should then show if the fitted curve is right. */
public final class PredictedResponse {
    private final Readings readings;
    private final int[] table;
    private final IntToDoubleFunction valueAt;

    /** {@code printerLevels} counts only for a printer. An input device is judged by the levels that it can tell apart. */
    public PredictedResponse(Readings readings, int printerLevels) throws IOException {
        this.readings = readings;
        boolean falls = readings.first().value() > readings.last().value();
        if (readings.device.type() == DeviceType.PRINTER
                && falls
                && readings.rows.size() <= ReadingsValidator.MOST_READINGS) {
            FilmCorrection correction = FilmCorrection.of(readings);
            this.table =
                    correction.table(readings.device.illumination(), readings.device.ambientLight(), printerLevels);
            this.valueAt = level -> correction.density(level / (printerLevels - 1.0));
        } else {
            Readings output = readings.as(readings.isFilm() ? DeviceType.PRINTER : DeviceType.MONITOR);
            this.table =
                    output.gsdf.orElseThrow().lut(output.device.maxDdl() + 1).toArray();
            this.valueAt = level -> Math.max(0, output.device.valueAt(level));
        }
    }

    public Predicted predicted(Settings settings) {
        int max = readings.file.maxDdl();
        int count = Math.min(WedgePlanner.VERIFICATION_STEPS, Math.min(table.length, max + 1));
        List<Row> rows = IntStream.range(0, count)
                .mapToObj(step -> (int) Math.round(step * (double) max / (count - 1)))
                .map(p -> new Row(0, p, valueAt.applyAsDouble(table[(int) Math.round(p * (table.length - 1.0) / max)])))
                .toList();
        GsdfConformance assessment = new GsdfConformance(readings, rows, settings);
        int distinct = (int) Arrays.stream(table).distinct().count();
        return new Predicted(assessment.judgement, distinct, table.length, assessment.points, assessment.steps);
    }

    public String csv() {
        return readings.device.type().isInput()
                ? csv(
                        "level,p_value",
                        readings.gsdf.orElseThrow().lut(table.length).toArray())
                : csv(table);
    }

    public static String csv(int[] levels) {
        return csv("p_value,level", levels);
    }

    private static String csv(String header, int[] entries) {
        StringBuilder text = new StringBuilder(header).append('\n');
        for (int input = 0; input < entries.length; input++) {
            text.append(input).append(',').append(entries[input]).append('\n');
        }
        return text.toString();
    }
}
