package io.filmgate.calibration.report;

import static io.filmgate.calibration.report.ReportFormat.luminance;
import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.MeasurementHistory;
import io.filmgate.calibration.report.Report.Figures;
import io.filmgate.calibration.report.Report.Judgement;
import io.filmgate.calibration.report.Report.Light;
import io.filmgate.calibration.report.Report.Point;
import io.filmgate.calibration.report.Report.Predicted;
import io.filmgate.calibration.report.Report.Step;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A report as one HTML page that needs no other file and runs no script. */
public final class ReportPage {
    private static final int MOST_ROWS = 4096;
    private static final int MOST_HISTORY = 12;

    private final Report report;
    private final Judgement measured;
    private final StringBuilder page = new StringBuilder();

    public ReportPage(Report report) {
        this.report = report;
        this.measured = report.measured();
    }

    public String html() throws IOException {
        String kind = report.kind().equals(CurveService.VERIFY) ? "Verification" : capital(report.kind()) + " report";
        String title = ReportFormat.html(kind + ": " + report.name());
        page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<title>" + title + "</title>\n<style>\n" + style() + "</style>\n</head>\n<body>\n<main>\n")
                .append("<h1>" + title + "</h1>\n");
        element(
                "p class=\"lead\"",
                "Against the Grayscale Standard Display Function (GSDF), DICOM PS3.14. " + report.status());
        verdicts();
        warnings();
        page.append("<div class=\"pair\">\n");
        facts("Figures", figures());
        facts("Measurement", circumstances());
        page.append("</div>\n<div class=\"pair\">\n");
        ReportCharts plots = new ReportCharts(report);
        page.append(plots.response().html()).append(plots.contrast().html()).append("</div>\n");
        page.append("<div class=\"signature\"><span>Reviewed by</span><span>Date</span><span>Signature</span></div>\n");
        page.append("<div class=\"pair\">\n").append(plots.drift().html());
        history();
        page.append("</div>\n");
        readings();
        element(
                "footer",
                "Made by Filmgate at " + report.generated() + " from readings with SHA-256 " + report.sha256());
        return page.append("</main>\n</body>\n</html>\n").toString();
    }

    private void verdicts() {
        page.append("<div class=\"pair\">\n<section id=\"verdict\" class=\"box " + report.verdict() + "\">\n");
        boolean uncorrected = report.kind().equals(CurveService.PRINTER);
        element("h2", uncorrected ? "Verdict, as measured without correction" : "Verdict, as measured");
        element("p class=\"big\"", report.verdict().toUpperCase(Locale.ROOT));
        element("p", ReportFormat.worst(measured) + ". Tolerance: " + ReportFormat.rule(measured) + ".");
        page.append("</section>\n");
        Predicted predicted = report.predictedAfterCorrection();
        if (predicted != null) {
            page.append("<section id=\"predicted\" class=\"box\">\n");
            element("h2", "Predicted after correction");
            element("p", ReportFormat.worst(predicted.worst()) + ".");
            element(
                    "p class=\"small\"",
                    "This comes from the fitted curve and is no verdict. Only measuring the corrected device shows what it does.");
            page.append("</section>\n");
        }
        page.append("</div>\n");
    }

    private void warnings() {
        if (!report.warnings().isEmpty()) {
            page.append("<section id=\"warnings\" class=\"box warning\">\n<h2>Warnings</h2>\n<ul>\n");
            report.warnings().forEach(warning -> element("li", warning));
            page.append("</ul>\n</section>\n");
        }
    }

    private Map<String, String> figures() {
        Figures figures = report.figures();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Lmin, Lmax", luminance(figures.minLuminance()) + ", " + luminance(figures.maxLuminance()) + " cd/m²");
        facts.put("Luminance ratio", fixed(figures.luminanceRatio(), 1));
        if (figures.minDensity() != null && figures.maxDensity() != null) {
            facts.put("Dmin, Dmax", fixed(figures.minDensity(), 2) + ", " + fixed(figures.maxDensity(), 2));
        }
        facts.put(
                "JND range",
                fixed(figures.minJnd(), 1) + " to " + fixed(figures.maxJnd(), 1) + " (" + fixed(figures.jndRange(), 1)
                        + ")");
        facts.put(
                "JNDs per step",
                fixed(figures.jndsPerLevel(), 3) + " a level, " + fixed(figures.jndsPerMeasuredStep(), 1)
                        + " a measured step");
        Predicted predicted = report.predictedAfterCorrection();
        if (predicted != null) {
            facts.put(
                    "Distinct levels left",
                    predicted.distinctLevels() + " of " + predicted.levels() + " after correction");
        }
        return facts;
    }

