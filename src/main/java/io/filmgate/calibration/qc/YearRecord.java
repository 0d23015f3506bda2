package io.filmgate.calibration.qc;

import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.config.Home;
import io.filmgate.text.CNumberFormat;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a device's record holds of one calendar year. Each list is oldest first.
 *
 * @param years those that have a record, and this one
 */
public record YearRecord(
        Device device,
        int year,
        List<Integer> years,
        List<QcResult> constancy,
        List<QcResult> uniformity,
        List<RecordedReport> reports) {
    private static final int MOST_READINGS = 256;

    public static YearRecord of(Home home, Device device, int year) throws IOException {
        List<QcResult> results = new QcLog(home, device).results();
        List<RecordedReport> reports = new ArrayList<>(RecordedReport.all(home, device));
        Collections.reverse(reports);
        SortedSet<Integer> years =
                new TreeSet<>(List.of(year, DeviceStatus.today(home).getYear()));
        results.forEach(result -> years.add(yearOf(result)));
        reports.forEach(report -> years.add(report.day().getYear()));
        return new YearRecord(
                device,
                year,
                List.copyOf(years),
                only(results, QcEntry.CONSTANCY, year),
                only(results, QcEntry.UNIFORMITY, year),
                reports.stream()
                        .filter(report -> report.day().getYear() == year)
                        .toList());
    }

    /** A report's readings in a line, each after its level. */
    public String readings(Home home, RecordedReport report) throws IOException {
        if (report.id().isEmpty()) {
            return "";
        }
        Map<Integer, Double> readings = new ReportArchive(home, device).readings(report.id());
        return readings.size() > MOST_READINGS
                ? readings.size() + " readings, which are kept with the report"
                : readings.entrySet().stream()
                        .map(row -> row.getKey() + "=" + CNumberFormat.brief(row.getValue()))
                        .collect(Collectors.joining("; "));
    }

    /** An entry's readings in a line, each after its place. */
    public String readings(QcEntry entry) {
        List<String> places = device.places().getOrDefault(entry.test(), List.of());
        List<String> readings = new ArrayList<>();
        for (int at = 0; at < places.size(); at++) {
            readings.add(
                    places.get(at) + ": " + CNumberFormat.brief(entry.readings().get(at)));
        }
        return String.join("; ", readings);
    }

    private static List<QcResult> only(List<QcResult> results, String test, int year) {
        return results.stream()
                .filter(result -> result.entry().test().equals(test) && yearOf(result) == year)
                .toList();
    }

    private static int yearOf(QcResult result) {
        return LocalDate.parse(result.entry().day()).getYear();
    }
}
