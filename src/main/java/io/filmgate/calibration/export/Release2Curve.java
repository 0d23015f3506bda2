package io.filmgate.calibration.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Setting;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Decimals;
import java.io.IOException;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;

/** Release 2 took two columns from a sheet and dropped the rest. A curve that it kept must give the same report. */
final class Release2Curve {
    private Release2Curve() {}

    /** What release 2 read, as a plain file that warns of the difference. Empty if there is none. */
    static Optional<byte[]> pinned(byte[] bytes, String name, DeviceType type) throws IOException {
        CurveFile earlier;
        try {
            earlier = ReadingsText.parseAsRelease2(bytes, name);
        } catch (BadInputException neverRead) {
            return Optional.empty();
        }
        String difference;
        try {
            CurveFile now =
                    ReadingsText.of(bytes, name, ReadingsText.quantityOf(type)).file();
            if (meaning(now).equals(meaning(earlier))) {
                return Optional.empty();
            }
            difference = "gives other readings, units or light";
        } catch (BadInputException refused) {
            difference = "is refused (" + refused.problem().cause() + ")";
        }
        StringBuilder text =
                new StringBuilder("# " + ReadingsText.READ_EARLIER + ": this report may be wrong. It shows what"
                        + " an earlier release took from the sheet. Send the readings again, or " + name
                        + ".old from data/curves:"
                        + " read whole, the sheet " + difference + "\n");
        new TreeMap<>(earlier.notes()).forEach((key, note) -> text.append("# " + key + ": " + note + "\n"));
        return Optional.of((text + numbers(earlier)).getBytes(UTF_8));
    }

    private static String meaning(CurveFile file) {
        return file.note("ambient") + "\n" + file.note(WedgePlan.ID) + "\n" + numbers(file);
    }

    private static String numbers(CurveFile file) {
        StringBuilder text = new StringBuilder();
        file.settings().stream()
                .sorted(Comparator.comparing(Setting::keyword))
                .forEach(setting -> text.append(setting.keyword().name().toLowerCase(Locale.ROOT) + " "
                        + Decimals.plain(setting.value()) + "\n"));
        file.rows().forEach(row -> text.append(row.ddl() + " " + Decimals.plain(row.value()) + "\n"));
        return text.toString();
    }
}
