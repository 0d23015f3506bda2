package io.filmgate.calibration.qc;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.report.KeptReport;
import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.calibration.report.ReportFormat;
import io.filmgate.config.Home;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A measurement against the GSDF, as a device's record lists it.
 *
 * @param id of its report in the archive; empty if it is older than the archive, and only its verdict is left
 * @param superseded whether it verifies a calibration that films do not get now
 */
public record RecordedReport(
        String id,
        String kind,
        String receivedAt,
        String measured,
        String by,
        String verdict,
        double worstDeviation,
        String summary,
        String calibration,
        boolean superseded,
        KeptReport.@Nullable SignOff signOff) {

    /** Newest first. */
    public static List<RecordedReport> all(Home home, Device device) throws IOException {
        List<KeptReport> kept = new ReportArchive(home, device).list();
        List<RecordedReport> all = new ArrayList<>();
        for (KeptReport report : kept) {
            all.add(of(home, device, report));
        }
        for (String folder : device.folders()) {
            List<MeasurementHistory.Entry> history = new MeasurementHistory(home, folder, device.fileName()).entries();
            for (MeasurementHistory.Entry entry : history) {
                if (kept.stream().noneMatch(report -> report.isOf(entry))) {
                    all.add(new RecordedReport(
                            "",
                            folder,
                            entry.received(),
                            entry.measured(),
                            "",
                            entry.verdict(),
                            entry.worstDeviation(),
                            "Its report and readings were not kept",
                            entry.calibration(),
                            new ReportArchive(home, device).isSuperseded(entry.calibration()),
                            null));
                }
            }
        }
        all.sort(Comparator.comparing(RecordedReport::receivedAt).reversed());
        return all;
    }

    public static RecordedReport of(Home home, Device device, KeptReport report) throws IOException {
        return new RecordedReport(
                report.id(),
                report.kind(),
                report.received(),
                report.measured(),
                report.by(),
                report.verdict(),
                report.judgement().worstDeviation(),
                ReportFormat.worst(report.judgement()),
                report.calibration(),
                new ReportArchive(home, device).isSuperseded(report.calibration()),
                report.signOff());
    }

    /** When its readings came, in local time. */
    public LocalDate day() {
        return LocalDate.ofInstant(Instant.parse(receivedAt), ZoneId.systemDefault());
    }

    /** What was measured. */
    @JsonProperty
    public String title() {
        return switch (kind) {
            case CurveService.VERIFY ->
                calibration.isEmpty() ? "Verification, uncorrected" : "Verification of " + calibration;
            case CurveService.PRINTER -> "Wedge, uncorrected";
            default -> "Response";
        };
    }
}
