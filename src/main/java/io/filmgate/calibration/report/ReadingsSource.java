package io.filmgate.calibration.report;

import static io.filmgate.text.CNumberFormat.brief;

import io.filmgate.calibration.readings.Readings;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import java.util.List;

/**
 * What a report took from its file, in words.
 *
 * @param ambient where the ambient light was given, or ""; so is {@code illumination}
 * @param unused the columns and cells with numbers that played no part
 */
public record ReadingsSource(
        String levels, String readings, String unit, String ambient, String illumination, List<String> unused) {
    public static ReadingsSource of(Readings readings) {
        CurveFile file = readings.file;
        CurveFile.Source source = file.source();
        String unit = source.unit().isEmpty()
                ? (readings.isFilm() ? "optical density" : "cd/m²") + (file.isTyped() ? "" : " (none is stated)")
                : source.unit()
                        + (source.factor() == 1 ? "" : ", multiplied by " + brief(source.factor()) + " to give cd/m²");
        return new ReadingsSource(
                file.isTyped() ? "the console's form" : source.levels(),
                file.isTyped() ? "the console's form" : source.readings(),
                unit,
                origin(file, Keyword.AMB, CurveFile.AMBIENT_FROM),
                readings.isFilm() ? origin(file, Keyword.LUM, CurveFile.ILLUMINATION_FROM) : "",
                source.unused());
    }

    private static String origin(CurveFile file, Keyword keyword, String note) {
        if (!file.note(note).isEmpty() || file.isTyped()) {
            return file.note(note);
        }
        return file.settings().stream()
                .filter(setting -> setting.keyword() == keyword)
                .map(setting -> file.source().cells().getOrDefault(keyword, "line " + setting.line()))
                .findFirst()
                .orElse("");
    }
}
