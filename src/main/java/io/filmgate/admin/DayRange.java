package io.filmgate.admin;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;

/** The days from one to another, both included, in the gateway's time zone. */
public record DayRange(LocalDate first, LocalDate last) {
    public static final DayRange ALL = new DayRange(LocalDate.MIN, LocalDate.MAX);

    /** Each end is a day such as 2026-12-25, a month such as 2026-12, or empty for no limit. */
    public static DayRange parse(String from, String to) throws BadInputException {
        DayRange range = new DayRange(
                from.isEmpty() ? LocalDate.MIN : day(from, false), to.isEmpty() ? LocalDate.MAX : day(to, true));
        if (range.first.isAfter(range.last)) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST, "the first day, " + from + ", is after the last, " + to);
        }
        return range;
    }

    /** For a time as records give it. One that is damaged counts as long ago. */
    static LocalDate dayOf(String time) {
        try {
            return LocalDate.ofInstant(Instant.parse(time), ZoneId.systemDefault());
        } catch (DateTimeException damaged) {
            return LocalDate.EPOCH;
        }
    }

    boolean contains(long epochDay) {
        return epochDay >= first.toEpochDay() && epochDay <= last.toEpochDay();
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
