package io.filmgate.calibration.qc;

import static io.filmgate.text.CNumberFormat.brief;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * A routine test as someone typed it.
 *
 * @param day empty for today
 */
public record TypedCheck(String test, String day, List<String> readings, boolean newLevels, String note, String by) {
    private static final LocalDate EARLIEST = LocalDate.of(2000, 1, 1);
    private static final double MOST_DENSITY = 5;
    private static final double MOST_LUMINANCE = 10_000;

    /** Refuses what cannot be so, and names the reading. */
    QcEntry toEntry(Home home, Device device) throws BadInputException {
        List<String> places = places(device);
        if (readings.size() != places.size()) {
            throw implausible(
                    "this test takes " + places.size() + " readings, not " + readings.size(),
                    "give them in this order: " + String.join(", ", places));
        }
        List<Double> values = new ArrayList<>();
        for (int at = 0; at < places.size(); at++) {
            values.add(number(places.get(at), readings.get(at).strip(), device.hasFilm()));
            if (isConstancy() && at > 0 && values.get(at) <= values.get(at - 1)) {
                throw implausible(
                        places.get(at) + ", " + brief(values.get(at)) + ", is no darker than the patch before it, "
                                + brief(values.get(at - 1)),
                        "measure the patches from the clear one to the black one");
            }
        }
        if (newLevels && (!isConstancy() || note.isBlank())) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "new operating levels need a constancy film, and a note that says why");
        }
        Instant now = home.clock().now().truncatedTo(ChronoUnit.SECONDS);
        return new QcEntry(
                UUID.randomUUID().toString().substring(0, 13),
                test,
                day(LocalDate.ofInstant(now, ZoneId.systemDefault())).toString(),
                now.toString(),
                by,
                values,
                limits(home.settings(), device),
                newLevels,
                note,
                null);
    }

    private boolean isConstancy() {
        return test.equals(QcEntry.CONSTANCY);
    }

    private List<String> places(Device device) throws BadInputException {
        List<String> places = device.places().get(test);
        if (places == null) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "a " + device.type() + " has no test " + TextFile.quote(test));
        }
        return places;
    }

    private Map<String, Double> limits(Settings settings, Device device) {
        Map<String, Double> limits = new TreeMap<>();
        if (isConstancy()) {
            for (ConstancyFigure figure : ConstancyFigure.values()) {
                limits.put(figure.word, settings.number(figure.limit));
            }
            limits.put(ControlChart.DRIFT, settings.number(Setting.QC_DRIFT));
        } else {
            Setting limit = device.hasFilm() ? Setting.QC_FILM_UNIFORMITY : Setting.QC_MONITOR_UNIFORMITY;
            limits.put(Uniformity.FIGURE, settings.number(limit));
        }
        return limits;
    }

    private LocalDate day(LocalDate today) throws BadInputException {
        try {
            LocalDate measured = day.isEmpty() ? today : LocalDate.parse(day);
            if (measured.isAfter(today) || measured.isBefore(EARLIEST)) {
                throw new BadInputException(
                        ProblemCode.BAD_REQUEST, "the day " + day + " is not from " + EARLIEST + " to today, " + today);
            }
            return measured;
        } catch (DateTimeParseException malformed) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "write the day as " + today + ", not as " + TextFile.quote(day));
        }
    }

    /** A comma is a decimal one, unless it could also mark a luminance's thousands. */
    private static double number(String place, String typed, boolean density) throws BadInputException {
        if (!typed.matches("\\d{1,9}[.,]?\\d{0,9}|[.,]\\d{1,9}")) {
            throw implausible(place + ": " + TextFile.quote(typed) + " is not a number", "");
        }
        if (!density && typed.matches("[1-9],\\d{3}")) {
            throw implausible(
                    place + ": " + typed + " can be read in two ways",
                    "write " + typed.replace(",", "") + " or " + typed.replace(',', '.'));
        }
        double value = Double.parseDouble(typed.replace(',', '.'));
        double most = density ? MOST_DENSITY : MOST_LUMINANCE;
        if (value <= 0 || value > most) {
            throw implausible(
                    place + ": " + typed + " cannot be a " + (density ? "density" : "luminance in cd/m²")
                            + ", which is above 0 and at most " + brief(most),
                    "");
        }
        return value;
    }

    private static BadInputException implausible(String cause, String remedy) {
        return new BadInputException(ProblemCode.IMPLAUSIBLE_READINGS, cause, remedy);
    }
}
