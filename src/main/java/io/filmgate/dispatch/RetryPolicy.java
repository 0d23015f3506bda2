package io.filmgate.dispatch;

import io.filmgate.printer.PrintOutcome;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Decides, for one printer, what follows an attempt and which job goes next. Not thread-safe. */
public final class RetryPolicy {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final int TRIES = 3;

    public enum Action {
        DONE,
        /** Keep the job, pause, and ask {@link RetryPolicy#next}. */
        WAIT,
        FAIL,
        /** The film may exist. */
        HOLD
    }

    /** The code and reason are for the receipt. */
    public record Decision(Action action, Duration pause, String code, String reason) {}

    /** How a job's attempts have gone wrong so far. */
    private static final class FailureHistory {
        int struggles;
        int stops;
        String step = "";
        boolean othersPrint;

        boolean suspect() {
            return stops >= TRIES && !othersPrint;
        }
    }

    private final Map<String, FailureHistory> records = new HashMap<>();
    private Duration pause = FIRST_PAUSE;

    /** The first job in order, except that one which keeps stopping at the same step lets the others try. */
    public <J> Optional<J> next(Iterable<J> inOrder, Function<J, String> idOf) {
        return next(inOrder, idOf, id -> false);
    }

    /** The same, among the jobs that are not {@code passedOver}. */
    <J> Optional<J> next(Iterable<J> inOrder, Function<J, String> idOf, Predicate<String> passedOver) {
        J leastTried = null;
        int fewestStops = Integer.MAX_VALUE;
        for (J job : inOrder) {
            if (passedOver.test(idOf.apply(job))) {
                continue;
            }
            FailureHistory record = records.get(idOf.apply(job));
            if (record == null || !record.suspect()) {
                return Optional.of(job);
            }
            if (record.stops < fewestStops) {
                fewestStops = record.stops;
                leastTried = job;
            }
        }
        return Optional.ofNullable(leastTried);
    }

    public Decision after(String job, PrintOutcome outcome) {
        return switch (outcome.verdict()) {
            case PRINTED -> {
                records.values().forEach(record -> record.othersPrint = record.stops >= TRIES);
                yield end(job, Action.DONE, outcome.code(), outcome.reason());
            }
            case REFUSED -> end(job, Action.FAIL, outcome.code(), outcome.reason());
            case UNCONFIRMED -> end(job, Action.HOLD, outcome.code(), outcome.reason());
            case TRANSIENT_FAILURE ->
                ++recordOf(job).struggles < TRIES
                        ? waitLonger(outcome)
                        : end(job, Action.FAIL, outcome.code(), outcome.reason() + " (tried " + TRIES + " times)");
            case UNAVAILABLE -> outcome.step().isEmpty() ? waitLonger(outcome) : stoppedAtStep(job, outcome);
            case MISCONFIGURED -> waitLonger(outcome);
            case STOPPED -> new Decision(Action.WAIT, Duration.ZERO, outcome.code(), outcome.reason());
        };
    }

    /** For a job that left the queue some other way. */
    public void forget(String job) {
        records.remove(job);
    }

    private Decision stoppedAtStep(String job, PrintOutcome outcome) {
        FailureHistory record = recordOf(job);
        boolean sameStep = record.step.equals(outcome.step());
        // The printer may have recovered just as the other job's turn came, so this one had a last try.
        if (sameStep && record.othersPrint) {
            return end(
                    job,
                    Action.FAIL,
                    "stops-printer",
                    "the printer stopped " + (record.stops + 1) + " times at " + record.step
                            + " of this job, yet prints others: " + outcome.reason());
        }
        record.stops = sameStep ? record.stops + 1 : 1;
        record.step = outcome.step();
        record.othersPrint = false;
        return waitLonger(outcome);
    }

    private FailureHistory recordOf(String job) {
        return records.computeIfAbsent(job, any -> new FailureHistory());
    }

    private Decision waitLonger(PrintOutcome outcome) {
        Duration now = pause;
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
        return new Decision(Action.WAIT, now, outcome.code(), outcome.reason());
    }

    private Decision end(String job, Action action, String code, String reason) {
        records.remove(job);
        pause = FIRST_PAUSE;
        return new Decision(action, Duration.ZERO, code, reason);
    }
}
