package io.filmgate.access;

import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Slows the guessing of passwords. One name from one address is refused for longer and longer. An address that tries many
 * names, or a name that is tried from many addresses, is only paced, since honest users share both. Neither paces a user
 * at an address from which they have signed in before.
 */
public final class SignInThrottle {
    static final int FREE_GUESSES = 5;
    static final int FREE_GUESSES_IN_ALL = 20;
    static final Duration LONGEST_LOCK = Duration.ofMinutes(5);

    private static final long PACE = Duration.ofSeconds(1).toNanos();
    private static final long LONGEST_WAIT = Duration.ofSeconds(10).toNanos();
    private static final long FORGOTTEN_AFTER = Duration.ofHours(1).toNanos();
    private static final int MOST_REMEMBERED = 10_000;

    /** If it is granted, the attempt may be made after the wait. Otherwise the caller may ask again then. */
    public record Turn(boolean granted, Duration after) {}

    private static final class Failures {
        int count;
        long lastAt;
        long freeAt;
    }

    private final TimeSource clock;
    private final Map<List<String>, Failures> failures = bounded();
    private final Map<List<String>, Boolean> familiar = bounded();

    public SignInThrottle(TimeSource clock) {
        this.clock = clock;
    }

    /** The attempt counts as wrong until {@link #succeeded}, so that guesses made side by side gain nothing. */
    public synchronized Turn ask(String address, String name) {
        long now = clock.nanoTime();
        List<String> key = List.of("pair", address, name);
        Failures known = failures.get(key);
        if (known != null && known.freeAt - now > 0) {
            return new Turn(false, Duration.ofNanos(known.freeAt - now));
        }
        // A refused caller adds no entry, or a flood of names would push out the records of earlier guesses.
        long queue = of(List.of("address", address), now).freeAt - now;
        if (queue > LONGEST_WAIT && !familiar.containsKey(key)) {
            return new Turn(false, Duration.ofNanos(queue - LONGEST_WAIT));
        }
        Turn turn = familiar.containsKey(key) ? new Turn(true, Duration.ZERO) : pace(now, shared(address, name, now));
        if (turn.granted()) {
            Failures pair = of(key, now);
            pair.lastAt = now;
            if (++pair.count >= FREE_GUESSES) {
                long seconds = 5L << Math.min(pair.count - FREE_GUESSES, 10);
                pair.freeAt = now + Math.min(Duration.ofSeconds(seconds).toNanos(), LONGEST_LOCK.toNanos());
            }
        }
        return turn;
    }

    /** For a wrong token or link, which has no name. */
    public synchronized Turn ask(String address) {
        long now = clock.nanoTime();
        return pace(now, List.of(of(List.of("nameless", address), now)));
    }

    public synchronized void succeeded(String address, String name) {
        List<String> key = List.of("pair", address, name);
        failures.remove(key);
        if (familiar.put(key, true) == null) {
            shared(address, name, clock.nanoTime()).forEach(each -> each.count = Math.max(0, each.count - 1));
        }
    }

    private List<Failures> shared(String address, String name, long now) {
        return List.of(of(List.of("address", address), now), of(List.of("name", name), now));
    }

    private static Turn pace(long now, List<Failures> shared) {
        long wait = Math.max(
                0, shared.stream().mapToLong(each -> each.freeAt - now).max().orElse(0));
        if (wait > LONGEST_WAIT) {
            return new Turn(false, Duration.ofNanos(wait - LONGEST_WAIT));
        }
        for (Failures each : shared) {
            each.lastAt = now;
            if (++each.count >= FREE_GUESSES_IN_ALL) {
                each.freeAt = now + wait + PACE;
            }
        }
        return new Turn(true, Duration.ofNanos(wait));
    }

    private Failures of(List<String> key, long now) {
        Failures known = failures.get(key);
        if (known == null || now - known.lastAt > FORGOTTEN_AFTER) {
            known = new Failures();
            known.lastAt = now;
            known.freeAt = now;
            failures.put(key, known);
        }
        return known;
    }

    private static <V> Map<List<String>, V> bounded() {
        return new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<List<String>, V> eldest) {
                return size() > MOST_REMEMBERED;
            }
        };
    }
}
