package io.filmgate.calibration.readings;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.config.Home;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Readings that are still being typed, as they were understood, with the row that looks wrong. Checking them changes
 * nothing.
 *
 * @param ambient null if the text does not give it; so is {@code illumination}
 * @param readAgain the levels that a calibration would ask to have measured once more
 */
public record DraftReadings(
        int maxLevel,
        @Nullable Double ambient,
        @Nullable Double illumination,
        Map<String, String> notes,
        List<Reading> rows,
        List<Doubt> doubts,
        List<Integer> readAgain) {
    public record Reading(int level, double value) {}

    public record Doubt(int level, String message) {}

    public static DraftReadings check(Home home, String folder, byte[] content, String name) throws IOException {
        CurveFile file = ReadingsText.of(content, name, ReadingsText.quantityOf(CurveService.typeOf(folder)))
                .file();
        List<Row> rows = file.rows().size() < 2 ? file.rows() : file.usableRows(new ArrayList<>());
        ReadingsAddress address = ReadingsAddress.of(home, folder, file);
        KnownResponse known = address.printer().isEmpty()
                ? null
                : KnownResponse.of(home, address.printer().get(), folder, file);
        DoubtfulRow check = new DoubtfulRow(file, rows, CurveService.typeOf(folder), home.settings(), known);
        return new DraftReadings(
                file.maxDdl(),
                setting(file, Keyword.AMB),
                setting(file, Keyword.LUM),
                Stream.of("measured", "by", "instrument", "ambient", WedgePlan.ID)
                        .collect(Collectors.toMap(key -> key, file::note)),
                rows.stream().map(row -> new Reading(row.ddl(), row.value())).toList(),
                check.find().stream()
                        .map(doubt -> new Doubt(doubt.row().ddl(), doubt.cause()))
                        .toList(),
                folder.equals(CurveService.PRINTER) && rows.size() >= ReadingsValidator.FEWEST_READINGS
                        ? check.toReadAgain().stream()
                                .map(doubt -> doubt.row().ddl())
                                .toList()
                        : List.of());
    }

    private static @Nullable Double setting(CurveFile file, Keyword keyword) {
        return file.states(keyword) ? file.value(keyword) : null;
    }
}
