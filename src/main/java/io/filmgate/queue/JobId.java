package io.filmgate.queue;

import io.filmgate.support.TimeSource;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** IDs such as {@code 20261224-093015-204117-9f3c}: UTC to the microsecond, so that they sort by arrival. */
public final class JobId {
    public static final int LENGTH = 27;
    public static final Pattern FORM = Pattern.compile("\\d{8}-\\d{6}-\\d{6}-[0-9a-f]{4}");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSSSSS-", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Gives IDs in rising order. */
    public static final class Generator {
        private final TimeSource clock;
        private Instant last = Instant.EPOCH;

        public Generator(TimeSource clock) {
            this.clock = clock;
        }

        /** Later IDs will sort after this one, even if the clock has been set back since. */
        public synchronized void follow(String id) {
            try {
                Instant time = TIME.parse(id.substring(0, LENGTH - 4), Instant::from);
                last = time.isAfter(last) ? time : last;
            } catch (DateTimeParseException notOurs) {
                // A folder that somebody made has no place in the order.
            }
        }

        public synchronized String next() {
            Instant now = clock.now().truncatedTo(ChronoUnit.MICROS);
            last = now.isAfter(last) ? now : last.plusNanos(1000);
            return TIME.format(last)
                    + Integer.toHexString(ThreadLocalRandom.current().nextInt(0x1000, 0x10000));
        }
    }

    private JobId() {}

    /** Whether the job came before that time. */
    public static boolean isBefore(String id, Instant time) {
        return id.compareTo(TIME.format(time)) < 0;
    }

    /** Anything else must never reach a path. */
    public static boolean isValid(String text) {
        return FORM.matcher(text).matches();
    }
}
