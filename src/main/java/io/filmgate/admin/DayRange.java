package io.filmgate.admin;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;

/** The days from one to another, both included, in a time zone. */
public record DayRange(LocalDate first, LocalDate last, ZoneId zone) {
    public static final DayRange ALL = new DayRange(LocalDate.MIN, LocalDate.MAX, ZoneId.systemDefault());

    /** In the gateway's time zone. Each end is a day such as 2026-12-25, a month such as 2026-12, or empty for no limit. */
    public static DayRange parse(String from, String to) throws BadInputException {
        return parse(from, to, "");
    }

    /** The same in the first of {@code zones} that is known. They are joined by commas, since a browser may know newer names than Java. */
    public static DayRange parse(String from, String to, String zones) throws BadInputException {
        DayRange range = new DayRange(
                from.isEmpty() ? LocalDate.MIN : day(from, false),
                to.isEmpty() ? LocalDate.MAX : day(to, true),
                zone(zones));
        if (range.first.isAfter(range.last)) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "the first day, " + from + ", is after the last, " + to);
        }
        return range;
    }

    public boolean contains(Instant time) {
        LocalDate day = dayOf(time);
        return !day.isBefore(first) && !day.isAfter(last);
    }

    LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    boolean isAll() {
        return first.equals(LocalDate.MIN) && last.equals(LocalDate.MAX);
    }

    DayRange allDays() {
        return new DayRange(LocalDate.MIN, LocalDate.MAX, zone);
    }

    private static ZoneId zone(String zones) throws BadInputException {
        for (String name : zones.split(",", -1)) {
            try {
                return zones.isEmpty() ? ZoneId.systemDefault() : ZoneId.of(name.strip());
            } catch (DateTimeException unknown) {
                // The next may be known.
            }
        }
        throw new BadInputException(
                ProblemCode.BAD_REQUEST,
                "write a time zone as Europe/Vienna or UTC-05:00, not " + TextFile.quote(zones));
    }

    private static LocalDate day(String text, boolean end) throws BadInputException {
        try {
            if (text.length() > "2026-12".length()) {
                return LocalDate.parse(text);
            }
            return end
                    ? YearMonth.parse(text).atEndOfMonth()
                    : YearMonth.parse(text).atDay(1);
        } catch (DateTimeException wrong) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    "write a date as 2026-12-25 or a month as 2026-12, not " + TextFile.quote(text));
        }
    }
}
