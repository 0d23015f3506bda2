package io.filmgate.calibration.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.export.CurveExportSet;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every report of one device, as it was first made, with its readings. Only a sign-off is ever added to one. */
public record ReportArchive(Home home, Device device) {
    public static final String PAGE = "report.html";
    public static final String FIGURES = "report.json";

    private static final String SUMMARY = "summary.json";

    /** Does nothing if the report is kept already. The caller holds the lock. */
    public void keep(CurveUpdate update, CurveExportSet outputs) throws IOException {
        Report report = outputs.report;
        KeptReport kept = KeptReport.of(report, "readings" + Readings.keptExtension(update.keptName));
        Path folder = root().resolve(kept.id());
        if (!Files.exists(folder.resolve(SUMMARY))) {
            new DeviceStore(home).noteMeasured(device);
            CalibrationFiles.keep(folder, kept.readingsFile(), update.readings.bytes);
            CalibrationFiles.keep(folder, FIGURES, report);
            CalibrationFiles.keep(folder, PAGE, outputs.page().getBytes(UTF_8));
            CalibrationFiles.keep(folder, SUMMARY, kept); // Last, since it says that the rest is there.
        }
    }

    /** Newest first. A damaged summary fails the list, since a record must not pass for whole without it. */
    public List<KeptReport> list() throws IOException {
        List<KeptReport> reports = new ArrayList<>();
        for (String id : FileOperations.names(root())) {
            try {
                if (CalibrationStore.isId(id)) {
                    CalibrationFiles.read(root().resolve(id).resolve(SUMMARY), KeptReport.class)
                            .ifPresent(reports::add);
                }
            } catch (BadInputException damaged) {
                throw new BadInputException(damaged.problem().prefixed("report " + id + " of " + device.name() + ": "));
            }
        }
        // Times are in whole seconds, so the files tell the order within one.
        reports.sort(Comparator.comparing(KeptReport::received)
                .thenComparingLong(report -> file(report.id(), PAGE).toFile().lastModified())
                .reversed());
        return reports;
    }

    /** Fails with the code {@code not-found}. */
    public KeptReport report(String id) throws IOException {
        return list().stream()
                .filter(report -> report.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NOT_FOUND, device.name() + " has no report " + TextFile.quote(id)));
    }

    /** A report is signed off once. */
    public KeptReport signOff(String id, String user, String comment) throws IOException {
        return CalibrationFiles.locked(home, () -> {
            KeptReport report = report(id);
            if (report.signOff() != null) {
                throw new BadInputException(
                        ProblemCode.WRONG_STATE, report.signOff().by() + " has signed off this report already");
            }
            String now = home.clock().now().truncatedTo(ChronoUnit.SECONDS).toString();
            KeptReport signed = report.signed(new KeptReport.SignOff(user, now, comment));
            CalibrationFiles.keep(root().resolve(id), SUMMARY, signed);
            return signed;
        });
    }

    /** Whether films no longer get the calibration that a report verifies. */
    public boolean isSuperseded(String calibration) throws IOException {
        return !calibration.isEmpty() && !new CalibrationService(home).isInUse(device.fileName(), calibration);
    }

    /** The page as it was made, under a box that says how it stands now. */
    public String page(KeptReport report) throws IOException {
        return ReportPage.withStanding(
                Files.readString(file(report.id(), PAGE)), report, isSuperseded(report.calibration()));
    }

    /** The readings by level, as the report understood them. */
    public Map<Integer, Double> readings(String id) throws IOException {
        Map<Integer, Double> readings = new LinkedHashMap<>();
        for (JsonNode row : Json.read(file(id, FIGURES), JsonNode.class, CalibrationFiles.FORMAT)
                .path("readings")) {
            readings.put(row.path("level").asInt(), row.path("value").asDouble());
        }
        return readings;
    }

    public Path file(String id, String name) {
        return root().resolve(id).resolve(name);
    }

    private Path root() {
        return new DeviceStore(home).folder(device).resolve("reports");
    }
}
