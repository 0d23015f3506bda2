package io.filmgate.calibration.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.report.Report.Judgement;
import io.filmgate.support.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The summary of a report in the {@link ReportArchive}, as it is stored.
 *
 * @param kind as in {@link Report}
 * @param measured the date that the readings give, as typed, or ""
 * @param by who the readings say measured them, or ""
 * @param calibration the one that a verification went through, or ""
 * @param readingsFile what the readings are called beside it
 */
public record KeptReport(
        int format,
        String id,
        String kind,
        String received,
        String measured,
        String by,
        String verdict,
        Judgement judgement,
        String calibration,
        String sha256,
        String readingsFile,
        @Nullable SignOff signOff) {
    public record SignOff(String by, String at, String comment) {}

    static KeptReport of(Report report, String readingsFile) {
        MeasurementHistory.Entry own = report.history().get(report.history().size() - 1);
        return new KeptReport(
                CalibrationFiles.FORMAT,
                idOf(report.kind(), own),
                report.kind(),
                report.received(),
                own.measured(),
                report.notes().getOrDefault("by", ""),
                report.verdict(),
                report.measured(),
                own.calibration(),
                report.sha256(),
                readingsFile,
                null);
    }

    /** It is the same whenever that measurement's report is made again with the same verdict. */
    private static String idOf(String kind, MeasurementHistory.Entry entry) {
        String what = kind + " " + entry.digest() + " " + entry.calibration() + " " + entry.verdict();
        return entry.received().replaceAll("[-:]", "") + "-"
                + Sha256.hex(what.getBytes(UTF_8)).substring(0, 6);
    }

    public boolean isOf(MeasurementHistory.Entry entry) {
        return received.equals(entry.received()) && sha256.equals(entry.digest());
    }

    KeptReport signed(SignOff signature) {
        return new KeptReport(
                format,
                id,
                kind,
                received,
                measured,
                by,
                verdict,
                judgement,
                calibration,
                sha256,
                readingsFile,
                signature);
    }
}
