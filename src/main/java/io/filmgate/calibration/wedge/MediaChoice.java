package io.filmgate.calibration.wedge;

import io.filmgate.config.PrinterProfile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Locale;

/** Checks the film size and medium that someone typed for a wedge or a test pattern. */
public final class MediaChoice {
    private MediaChoice() {}

    /** The printer's default if none was typed, or "" if it has none. */
    public static String filmSize(PrinterProfile printer, String typed) throws BadInputException {
        return allowed(
                printer,
                "FilmSizeID",
                typed.isBlank() ? printer.section().word("DefaultFilmSize").orElse("") : typed);
    }

    /** The value as DICOM writes it, if the printer's list under {@code key} allows it. */
    public static String allowed(PrinterProfile printer, String key, String typed) throws BadInputException {
        String value = typed.strip().toUpperCase(Locale.ROOT);
        List<String> allowed = printer.allowed(key);
        if (!value.matches("[A-Z0-9_ ]{0,16}")) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    TextFile.quote(value) + " cannot be a " + key + ", which has up to 16 letters and digits");
        }
        if (!value.isEmpty() && !allowed.isEmpty() && allowed.stream().noneMatch(value::equalsIgnoreCase)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    printer.name() + " has no " + key + " " + value,
                    "it allows " + String.join(", ", allowed));
        }
        return value;
    }
}
