package io.filmgate.calibration.wedge;

import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.curve.Gsdf;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.support.AtomicFiles;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Plans a printer's wedges, and writes the files for their readings. */
public record WedgePlanner(Home home, PrinterProfile printer) {
    public static final int STEPS = 33;
    public static final int VERIFICATION_STEPS = 18;

    private static final int MOST_STEPS = 256;
    private static final List<String> CONDITIONS =
            List.of("medium", "min-density", "max-density", "configuration", "illumination", "ambient");

    /**
     * Changes nothing on disk. The options are as typed, and any may be absent: steps, film-size, medium, min-density,
     * max-density, configuration, illumination and ambient.
     */
    public WedgePlan plan(boolean verify, Map<String, String> options) throws IOException {
        if (!printer.problems().isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG, printer.problems().get(0));
        }
        Calibration verified = verify ? toVerify(options) : null;
        int max = verify || printer.has(Flag.TWELVE_BIT) ? 4095 : 255;
        int steps = number(
                options, "steps", ReadingsValidator.FEWEST_READINGS, MOST_STEPS, verify ? VERIFICATION_STEPS : STEPS);
        return new WedgePlan(
                CalibrationFiles.FORMAT,
                (verify ? "V" : "C")
                        + LocalDate.ofInstant(home.clock().now(), ZoneId.systemDefault())
                                .format(DateTimeFormatter.BASIC_ISO_DATE)
                        + "-"
                        + Integer.toHexString(ThreadLocalRandom.current().nextInt(1 << 20, 1 << 24))
                                .toUpperCase(Locale.ROOT),
                printer.name(),
                verified == null ? "" : verified.id(),
                MediaChoice.filmSize(printer, options.getOrDefault("film-size", "")),
                verified == null ? conditions(options) : verified.conditions(),
                max,
                IntStream.range(0, steps)
                        .mapToObj(step -> (int) Math.round(step * (double) max / (steps - 1)))
                        .toList());
    }

    /** Keeps the plan, and gives the readings file that it wrote under {@code outbox/wedges}. */
    public Path issue(WedgePlan plan) throws IOException {
        new WedgeStore(home, printer.name()).keep(plan);
        Path folder = Files.createDirectories(home.outbox().resolve("wedges").resolve(plan.id()));
        Path readings = folder.resolve(plan.readingsName());
        AtomicFiles.write(readings, plan.readingsText());
        return readings;
    }

    private Calibration toVerify(Map<String, String> options) throws IOException {
        for (String option : CONDITIONS) {
            if (options.containsKey(option)) {
                throw wrong(
                        "a verification wedge takes its " + option + " from the calibration", "leave that option out");
            }
        }
        return new CalibrationStore(home, printer.name())
                .soundInForce()
                .filter(calibration -> printer.has(Flag.CALIBRATE))
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NO_CALIBRATION,
                        printer.name() + " has no correction to verify: it needs Calibrate = true and the readings of"
                                + " a calibration wedge, whose report also judges the uncorrected printer"));
    }

    private PrintConditions conditions(Map<String, String> options) throws BadInputException {
        int most = (int) Gsdf.MAX_LUMINANCE;
        PrintConditions typed =
                PrintConditions.of(name -> options.getOrDefault(name.replace(' ', '-'), ""), printer, 1, 0);
        ViewingConditions usual =
                ViewingConditions.of(PrintAttributes.NONE, ViewingConditions.isReflective(typed.medium(), printer));
        PrintConditions conditions = typed.inLight(
                number(options, "illumination", 1, 2 * most, (int) usual.illumination()),
                number(options, "ambient", 0, most, (int) usual.ambient()));
        MediaChoice.allowed(printer, "MediumType", conditions.medium());
        if (!conditions.configuration().matches("[ -~]{0,1024}")) {
            throw wrong("configuration must be one line of at most 1024 ASCII characters", "");
        }
        boolean both =
                !conditions.minDensity().isEmpty() && !conditions.maxDensity().isEmpty();
        if (both && Integer.parseInt(conditions.minDensity()) >= Integer.parseInt(conditions.maxDensity())) {
            throw wrong("min-density must be below max-density", "");
        }
        return conditions;
    }

    private static int number(Map<String, String> options, String name, int least, int most, int byDefault)
            throws BadInputException {
        String typed = options.getOrDefault(name, Integer.toString(byDefault));
        double number = CNumberFormat.parse(typed.strip());
        if (number != Math.rint(number) || number < least || number > most) {
            throw wrong(
                    name + " must be a whole number from " + least + " to " + most + ", not " + TextFile.quote(typed),
                    "");
        }
        return (int) number;
    }

    private static BadInputException wrong(String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_OPTION, cause, remedy);
    }
}
