package io.filmgate.calibration.report;

import static io.filmgate.calibration.report.ReportFormat.luminance;
import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.report.Report.Figures;
import io.filmgate.calibration.report.Report.Judgement;
import io.filmgate.calibration.report.Report.Light;
import io.filmgate.calibration.report.Report.Point;
import io.filmgate.calibration.report.Report.Predicted;
import io.filmgate.calibration.report.Report.Step;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A report as one HTML page that needs no other file and runs no script. The template escapes every value. */
public final class ReportPage {
    private static final int MOST_ROWS = 4096;
    private static final int MOST_HISTORY = 12;
    private static final DefaultMustacheFactory TEMPLATES =
            new DefaultMustacheFactory("io/filmgate/calibration/report");
    private static final Mustache TEMPLATE = TEMPLATES.compile("report.mustache");

    /** Kept pages hold this mark, so it never changes. */
    private static final String STANDING = "<!-- standing -->";

    private final Report report;
    private final Judgement measured;

    public ReportPage(Report report) {
        this.report = report;
        this.measured = report.measured();
    }

    public String html() throws IOException {
        String kind = report.kind().equals(CurveService.VERIFY) ? "Verification" : capital(report.kind()) + " report";
        ReportCharts plots = new ReportCharts(report);
        Predicted predicted = report.predictedAfterCorrection();
        Map<String, Object> page = new HashMap<>();
        page.put("title", kind + ": " + report.device());
        page.put("received", received());
        page.put("status", report.status());
        page.put("verdict", verdict());
        page.put("predicted", predicted == null ? false : Map.of("worst", ReportFormat.worst(predicted.worst())));
        page.put("hasWarnings", !report.warnings().isEmpty());
        page.put("warnings", report.warnings());
        page.put("facts", List.of(facts("Figures", figures()), facts("Measurement", circumstances())));
        page.put("charts", List.of(plots.response().model(), plots.contrast().model()));
        page.put("drift", plots.drift().model());
        page.put("history", history());
        page.put("readings", readings());
        page.put("sha256", report.sha256());
        return TEMPLATE.execute(new StringWriter(), page).toString();
    }

    /** A kept page, with its sign-off and whether it still holds. */
    static String withStanding(String page, KeptReport kept, boolean superseded) {
        KeptReport.SignOff signed = kept.signOff();
        Map<String, Object> standing = new HashMap<>();
        standing.put("id", kept.id());
        standing.put("calibration", kept.calibration());
        standing.put("superseded", superseded);
        if (signed != null) {
            standing.put("signOff", Map.of("by", signed.by(), "at", signed.at().replace('T', ' ')));
            standing.put("comment", signed.comment());
        }
        return page.replace(
                STANDING,
                TEMPLATES
                        .compile("standing.mustache")
                        .execute(new StringWriter(), standing)
                        .toString());
    }

    private String received() {
        return ReportCharts.day(report.history().get(report.history().size() - 1));
    }

    private Map<String, Object> verdict() {
        boolean uncorrected = report.kind().equals(CurveService.PRINTER);
        String word = report.superseded() ? "superseded" : report.verdict();
        String then = report.superseded() ? "The result at the time: " + report.verdict() + ". " : "";
        return Map.of(
                "heading",
                uncorrected ? "Verdict, as measured without correction" : "Verdict, as measured",
                "style",
                word,
                "word",
                word.toUpperCase(Locale.ROOT),
                "detail",
                then + ReportFormat.worst(measured) + ". Tolerance: " + ReportFormat.rule(measured) + ".");
    }

