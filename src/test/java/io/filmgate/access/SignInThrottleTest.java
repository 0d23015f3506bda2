package io.filmgate.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SignInThrottleTest {
    private static final SignInThrottle.Turn AT_ONCE = new SignInThrottle.Turn(true, Duration.ZERO);

    private long nanos;
    private final SignInThrottle throttle = new SignInThrottle(new TimeSource() {
        @Override
        public Instant now() {
            return Instant.EPOCH;
        }

        @Override
        public long nanoTime() {
            return nanos;
        }
    });

    @Test
    void aGuesserGetsFewTriesAnHourAndLocksNobodyElseOut() {
        int granted = 0;
        for (int second = 0; second < 3600; second++) {
            granted += throttle.ask("A", "ana").granted() ? 1 : 0;
            nanos += 1_000_000_000;
        }
        assertThat(granted).isBetween(SignInThrottle.FREE_GUESSES, 22);
        assertThat(throttle.ask("A", "ben")).isEqualTo(AT_ONCE);
        assertThat(throttle.ask("B", "ana").granted()).isTrue();
        nanos += SignInThrottle.LONGEST_LOCK.toNanos();
        assertThat(throttle.ask("A", "ana").granted()).isTrue();
    }

    @Test
    void aFloodOfNamesIsPacedAndErasesNothing() {
        throttle.ask("A", "ben");
        throttle.succeeded("A", "ben");
        for (int guess = 0; guess < SignInThrottle.FREE_GUESSES; guess++) {
            assertThat(throttle.ask("A", "ana")).isEqualTo(AT_ONCE);
        }
        int granted = 0;
        for (int name = 0; name < 50_000; name++) {
            granted += throttle.ask("A", "user" + name).granted() ? 1 : 0;
        }
        assertThat(granted).isBetween(10, SignInThrottle.FREE_GUESSES_IN_ALL + 10);
        assertThat(throttle.ask("A", "ben")).isEqualTo(AT_ONCE);
        assertThat(throttle.ask("B", "cy")).isEqualTo(AT_ONCE);
        assertThat(throttle.ask("A", "ana")).isEqualTo(new SignInThrottle.Turn(false, Duration.ofSeconds(5)));
    }

    @Test
    void oneNameFromManyAddressesIsPacedExceptWhereItsUserWorks() {
        throttle.ask("desk", "ana");
        throttle.succeeded("desk", "ana");
        int granted = 0;
        for (int address = 0; address < 1000; address++) {
            granted += throttle.ask("10.0.0." + address, "ana").granted() ? 1 : 0;
        }
        assertThat(granted).isLessThanOrEqualTo(SignInThrottle.FREE_GUESSES_IN_ALL + 10);
        assertThat(throttle.ask("desk", "ana")).isEqualTo(AT_ONCE);
    }

    @Test
    void rightPasswordsSlowNobody() {
        for (int user = 0; user < 100; user++) {
            assertThat(throttle.ask("A", "user" + user % 30)).isEqualTo(AT_ONCE);
            throttle.succeeded("A", "user" + user % 30);
        }
    }
}
