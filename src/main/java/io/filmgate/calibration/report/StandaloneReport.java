package io.filmgate.calibration.report;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.export.CurveExportSet;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.config.Settings;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A report on a file, made without a home.
 *
 * @param summary the verdict in a sentence
 */
public record StandaloneReport(Path page, String kind, String verdict, String summary, List<String> warnings) {
    /** {@code kind} is one of {@link CurveService#FOLDERS}, or "" to tell from the file. */
    public static StandaloneReport write(Path file, String kind, Settings settings, Path folder) throws IOException {
        String chosen = kind.isEmpty() ? kindOf(file) : kind;
        Readings readings = Readings.read(file, FileOperations.name(file), CurveService.typeOf(chosen));
        if (kind.isEmpty() && WedgePlan.kindOf(readings.file).equals(WedgePlan.VERIFICATION)) {
            chosen = CurveService.VERIFY;
        }
        if (chosen.equals(CurveService.VERIFY)) {
            new ReadingsValidator(readings).checkWedge();
        }
        ReadingsAddress address = new ReadingsAddress(Readings.stem(readings.file.name()), Optional.empty(), List.of());
        CurveUpdate update = new CurveUpdate(
                chosen, readings, address, Files.getLastModifiedTime(file).toInstant(), false);
        CurveExportSet outputs =
                new CurveExportSet(update, settings, ReportContext.saying(""), List.of(), Instant.now());
        Path namesake = folder.resolve(FileOperations.name(file));
        if (outputs.writes(FileOperations.name(file)) && Files.exists(namesake) && Files.isSameFile(file, namesake)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, file + ": the report would replace it", "choose another folder");
        }
        Report report = outputs.report;
        return new StandaloneReport(
                outputs.writeTo(folder),
                chosen,
                report.verdict(),
                ReportFormat.worst(report.measured()) + "; " + ReportFormat.rule(report.measured()),
                report.warnings());
    }

    /** Densities come with an illumination, and fall as the level rises. */
    private static String kindOf(Path file) throws IOException {
        CurveFile curve = ReadingsText.parse(file, FileOperations.name(file), CurveFile.Quantity.ANY);
        List<CurveFile.Row> rows = curve.usableRows(new ArrayList<>());
        boolean falls = rows.get(0).value() > rows.get(rows.size() - 1).value();
        return falls || curve.value(CurveFile.Keyword.LUM) > 0 && rows.stream().allMatch(row -> row.value() < 6)
                ? CurveService.PRINTER
                : "monitor";
    }
}
