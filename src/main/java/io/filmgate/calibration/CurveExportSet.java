package io.filmgate.calibration;

import io.filmgate.calibration.report.Report;
import io.filmgate.calibration.report.Report.Figures;
import io.filmgate.calibration.report.Report.Light;
import io.filmgate.calibration.report.ReportPage;
import io.filmgate.config.Settings;
import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.DisplayFunction;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Everything that is written for one set of readings. It is all made before any of it is written. */
final class CurveExportSet {
    private static final int DRIFT_POINTS = 35;
    private static final List<String> NOTES = List.of("measured", "by", "instrument", WedgePlan.ID, "film size");

    private static final List<String> REPORT = List.of(".json", ".html");

    final Report report;

    private final Map<String, String> texts = new LinkedHashMap<>();

    CurveExportSet(
            String kind,
            Readings readings,
            Settings settings,
            ReportContext context,
            List<MeasurementHistory.Entry> earlier,
            Instant generated)
            throws IOException {
        GsdfConformance measured = new GsdfConformance(readings, readings.rows, settings);
        PredictedResponse predicted = kind.equals(CurveService.VERIFY)
                ? null
                : new PredictedResponse(readings, context.levels() > 0 ? context.levels() : readings.file.maxDdl() + 1);
        String now = generated.truncatedTo(ChronoUnit.SECONDS).toString();
        Characteristics device = readings.device;
        this.report = new Report(
                CalibrationFiles.FORMAT,
                readings.stem(),
                kind,
                now,
                readings.digest(),
                measured.judgement.verdict(),
                measured.judgement,
                predicted == null ? null : predicted.predicted(settings),
                figures(readings),
                new Light(
                        device.ambientLight(),
                        device.ambientLight() > 0,
                        readings.includesAmbient(),
                        readings.isFilm() ? device.illumination() : null),
                notes(readings, context),
                context.status(),
                context.calibration(),
                warnings(readings, context),
                measured.points,
                measured.steps,
                history(earlier, readings, measured, context, now));
        if (predicted != null) {
            texts.put(".gsdf.txt", export(readings.gsdf));
            texts.put(".cielab.txt", export(DisplayFunction.cielab(device)));
            texts.put(
                    ".correction.csv",
                    context.table() == null ? predicted.csv() : PredictedResponse.csv(context.table()));
        }
        texts.put(".json", Json.text(report));
        texts.put(".html", new ReportPage(report).html());
    }

    /** Gives the page, which is written last, so that whoever sees it finds the rest. */
    Path writeTo(Path folder) throws IOException {
        writeExports(folder);
        return writeReport(folder).get(1);
    }

    /** The GSDF, CIELAB and correction tables. A verification has none. */
    List<Path> writeExports(Path folder) throws IOException {
        return write(
                folder,
                texts.keySet().stream()
                        .filter(ending -> !REPORT.contains(ending))
                        .toList());
    }

    List<Path> writeReport(Path folder) throws IOException {
        return write(folder, REPORT);
    }

    private List<Path> write(Path folder, List<String> endings) throws IOException {
        List<Path> written = new ArrayList<>();
        for (String ending : endings) {
            Path file = Files.createDirectories(folder).resolve(report.name() + ending);
            AtomicFiles.write(file, Objects.requireNonNull(texts.get(ending)));
            written.add(file);
        }
        return written;
    }

    boolean writes(String name) {
        return texts.keySet().stream().anyMatch(ending -> name.equalsIgnoreCase(report.name() + ending));
    }

    private static String export(DisplayFunction function) throws IOException {
        StringBuilder text = new StringBuilder();
        function.export(text);
        return text.toString();
    }

    private static Figures figures(Readings readings) {
        Characteristics device = readings.device;
        double range = readings.gsdf.maxJndIndex() - readings.gsdf.minJndIndex();
        return new Figures(
                device.minLuminance(),
                device.maxLuminance(),
                device.maxLuminance() / device.minLuminance(),
                readings.isFilm() ? device.minValue() : null,
                readings.isFilm() ? device.maxValue() : null,
                readings.gsdf.minJndIndex(),
                readings.gsdf.maxJndIndex(),
                range,
                range / device.maxDdl(),
                range / (readings.rows.size() - 1),
                device.maxDdl());
    }

    private static Map<String, String> notes(Readings readings, ReportContext context) {
        Map<String, String> notes = new LinkedHashMap<>();
        NOTES.forEach(key -> notes.put(key, readings.note(key)));
        notes.putAll(context.conditions());
        notes.values().removeIf(String::isEmpty);
        return notes;
    }

    private static List<String> warnings(Readings readings, ReportContext context) {
        List<String> warnings = new ArrayList<>(context.warnings());
        warnings.addAll(readings.device.warnings());
        if (readings.isFilm() && !readings.note("ambient").isEmpty()) {
            warnings.add("the comment on ambient light is ignored: a density cannot include it");
        }
        if (readings.rows.size() < ReadingsValidator.FEWEST_READINGS) {
            warnings.add("the verdict rests on only " + readings.rows.size() + " readings; measure 18 or more");
        } else if (readings.device.type() == DeviceType.PRINTER) {
            try {
                new ReadingsValidator(readings).checkWedge().checkEachReading(false);
            } catch (BadInputException odd) {
                warnings.add(odd.getMessage());
            }
        }
        return warnings;
    }

    /** The same file again, as after a crash, is no new measurement. */
    private static List<MeasurementHistory.Entry> history(
            List<MeasurementHistory.Entry> earlier,
            Readings readings,
            GsdfConformance measured,
            ReportContext context,
            String now) {
        List<MeasurementHistory.Entry> history = new ArrayList<>(earlier);
        MeasurementHistory.Entry last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        String received = now;
        if (last != null
                && last.digest().equals(readings.digest())
                && last.calibration().equals(context.verified())) {
            received = history.remove(history.size() - 1).received();
        }
        history.add(new MeasurementHistory.Entry(
                received,
                readings.note("measured"),
                readings.digest(),
                context.verified(),
                measured.judgement.verdict(),
                measured.judgement.worstDeviation(),
                IntStream.range(0, DRIFT_POINTS)
                        .mapToObj(at -> between(readings, at * (double) readings.file.maxDdl() / (DRIFT_POINTS - 1)))
                        .toList()));
        return history;
    }

    private static double between(Readings readings, double level) {
        int right = 1;
        while (right < readings.rows.size() - 1 && readings.rows.get(right).ddl() < level) {
            right++;
        }
        Row from = readings.rows.get(right - 1);
        Row to = readings.rows.get(right);
        double share = Math.max(0, Math.min(1, (level - from.ddl()) / (to.ddl() - from.ddl())));
        double value = from.value() + share * (to.value() - from.value());
        return readings.isFilm() ? value : value + readings.device.ambientLight();
    }
}
