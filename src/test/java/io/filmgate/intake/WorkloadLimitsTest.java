package io.filmgate.intake;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WorkloadLimitsTest {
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
}
