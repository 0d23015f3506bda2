package io.filmgate.intake;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkloadLimitsTest {
    @Test
    void workThatRanOutOfMemoryDelaysNobodyWhileItWaitsForSlowWork() throws Exception {
        WorkloadLimits limits = new WorkloadLimits();
        Semaphore finish = new Semaphore(0);
        AtomicInteger tries = new AtomicInteger();
        inBackground(() -> limits.run(WorkloadClass.LARGE, () -> {
            finish.acquireUninterruptibly();
            return 0;
        }));
        soon().until(finish::hasQueuedThreads);
        FutureTask<Integer> crowded = inBackground(() -> limits.run(WorkloadClass.LARGE, () -> {
            if (tries.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
            }
            return tries.get();
        }));
        soon().until(() -> tries.get() == 1);

        for (WorkloadClass workload : WorkloadClass.values()) {
            soon().until(inBackground(() -> limits.run(workload, () -> 0))::isDone);
        }

        assertThat(crowded).isNotDone();
        finish.release();
        assertThat(crowded.get()).isEqualTo(2);
    }

    @Test
    void workThatRunsOutOfMemoryAloneIsGivenUp() {
        AtomicInteger tries = new AtomicInteger();
        assertThatThrownBy(() -> new WorkloadLimits().run(WorkloadClass.SINGLE, () -> {
                    tries.incrementAndGet();
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(tries).hasValue(2);
    }

    @Test
    void workThatRanOutOfMemoryInACrowdIsTriedAgainAlone() throws Exception {
        WorkloadLimits limits = new WorkloadLimits();
        AtomicBoolean crowded = new AtomicBoolean();
        Semaphore finish = new Semaphore(0);
        FutureTask<Boolean> large = new FutureTask<>(() -> limits.run(WorkloadClass.LARGE, () -> {
            crowded.set(true);
            finish.acquireUninterruptibly();
            return crowded.getAndSet(false);
        }));
        new Thread(large).start();
        soon().untilTrue(crowded);
        String result = limits.run(WorkloadClass.SINGLE, () -> {
            if (crowded.get()) {
                finish.release();
                throw new OutOfMemoryError();
            }
            return "composed";
        });
        assertThat(result).isEqualTo("composed");
        assertThat(large.get()).isTrue();
    }

    private static FutureTask<Integer> inBackground(Callable<Integer> work) {
        FutureTask<Integer> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}
