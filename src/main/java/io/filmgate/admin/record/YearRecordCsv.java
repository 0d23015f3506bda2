package io.filmgate.admin.record;

import static io.filmgate.text.CNumberFormat.brief;

import io.filmgate.calibration.qc.ConstancyFigure;
import io.filmgate.calibration.qc.QcEntry;
import io.filmgate.calibration.qc.QcResult;
import io.filmgate.calibration.qc.RecordedReport;
import io.filmgate.calibration.qc.Uniformity;
import io.filmgate.calibration.qc.YearRecord;
import io.filmgate.calibration.report.KeptReport;
import io.filmgate.config.Home;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.Csv;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A row for each constancy film, uniformity test and report, by day. */
public final class YearRecordCsv {
    private YearRecordCsv() {}

    public static String of(Home home, YearRecord record) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        Stream.concat(record.constancy().stream(), record.uniformity().stream())
                .forEach(result -> rows.add(row(record, result)));
        for (RecordedReport report : record.reports()) {
            rows.add(row(report, record.readings(home, report)));
        }
        rows.sort(Comparator.comparing(row -> row.getOrDefault("day", "")));
        List<String> columns = columns(record.device().hasFilm());
        StringBuilder csv = new StringBuilder(Csv.row(columns));
        for (Map<String, String> row : rows) {
            row.put("device", record.device().name());
            csv.append(Csv.row(
                    columns.stream().map(name -> row.getOrDefault(name, "")).toList()));
        }
        return csv.toString();
    }

    private static List<String> columns(boolean film) {
        List<String> columns = new ArrayList<>(List.of("day", "device", "test", "verdict"));
        for (ConstancyFigure figure : film ? List.of(ConstancyFigure.values()) : List.<ConstancyFigure>of()) {
            columns.addAll(List.of(figure.word, figure.word + "-level", figure.word + "-limit"));
        }
        columns.addAll(List.of(Uniformity.FIGURE, Uniformity.FIGURE + "-limit", "worst-deviation", "calibration"));
        columns.addAll(List.of("readings", "findings", "note", "by", "entered-at", "signed-by", "signed-at", "id"));
        return columns;
    }

    private static Map<String, String> row(YearRecord record, QcResult result) {
        QcEntry entry = result.entry();
        Map<String, String> row = new HashMap<>();
        row.put("day", entry.day());
        row.put("test", entry.test());
        row.put("verdict", result.verdict().word());
        for (QcResult.Figure figure : result.figures()) {
            row.put(figure.name(), brief(figure.value()));
            row.put(figure.name() + "-level", figure.level() == null ? "" : brief(figure.level()));
            row.put(figure.name() + "-limit", brief(entry.limit(figure.name())));
        }
        row.put("readings", record.readings(entry));
        row.put("findings", String.join(" ", result.findings()));
        row.put("note", entry.remarks());
        row.put("by", entry.by());
        row.put("entered-at", entry.enteredAt());
        row.put("id", entry.id());
        return row;
    }

    private static Map<String, String> row(RecordedReport report, String readings) {
        Map<String, String> row = new HashMap<>();
        row.put("day", report.day().toString());
        row.put("test", report.title());
        row.put("verdict", report.verdict());
        row.put("worst-deviation", CNumberFormat.fixed(report.worstDeviation(), 4));
        row.put("calibration", report.calibration());
        row.put("readings", readings);
        row.put("findings", report.summary());
        row.put("by", report.by());
        row.put("entered-at", report.receivedAt());
        row.put("id", report.id());
        KeptReport.SignOff signed = report.signOff();
        if (signed != null) {
            row.put("signed-by", signed.by());
            row.put("signed-at", signed.at());
            row.put("note", signed.comment());
        }
        return row;
    }
}