    private Map<String, String> figures() {
        Figures figures = report.figures();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Lmin, Lmax", luminance(figures.minLuminance()) + ", " + luminance(figures.maxLuminance()) + " cd/m²");
        facts.put(
                "Luminance ratio",
                figures.luminanceRatio() == null ? "none: black is 0" : fixed(figures.luminanceRatio(), 1));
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
        facts.put("Received", received());
        ReadingsSource source = report.source();
        facts.put("Levels from", source.levels());
        facts.put("Readings from", source.readings());
        facts.put("Unit", source.unit());
        Light light = report.light();
        if (light.illumination() != null) {
            facts.put("Illumination", brief(light.illumination()) + " cd/m²" + from(source.illumination()));
        }
        facts.put(
                "Ambient light",
                light.ambientInReadings()
                        ? "included in the readings, so not added"
                        : light.ambientAdded()
                                ? brief(light.ambient()) + " cd/m², added" + from(source.ambient())
                                : "none given, so not added");
        if (!source.unused().isEmpty()) {
            facts.put("Not used", String.join(", ", source.unused()));
        }
        return facts;
    }

    private static String from(String origin) {
        return origin.isEmpty() ? "" : " (from " + origin + ")";
    }

    private static Map<String, Object> facts(String title, Map<String, String> facts) {
        return Map.of(
                "heading",
                title,
                "rows",
                facts.entrySet().stream()
                        .map(fact -> Map.of("name", fact.getKey(), "text", fact.getValue()))
                        .toList());
    }

    private Map<String, Object> history() {
        boolean film = report.ofFilm();
        List<Map<String, Object>> rows = new ArrayList<>();
        List<MeasurementHistory.Entry> history = report.history();
        for (int at = history.size() - 1; at >= Math.max(0, history.size() - MOST_HISTORY); at--) {
            MeasurementHistory.Entry entry = history.get(at);
            double black = entry.curve().get(0);
            double white = entry.curve().get(entry.curve().size() - 1);
            rows.add(row(
                    false,
                    ReportCharts.day(entry),
                    film ? fixed(black, 2) : luminance(black),
                    film ? fixed(white, 2) : luminance(white),
                    ReportFormat.deviation(measured, entry.worstDeviation()),
                    entry.verdict()));
        }
        return Map.of(
                "id",
                "history",
                "head",
                List.of("Received", film ? "Dmax" : "Lmin", film ? "Dmin" : "Lmax", "Worst", "Verdict"),
                "rows",
                rows);
    }

    private Map<String, Object> readings() {
        boolean film = report.ofFilm();
        Map<Integer, Step> steps = report.steps().stream().collect(Collectors.toMap(Step::toLevel, step -> step));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Point point : report.readings()
                .subList(0, Math.min(MOST_ROWS, report.readings().size()))) {
            Step step = steps.get(point.level());
            double deviation = film ? point.value() - point.target() : step == null ? 0 : step.deviation();
            boolean outside = Math.abs(deviation) > measured.tolerance() + 1e-9;
            rows.add(row(
                    outside,
                    (outside ? "*" : "") + point.level(),
                    raw(point.value()),
                    film ? fixed(point.target(), 3) : luminance(point.target()),
                    ReportFormat.signed(point.value() - point.target(), film ? 3 : 2),
                    luminance(point.luminance()),
                    step == null ? "" : ReportFormat.signed(100 * step.deviation(), 1) + "%"));
        }
        String unit = film ? "density" : "cd/m²";
        return Map.of(
                "id",
                "readings",
                "head",
                List.of(
                        "Level",
                        "Reading, " + unit,
                        "Target, " + unit,
                        "Off by",
                        "With ambient, cd/m²",
                        "Contrast against GSDF"),
                "rows",
                rows,
                "contrastRows",
                steps.size() + 1,
                "allRows",
                report.readings().size(),
                "cut",
                report.readings().size() > MOST_ROWS);
    }

    private static Map<String, Object> row(boolean outside, String... cells) {
        return Map.of("outside", outside, "cells", List.of(cells));
    }

    /** With every digit that was typed. */
    private static String raw(double reading) {
        BigDecimal exact = BigDecimal.valueOf(reading).stripTrailingZeros();
        return fixed(reading, Math.max(2, Math.min(9, exact.scale())));
    }

    private static String capital(String word) {
        return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    }
}