    private Map<String, String> circumstances() {
        Map<String, String> facts = new LinkedHashMap<>();
        List.of("Measured", "By", "Instrument").forEach(name -> facts.put(name, "not stated"));
        report.notes().forEach((name, text) -> facts.put(capital(name), text));
        Light light = report.light();
        if (light.illumination() != null) {
            facts.put("Illumination", brief(light.illumination()) + " cd/m²");
        }
        facts.put(
                "Ambient light",
                light.ambientInReadings()
                        ? "included in the readings, so not added"
                        : light.ambientAdded() ? brief(light.ambient()) + " cd/m², added" : "none given, so not added");
        return facts;
    }

    private void facts(String title, Map<String, String> facts) {
        page.append("<section>\n<h2>" + title + "</h2>\n<table class=\"facts\">\n");
        facts.forEach((name, text) -> page.append("<tr><th scope=\"row\">" + ReportFormat.html(name) + "</th><td>"
                + ReportFormat.html(text) + "</td></tr>\n"));
        page.append("</table>\n</section>\n");
    }

    private void history() {
        page.append("<section>\n<h2>Measurements so far</h2>\n<table id=\"history\">\n");
        boolean film = report.ofFilm();
        head("Received", film ? "Dmax" : "Lmin", film ? "Dmin" : "Lmax", "Worst", "Verdict");
        List<MeasurementHistory.Entry> history = report.history();
        for (int at = history.size() - 1; at >= Math.max(0, history.size() - MOST_HISTORY); at--) {
            MeasurementHistory.Entry entry = history.get(at);
            double black = entry.curve().get(0);
            double white = entry.curve().get(entry.curve().size() - 1);
            row(
                    false,
                    ReportCharts.day(entry),
                    film ? fixed(black, 2) : luminance(black),
                    film ? fixed(white, 2) : luminance(white),
                    ReportFormat.deviation(measured, entry.worstDeviation()),
                    entry.verdict());
        }
        page.append("</table>\n</section>\n");
    }

    private void readings() {
        boolean film = report.ofFilm();
        Map<Integer, Step> steps = report.steps().stream().collect(Collectors.toMap(Step::toLevel, step -> step));
        page.append("<h2>Readings</h2>\n");
        element(
                "p class=\"small\"",
                "Targets follow the GSDF from the first reading to the last. Contrast is that of the step that ends at"
                        + " the row; it is taken over " + (steps.size() + 1) + " of the "
                        + report.readings().size()
                        + " readings. Rows marked * are outside the tolerance."
                        + (report.readings().size() > MOST_ROWS
                                ? " The JSON file has the rows after the 4096th."
                                : ""));
        page.append("<table id=\"readings\">\n");
        String unit = film ? "density" : "cd/m²";
        head(
                "Level",
                "Reading, " + unit,
                "Target, " + unit,
                "Difference",
                "With ambient, cd/m²",
                "Contrast against GSDF");
        for (Point point : report.readings()
                .subList(0, Math.min(MOST_ROWS, report.readings().size()))) {
            Step step = steps.get(point.level());
            double deviation = film ? point.value() - point.target() : step == null ? 0 : step.deviation();
            boolean outside = Math.abs(deviation) > measured.tolerance() + 1e-9;
            row(
                    outside,
                    (outside ? "* " : "") + point.level(),
                    raw(point.value()),
                    film ? fixed(point.target(), 3) : luminance(point.target()),
                    ReportFormat.signed(point.value() - point.target(), film ? 3 : 2),
                    luminance(point.luminance()),
                    step == null ? "" : ReportFormat.signed(100 * step.deviation(), 1) + "%");
        }
        page.append("</table>\n");
    }

    private void head(String... names) {
        page.append("<thead><tr>");
        List.of(names).forEach(name -> page.append("<th scope=\"col\">" + name + "</th>"));
        page.append("</tr></thead>\n");
    }

    private void row(boolean outside, String... cells) {
        page.append(outside ? "<tr class=\"outside\">" : "<tr>");
        List.of(cells).forEach(cell -> page.append("<td>" + ReportFormat.html(cell) + "</td>"));
        page.append("</tr>\n");
    }

    private void element(String opening, String text) {
        page.append("<" + opening + ">" + ReportFormat.html(text) + "</" + opening.split(" ", 2)[0] + ">\n");
    }

    /** With every digit that was typed. */
    private static String raw(double reading) {
        BigDecimal exact = BigDecimal.valueOf(reading).stripTrailingZeros();
        return fixed(reading, Math.max(2, Math.min(9, exact.scale())));
    }

    private static String capital(String word) {
        return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    }

    private static String style() throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
