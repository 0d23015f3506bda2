package io.filmgate.compose;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.compose.page.MemoryPermit;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class MemoryPermitTest {
    @Test
    void aFrameLargerThanWhatIsSharedIsDecodedAlone() throws Exception {
        long mammogram = 6L * 4096 * 5120;
        assertThat(mammogram).isGreaterThan(MemoryPermit.shared());
        MemoryPermit.check("mammogram", mammogram, "");
        FutureTask<MemoryPermit> small = new FutureTask<>(() -> MemoryPermit.take(1));
        Thread other = new Thread(small);
        try (MemoryPermit unused = MemoryPermit.take(mammogram)) {
            other.start();
            soon().until(() -> other.getState() == Thread.State.WAITING || small.isDone());
            assertThat(small).isNotDone();
        }
        small.get().close();
    }

    @Test
    void whatTheHeapCannotHoldIsRefused() {
        assertThatThrownBy(() -> MemoryPermit.check("huge", Runtime.getRuntime().maxMemory(), "save it smaller"))
                .hasMessageContainingAll("huge", "past the limit", "save it smaller");
    }

    @Test
    void aSmallPagePassesLargeOnesThatAreDrawnOrWaiting() throws Exception {
        long page = MemoryPermit.shared() - (8 << 20);
        FutureTask<MemoryPermit> second = new FutureTask<>(() -> MemoryPermit.take(page));
        Thread other = new Thread(second);
        try (MemoryPermit unused = MemoryPermit.take(page)) {
            other.start();
            soon().until(() -> other.getState() == Thread.State.WAITING);
            MemoryPermit.take(20 << 20).close();
            assertThat(second).isNotDone();
        }
        second.get().close();
    }
}
