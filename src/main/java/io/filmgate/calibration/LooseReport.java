package io.filmgate.calibration;

import io.filmgate.config.Settings;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A report on a file, made without a home.
 *
 * @param summary the verdict in a sentence
 */
public record LooseReport(Path page, String kind, boolean passed, String summary, List<String> warnings) {
    /** {@code kind} is one of {@link CurveDesk#FOLDERS}, or "" to tell from the file. */
    public static LooseReport write(Path file, String kind, Settings settings, Path folder) throws IOException {
        String chosen = kind.isEmpty() ? kindOf(file) : kind;
        Readings readings = Readings.read(file, Shelf.name(file), CurveDesk.typeOf(chosen));
        if (kind.isEmpty() && WedgePlan.kindOf(readings).equals(WedgePlan.VERIFICATION)) {
            chosen = CurveDesk.VERIFY;
        }
        if (chosen.equals(CurveDesk.VERIFY)) {
            new Plausibility(readings).checkWedge();
        }
        Publication publication = new Publication(chosen, readings, settings, Standing.saying(""), List.of());
        Path namesake = folder.resolve(Shelf.name(file));
        if (publication.writes(Shelf.name(file)) && Files.exists(namesake) && Files.isSameFile(file, namesake)) {
            throw new BadInputException("bad-option", file + ": the report would replace it; choose another folder");
        }
        Report report = publication.report;
        return new LooseReport(
                publication.writeTo(folder),
                chosen,
                report.verdict().equals("pass"),
                Wording.worst(report.measured()) + "; " + Wording.rule(report.measured()),
                report.warnings());
    }

    /** Densities come with an illumination, and fall as the level rises. */
    private static String kindOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            CurveFile curve = CurveFile.read(in, Shelf.name(file));
            List<CurveFile.Row> rows = curve.usableRows(new ArrayList<>());
            boolean falls = rows.get(0).value() > rows.get(rows.size() - 1).value();
            return falls
                            || curve.value(CurveFile.Keyword.LUM) > 0
                                    && rows.stream().allMatch(row -> row.value() < 6)
                    ? CurveDesk.PRINTER
                    : "monitor";
        }
    }
}
