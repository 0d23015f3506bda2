package io.filmgate.dispatch;

import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterText;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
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

    /** The problem is for the receipt. */
    public record Decision(Action action, Duration pause, Problem problem) {

        public String reason() {
            return problem.message();
        }
    }

    /** How a job's attempts have gone wrong so far. */
    private static final class FailureHistory {
        int transientFailures;
        int stops;
        String step = "";
        boolean othersPrint;

        boolean letsOthersPass() {
            return stops >= TRIES && !othersPrint;
        }
    }

    private final Map<String, FailureHistory> histories = new HashMap<>();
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
            FailureHistory history = histories.get(idOf.apply(job));
            if (history == null || !history.letsOthersPass()) {
                return Optional.of(job);
            }
            if (history.stops < fewestStops) {
                fewestStops = history.stops;
                leastTried = job;
            }
        }
        return Optional.ofNullable(leastTried);
    }

    public Decision after(String job, PrintOutcome outcome) {
        return switch (outcome.verdict()) {
            case PRINTED -> {
                histories.values().forEach(history -> history.othersPrint = history.stops >= TRIES);
                yield end(job, Action.DONE, outcome.problem());
            }
            case REFUSED -> end(job, Action.FAIL, outcome.problem());
            case UNCONFIRMED -> end(job, Action.HOLD, outcome.problem());
            case TRANSIENT_FAILURE ->
                ++historyOf(job).transientFailures < TRIES
                        ? waitLonger(outcome)
                        : end(
                                job,
                                Action.FAIL,
                                outcome.problem()
                                        .withCause(outcome.problem().cause() + " (tried " + TRIES + " times)"));
            case UNAVAILABLE -> outcome.step().isEmpty() ? waitLonger(outcome) : stoppedAtStep(job, outcome);
            case MISCONFIGURED -> waitLonger(outcome);
            case STOPPED -> new Decision(Action.WAIT, Duration.ZERO, outcome.problem());
        };
    }

    /** For a job that left the queue some other way. */
    public void forget(String job) {
        histories.remove(job);
    }

    private Decision stoppedAtStep(String job, PrintOutcome outcome) {
        FailureHistory history = historyOf(job);
        boolean sameStep = history.step.equals(outcome.step());
        // The printer may have recovered just as the other job's turn came, so this one had a last try.
        if (sameStep && history.othersPrint) {
            return end(
                    job,
                    Action.FAIL,
                    outcome.problem()
                            .withCode(ProblemCode.STOPS_PRINTER)
                            .prefixed("the printer stopped " + (history.stops + 1)
                                    + " times at the same step of this job, yet prints others"
                                    + PrinterText.dicomDetail(history.step) + ": "));
        }
        history.stops = sameStep ? history.stops + 1 : 1;
        history.step = outcome.step();
        history.othersPrint = false;
        return waitLonger(outcome);
    }

    private FailureHistory historyOf(String job) {
        return histories.computeIfAbsent(job, any -> new FailureHistory());
    }

    private Decision waitLonger(PrintOutcome outcome) {
        Duration now = pause;
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
        return new Decision(Action.WAIT, now, outcome.problem());
    }

    private Decision end(String job, Action action, Problem problem) {
        histories.remove(job);
        pause = FIRST_PAUSE;
        return new Decision(action, Duration.ZERO, problem);
    }
}
