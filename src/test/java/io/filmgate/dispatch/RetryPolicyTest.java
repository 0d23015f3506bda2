package io.filmgate.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dispatch.RetryPolicy.Action;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {
    private final RetryPolicy policy = new RetryPolicy();

    private RetryPolicy.Decision after(String job, Verdict verdict, String step) {
        return policy.after(
                job, new PrintOutcome(verdict, new Problem(ProblemCode.PRINTER_BUSY, "reason"), step, 0, List.of()));
    }

    private String next(String... jobs) {
        return policy.next(List.of(jobs), job -> job).orElseThrow();
    }

    private void stopThreeTimes(String job) {
        for (int time = 0; time < 3; time++) {
            assertThat(after(job, Verdict.UNAVAILABLE, "N-SET image box 1").action())
                    .isEqualTo(Action.WAIT);
        }
    }

    @Test
    void pausesDoubleToThirtySecondsAndStartAfreshOnceSomethingPrints() {
        assertThat(Stream.generate(() ->
                                after("a", Verdict.UNAVAILABLE, "").pause().toSeconds())
                        .limit(7))
                .containsExactly(1L, 2L, 4L, 8L, 16L, 30L, 30L);
        assertThat(next("a", "b")).isEqualTo("a");
        after("a", Verdict.PRINTED, "");
        assertThat(after("b", Verdict.MISCONFIGURED, "").pause()).hasSeconds(1);
    }

    @Test
    void aJobThatKeepsStoppingThePrinterFailsOnceAnotherPrints() {
        stopThreeTimes("a");
        assertThat(next("a", "b")).isEqualTo("b");
        after("b", Verdict.PRINTED, "");
        assertThat(next("a", "c")).isEqualTo("a");
        RetryPolicy.Decision last = after("a", Verdict.UNAVAILABLE, "N-SET image box 1");
        assertThat(last.action()).isEqualTo(Action.FAIL);
        assertThat(last.problem().code()).isEqualTo(ProblemCode.STOPS_PRINTER);
        assertThat(last.reason()).contains("N-SET image box 1");
    }

    @Test
    void noJobFailsWhileAllOfThemStop() {
        for (int time = 0; time < 50; time++) {
            assertThat(after(next("a", "b"), Verdict.UNAVAILABLE, "N-CREATE film box")
                            .action())
                    .isEqualTo(Action.WAIT);
        }
    }

    @Test
    void stopsAtDifferentStepsAreThePrintersFault() {
        for (String step : List.of("one", "two", "one", "two")) {
            after("a", Verdict.UNAVAILABLE, step);
        }
        assertThat(next("a", "b")).isEqualTo("a");
    }
}
