package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.camel.RetryablePrintException;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A submitted input meets faults in the same way as a dropped one. */
class SubmittedFaultsTest extends GatewayTestBase {
    private static Exchange submit(Gateway gateway, Object body) {
        return gateway.camel()
                .createProducerTemplate()
                .request(
                        "direct:filmgate-submit",
                        exchange -> exchange.getMessage().setBody(body));
    }

    @ParameterizedTest
    @ValueSource(classes = {IllegalStateException.class, OutOfMemoryError.class})
    void aCrashWhileComposingFailsTheJobAndKeepsItsInput(Class<Throwable> crash) throws Exception {
        AtomicInteger crashes = new AtomicInteger(1);
        Throwable thrown = crash.getConstructor().newInstance();
        Gateway gateway = home.start(new FileOperations(() -> {
            boolean composing = FileOperations.list(home.root.resolve("data/drafts")).stream()
                    .anyMatch(draft -> Files.exists(draft.resolve("work")));
            if (composing && crashes.getAndDecrement() > 0) {
                if (thrown instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) thrown;
            }
        }));
        Exchange sent =
                submit(gateway, Path.of("data/samples/print/ordinary-image.dcm").toFile());
        assertThat(sent.getException()).isNull();
        Receipt failed = home.receipts("failed").get(0);
        assertThat(failed.code()).isEqualTo("internal-error");
        assertThat(home.root.resolve("outbox/failed/" + failed.id() + "/input/ordinary-image.dcm"))
                .exists();
    }

    @Test
    void whateverStepOfTheDiskFailsTheSenderIsToldTheTruth() throws Exception {
        AtomicInteger stepsLeft = new AtomicInteger(Integer.MAX_VALUE);
        Gateway gateway = home.start(new FileOperations(() -> {
            if (stepsLeft.getAndDecrement() <= 0) {
                throw new IOException("Input/output error");
            }
        }));
        gateway.context().pauses().set("LAB", true);
        int queuedDespiteFault = 0;
        for (int steps = 0; steps == 0 || stepsLeft.get() < 0; steps++) {
            int before = home.queued().size();
            stepsLeft.set(steps);
            Exchange sent = submit(gateway, home.storedPrintBytes());
            assertThat(home.queued()).as("after %d steps", steps).hasSize(sent.isFailed() ? before : before + 1);
            queuedDespiteFault += !sent.isFailed() && stepsLeft.get() < 0 ? 1 : 0;
        }
        assertThat(queuedDespiteFault).isPositive();
    }

    @Test
    void aZippedStoredPrintWaitsWhileTheDatabaseIsAway() throws Exception {
        Gateway gateway = home.start();
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(zipped)) {
            zip.putNextEntry(new ZipEntry("film.dcm"));
            zip.write(home.storedPrintBytes());
        }
        home.command(1);
        home.awaitReceipts("done", 1);
        Path away = Files.move(home.database, home.database.resolveSibling("away"));
        assertThat(submit(gateway, zipped.toByteArray()).getException()).isInstanceOf(RetryablePrintException.class);
        drop(home.inbox, "film.zip", zipped.toByteArray());
        soon().until(() -> gateway.problems().toString().contains(home.inbox + ": cannot take 1"));
        Files.move(away, home.database);
        assertThat(home.awaitReceipts("done", 2).get(1).source()).isEqualTo("film.zip");
        assertThat(home.receipts("failed")).isEmpty();
    }
}
