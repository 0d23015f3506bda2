package io.filmgate.calibration.export;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.readings.DoubtfulRow;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.GsdfConformance;
import io.filmgate.calibration.report.PredictedResponse;
import io.filmgate.calibration.report.ReadingsSource;
import io.filmgate.calibration.report.Report;
import io.filmgate.calibration.report.Report.Figures;
import io.filmgate.calibration.report.Report.Light;
import io.filmgate.calibration.report.ReportContext;
import io.filmgate.calibration.report.ReportPage;
import io.filmgate.config.Settings;
import io.filmgate.curve.Characteristics;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.DisplayFunction;
import io.filmgate.curve.Gsdf;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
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
public final class CurveExportSet {
    private static final int DRIFT_POINTS = 35;

    private static final List<String> EXPORTS = List.of(".gsdf.txt", ".cielab.txt", ".correction.csv");
    private static final List<String> REPORT = List.of(".json", ".html");

    public final Report report;

    private final Map<String, String> texts = new LinkedHashMap<>();

    public CurveExportSet(
            CurveUpdate update,
            Settings settings,
            ReportContext context,
            List<MeasurementHistory.Entry> earlier,
            Instant generated)
            throws IOException {
        String kind = update.folder;
        Readings readings = update.readings;
        GsdfConformance measured = new GsdfConformance(readings, readings.rows, settings);
        PredictedResponse predicted = kind.equals(CurveService.VERIFY) || readings.gsdf.isEmpty()
                ? null
                : new PredictedResponse(readings, context.levels() > 0 ? context.levels() : readings.file.maxDdl() + 1);
        List<MeasurementHistory.Entry> history = history(earlier, update, measured, context);
        Characteristics device = readings.device;
        this.report = new Report(
                CalibrationFiles.FORMAT,
                update.device(),
                update.measuredDevice().name(),
                kind,
                generated.truncatedTo(ChronoUnit.SECONDS).toString(),
                history.get(history.size() - 1).received(),
                readings.digest(),
                measured.verdict(),
                context.superseded(),
                measured.judgement,
                predicted == null ? null : predicted.predicted(settings),
                figures(readings),
                new Light(
                        device.ambientLight(),
                        device.ambientLight() > 0,
                        readings.includesAmbient(),
                        readings.isFilm() ? device.illumination() : null),
                ReadingsSource.of(readings),
                notes(readings, context),
                context.status(),
                context.calibration(),
                warnings(update, settings, context),
                measured.points,
                measured.steps,
                history);
        if (!kind.equals(CurveService.VERIFY)) {
            texts.put(".cielab.txt", export(DisplayFunction.cielab(device)));
        }
        if (predicted != null) {
            texts.put(".gsdf.txt", export(readings.gsdf.orElseThrow()));
            texts.put(
                    ".correction.csv",
                    context.table() == null ? predicted.csv() : PredictedResponse.csv(context.table()));
        }
        texts.put(".json", Json.text(report));
        texts.put(".html", new ReportPage(report).html());
    }

    /** Gives the page, which is written last, so that whoever sees it finds the rest. */
    public Path writeTo(Path folder) throws IOException {
        writeExports(folder);
        return writeReport(folder).get(1);
    }

    /** The GSDF, CIELAB and correction tables. A verification has none. */
    public List<Path> writeExports(Path folder) throws IOException {
        for (String ending : EXPORTS) {
            if (!texts.containsKey(ending) && texts.containsKey(".cielab.txt")) {
                Files.deleteIfExists(folder.resolve(report.name() + ending)); // It is of earlier readings.
            }
        }
        return write(folder, EXPORTS.stream().filter(texts::containsKey).toList());
    }

    /** Earlier readings of the device may have left outputs under another spelling of its name. */
    public void deleteOtherSpellings(Path folder) throws IOException {
        for (Path file : CalibrationFiles.files(folder)) {
            String name = FileOperations.name(file);
            Path own = folder.resolve(report.name()
                    + name.substring(Math.min(name.length(), report.name().length())));
            if (writes(name) && !(Files.exists(own) && Files.isSameFile(file, own))) {
                Files.delete(file);
            }
        }
    }

    public List<Path> writeReport(Path folder) throws IOException {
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

    public String page() {
        return Objects.requireNonNull(texts.get(".html"));
    }

    public boolean writes(String name) {
        return texts.keySet().stream().anyMatch(ending -> name.equalsIgnoreCase(report.name() + ending));
    }

    private static String export(DisplayFunction function) throws IOException {
        StringBuilder text = new StringBuilder();
        function.export(text);
        return text.toString();
    }

    private static Figures figures(Readings readings) {
        Characteristics device = readings.device;
        double minJnd = Gsdf.jndIndex(Math.max(Gsdf.MIN_LUMINANCE, device.minLuminance()));
        double maxJnd = Gsdf.jndIndex(device.maxLuminance());
        double range = maxJnd - minJnd;
        return new Figures(
                device.minLuminance(),
                device.maxLuminance(),
                device.minLuminance() > 0 ? device.maxLuminance() / device.minLuminance() : null,
                readings.isFilm() ? device.minValue() : null,
                readings.isFilm() ? device.maxValue() : null,
                minJnd,
                maxJnd,
                range,
                range / device.maxDdl(),
                range / (readings.rows.size() - 1),
                device.maxDdl());
    }

    private static Map<String, String> notes(Readings readings, ReportContext context) {
        Map<String, String> notes = new LinkedHashMap<>();
        ReadingsText.SHOWN_NOTES.forEach(key -> notes.put(key, readings.note(key)));
        notes.putAll(context.conditions());
        notes.values().removeIf(String::isEmpty);
        return notes;
    }

    private static List<String> warnings(CurveUpdate update, Settings settings, ReportContext context) {
        Readings readings = update.readings;
        List<String> warnings = new ArrayList<>(update.address.warnings());
        warnings.addAll(context.warnings());
        warnings.addAll(readings.warnings);
        warnings.addAll(readings.device.warnings());
        if (readings.isFilm() && !readings.note("ambient").isEmpty()) {
            warnings.add("the comment on ambient light is ignored: a density cannot include it");
        }
        if (readings.rows.size() < ReadingsValidator.FEWEST_READINGS) {
            warnings.add(
                    "only " + readings.rows.size() + " readings, which are too few for a pass; measure 18 or more");
        } else {
            try {
                if (readings.device.type() == DeviceType.PRINTER) {
                    new ReadingsValidator(readings).checkWedge();
                }
                new DoubtfulRow(readings, settings, null)
                        .find()
                        .ifPresent(doubt -> warnings.add(readings.file.place(doubt.row()) + ": " + doubt.cause()));
            } catch (BadInputException odd) {
                warnings.add(odd.getMessage());
            }
        }
        return warnings;
    }

    /** The same file again, as after a crash, is no new measurement. */
    private static List<MeasurementHistory.Entry> history(
            List<MeasurementHistory.Entry> earlier,
            CurveUpdate update,
            GsdfConformance measured,
            ReportContext context) {
        Readings readings = update.readings;
        List<MeasurementHistory.Entry> history = new ArrayList<>(earlier);
        MeasurementHistory.Entry last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        String received = update.received.truncatedTo(ChronoUnit.SECONDS).toString();
        if (last != null
                && last.digest().equals(readings.digest())
                && (update.regenerated || last.calibration().equals(context.verified()))) {
            received = history.remove(history.size() - 1).received();
        }
        history.add(new MeasurementHistory.Entry(
                received,
                readings.note("measured"),
                readings.digest(),
                context.verified(),
                measured.verdict(),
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
