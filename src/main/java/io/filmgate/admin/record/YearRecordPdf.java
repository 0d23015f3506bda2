package io.filmgate.admin.record;

import static io.filmgate.admin.record.PdfPages.SMALL;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.admin.record.PdfPages.Column;
import io.filmgate.admin.record.PdfPages.Row;
import io.filmgate.calibration.qc.ConstancyFigure;
import io.filmgate.calibration.qc.DeviceStatus;
import io.filmgate.calibration.qc.QcEntry;
import io.filmgate.calibration.qc.QcResult;
import io.filmgate.calibration.qc.QcResult.Figure;
import io.filmgate.calibration.qc.QcResult.Verdict;
import io.filmgate.calibration.qc.RecordedReport;
import io.filmgate.calibration.qc.YearRecord;
import io.filmgate.calibration.report.KeptReport;
import io.filmgate.compose.font.TextRenderer;
import io.filmgate.config.Home;
import java.awt.Color;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A device's record of one year as a document: control charts, reports with their sign-offs, and every reading. */
public final class YearRecordPdf {
    private static final double BODY = 9;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm xxx", Locale.ROOT);
    private static final Column DAY = new Column("Day", 52);
    private static final Column VERDICT = new Column("Verdict", 64);
    private static final Column BY = new Column("By", 62);

    private final Home home;
    private final YearRecord record;
    private final PdfPages pages;

    private YearRecordPdf(Home home, YearRecord record, PdfPages pages) {
        this.home = home;
        this.record = record;
        this.pages = pages;
    }

    public static byte[] of(Home home, YearRecord record) throws IOException {
        String title = "Quality control of " + record.device().type() + " "
                + record.device().name() + ", " + record.year();
        TextRenderer outlines = new TextRenderer(TextRenderer.siteFonts(home.settings(), home.config()), unused -> {});
        try (PdfPages pages = new PdfPages(title, outlines)) {
            pages.paragraph(title, 16);
            new YearRecordPdf(home, record, pages).write();
            return pages.finish();
        }
    }

    private void write() throws IOException {
        pages.paragraph("Made by Filmgate on " + DeviceStatus.today(home) + ".", BODY);
        if (record.device().hasFilm()) {
            tally(
                    "Constancy films",
                    record.constancy().stream().map(film -> film.verdict().word()));
        }
        if (!record.device().places().isEmpty()) {
            tally(
                    "Uniformity tests",
                    record.uniformity().stream().map(test -> test.verdict().word()));
        }
        tally("Reports against the GSDF", record.reports().stream().map(RecordedReport::verdict));
        charts();
        reports();
        uniformity();
        constancy();
    }

    private void tally(String what, Stream<String> verdicts) throws IOException {
        String counts =
                verdicts
                        .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "));
        pages.paragraph(what + ": " + (counts.isEmpty() ? "none" : counts) + ".", BODY);
    }

    private void charts() throws IOException {
        List<QcResult> films = record.constancy().stream()
                .filter(film -> film.entry().counts())
                .toList();
        if (films.isEmpty()) {
            return;
        }
        pages.heading("Control charts", 0);
        pages.paragraph(
                "The black line is the operating level, and the red lines are the action limits. A square is past a"
                        + " limit, and a ring ends three days that drift one way.",
                SMALL);
        for (ConstancyFigure figure : ConstancyFigure.values()) {
            new ControlChartDrawing(pages, films, figure).draw();
        }
    }

    private void reports() throws IOException {
        List<Row> rows = new ArrayList<>();
        for (RecordedReport report : record.reports()) {
            KeptReport.SignOff signed = report.signOff();
            rows.add(row(
                    report.verdict(),
                    List.of(report.day().toString(), report.title()),
                    List.of(
                            signed == null
                                    ? "Not signed off"
                                    : signed.by() + ",\n"
                                            + TIME.format(
                                                    Instant.parse(signed.at()).atZone(ZoneId.systemDefault()))
                                            + "\n" + signed.comment(),
                            lines(
                                    report.summary() + ".",
                                    report.superseded() ? "That calibration is no longer in force." : "",
                                    report.measured().isEmpty() ? "" : "Measured " + report.measured() + ".",
                                    report.by().isEmpty() ? "" : "By " + report.by() + ".",
                                    record.readings(home, report)))));
        }
        pages.table(
                "Reports against the GSDF",
                List.of(
                        DAY,
                        new Column("Report", 84),
                        VERDICT,
                        new Column("Signed off", 108),
                        new Column("Result, and each level=reading", 0)),
                rows);
    }

    private void uniformity() throws IOException {
        pages.table(
                "Uniformity",
                List.of(DAY, VERDICT, BY, new Column("Result", 150), new Column("Readings", 0)),
                record.uniformity().stream()
                        .map(test -> row(
                                test.verdict().word(),
                                List.of(test.entry().day()),
                                List.of(
                                        test.entry().by(),
                                        lines(test.summary().isEmpty() ? "" : test.summary() + ".", remarks(test)),
                                        record.readings(test.entry()))))
                        .toList());
    }

    private void constancy() throws IOException {
        List<Row> rows = new ArrayList<>();
        String levels = "";
        for (QcResult film : record.constancy()) {
            QcEntry entry = film.entry();
            List<String> cells = new ArrayList<>(List.of(entry.day()));
            entry.readings().forEach(reading -> cells.add(fixed(reading, 2)));
            cells.add(
                    entry.counts()
                            ? fixed(
                                    film.figures()
                                            .get(ConstancyFigure.DENSITY_DIFFERENCE.ordinal())
                                            .value(),
                                    2)
                            : "");
            String now = entry.counts() ? levels(film) : levels;
            rows.add(row(
                    film.verdict().word(),
                    cells,
                    List.of(entry.by(), lines(remarks(film), now.equals(levels) ? "" : now))));
            levels = now;
        }
        List<Column> columns = new ArrayList<>(List.of(DAY));
        Stream.of("Base + fog", "Mid", "High", "Max", "High - mid").forEach(name -> columns.add(new Column(name, 29)));
        columns.addAll(List.of(VERDICT, BY, new Column("Remarks", 0)));
        pages.table("Constancy films", columns, rows);
    }

    /** The levels and limits that a film is judged by. */
    private static String levels(QcResult film) {
        List<String> levels = new ArrayList<>();
        for (Figure figure : film.figures()) {
            if (figure.level() != null) {
                levels.add(figure.label().toLowerCase(Locale.ROOT) + " " + fixed(figure.level(), 2)
                        + (figure.low() == null ? " +" : " ±")
                        + fixed(film.entry().limit(figure.name()), 2));
            }
        }
        return levels.isEmpty() ? "" : "Operating levels from here: " + String.join(", ", levels) + ".";
    }

    private static String remarks(QcResult result) {
        return lines(String.join(" ", result.findings()), result.entry().remarks());
    }

    private static String lines(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    }

    private static Row row(String verdict, List<String> before, List<String> after) {
        List<String> cells = new ArrayList<>(before);
        cells.add(verdict.toUpperCase(Locale.ROOT));
        cells.addAll(after);
        Color colour = verdict.equals(Verdict.FAIL.word())
                ? ControlChartDrawing.FAILED
                : verdict.equals(Verdict.STRUCK_OUT.word()) ? Color.GRAY : PdfPages.INK;
        return new Row(colour, cells);
    }
}
