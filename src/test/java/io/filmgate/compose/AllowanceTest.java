package io.filmgate.compose;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.compose.page.Allowance;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class AllowanceTest {
    @Test
    void aFrameLargerThanWhatIsSharedIsDecodedAlone() throws Exception {
        long mammogram = 6L * 4096 * 5120;
        assertThat(mammogram).isGreaterThan(Allowance.shared());
        Allowance.check("mammogram", mammogram, "");
        FutureTask<Allowance> small = new FutureTask<>(() -> Allowance.take(1));
        Thread other = new Thread(small);
        try (Allowance unused = Allowance.take(mammogram)) {
            other.start();
            soon().until(() -> other.getState() == Thread.State.WAITING || small.isDone());
            assertThat(small).isNotDone();
        }
        small.get().close();
    }

    @Test
    void whatTheHeapCannotHoldIsRefused() {
        assertThatThrownBy(() -> Allowance.check("huge", Runtime.getRuntime().maxMemory(), "save it smaller"))
                .hasMessageContainingAll("huge", "past the limit", "save it smaller");
    }
}
