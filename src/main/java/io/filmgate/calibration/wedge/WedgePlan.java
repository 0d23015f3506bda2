package io.filmgate.calibration.wedge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.qc.Device;
import io.filmgate.curve.internal.CurveFile;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/**
 * A wedge that is to be printed and measured. It is kept, so that its conditions survive whatever a spreadsheet does to
 * the comments of its readings file.
 *
 * @param id starts with C, or with V if it verifies
 * @param calibration the one in force when a verification wedge was planned, else ""
 * @param filmSize a Film Size ID, or ""
 * @param levels one a step, from 0 (black) to {@code maxLevel}
 */
public record WedgePlan(
        int format,
        String id,
        String printer,
        String calibration,
        String filmSize,
        PrintConditions conditions,
        int maxLevel,
        List<Integer> levels) {
    public static final String ID = "wedge";
    static final String KIND = "kind";
    public static final String PRINTER = "printer";
    public static final String CALIBRATION = "calibration";
    public static final String VERIFICATION = "verification";

    public boolean verifies() {
        return !calibration.isEmpty();
    }

    /** {@code calibration} or {@code verification}. */
    public String kind() {
        return verifies() ? VERIFICATION : CALIBRATION;
    }

    /** Where its readings go, from the home. */
    public String dropFolder() {
        return "inbox/curves/" + (verifies() ? CurveService.VERIFY : CurveService.PRINTER);
    }

    /** The name under which its readings are dropped. */
    public String readingsName() {
        return new Device(CurveService.PRINTER, printer).fileName() + ".lut";
    }

    /** A characteristics file that lacks only the densities. */
    public String readingsText() {
        StringBuilder text = new StringBuilder(
                        "# Type each step's optical density after its level, and drop this file into ")
                .append(dropFolder())
                .append("\n");
        note(text, "format", Integer.toString(format));
        note(text, ID, id);
        note(text, KIND, kind());
        note(text, PRINTER, printer);
        if (!filmSize.isEmpty()) {
            note(text, "film size", filmSize);
        }
        conditions.described().forEach((name, value) -> note(text, name, value));
        List.of("measured", "by", "instrument").forEach(name -> note(text, name, ""));
        text.append("max " + maxLevel + "\nlum " + conditions.illumination() + "\namb " + conditions.ambient() + "\n");
        levels.forEach(level -> text.append(level).append(" \n"));
        return text.toString();
    }

    /** The SOP Instance UID of a wedge's image, by which a queued job is known to be that wedge. */
    public static String imageUid(String id) {
        return "2.25."
                + new BigInteger(
                        UUID.nameUUIDFromBytes(("filmgate wedge " + id).getBytes(UTF_8))
                                .toString()
                                .replace("-", ""),
                        16);
    }

    /** What kind of wedge readings say they are from, or "". The id tells even when the other comments are lost. */
    public static String kindOf(CurveFile readings) {
        String id = readings.note(ID).toUpperCase(Locale.ROOT);
        String kind = readings.note(KIND).toLowerCase(Locale.ROOT);
        if (id.matches("V\\d{8}-\\w+") || kind.startsWith("verif")) {
            return VERIFICATION;
        }
        return id.matches("C\\d{8}-\\w+") || kind.equals(CALIBRATION) && !id.isEmpty() ? CALIBRATION : "";
    }

    private static void note(StringBuilder text, String name, String value) {
        text.append("# ").append(name).append(": ").append(value).append('\n');
    }
}
