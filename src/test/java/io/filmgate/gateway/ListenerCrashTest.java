package io.filmgate.gateway;

import static io.filmgate.gateway.ListenerTestBase.slice;
import static io.filmgate.testing.TestHome.awaitLine;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.intake.JobRequest;
import io.filmgate.listener.DicomListener;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** As {@link CrashPointTest} and {@link ProcessTest}, with a sender that tries again until it is answered. */
class ListenerCrashTest extends GatewayTestBase {
    /** Whether the sender got success for everything. */
    private static boolean print(int port) {
        try (RawClient sender = RawClient.modality(port)) {
            boolean taken =
                    sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, sender.prepareFilm(new DataSet(), 1, 2)) == 0;
            sender.release();
            return taken;
        } catch (IOException cutOff) {
            return false;
        }
    }

    private static boolean store(int port) {
        try (RawClient sender = RawClient.modality(port)) {
            boolean taken = sender.store(slice(1)) == 0 && sender.store(slice(2)) == 0;
            sender.release();
            return taken;
        } catch (IOException cutOff) {
            return false;
        }
    }

    /** The listener without Camel or lanes. After {@code steps} disk steps, nothing more reaches the disk. */
    private static boolean run(TestHome home, AtomicInteger steps, IntPredicate sender) throws IOException {
        FileOperations disk = new FileOperations(() -> {
            if (steps.getAndDecrement() <= 0) {
                throw new IOException("crashed");
            }
        });
        try (HomeContext context = new HomeContext(
                        home.home("filmgate.dicom.port=0"), new HomeLocks(home.root.resolve("data")), disk);
                DicomListener listener = new DicomListener(
                        context.home(),
                        context.store(),
                        context.submitter(),
                        context.health(),
                        context.pacs().moves(),
                        any -> Optional.empty(),
                        context.admin("test")::cancel)) {
            try {
                listener.start(transaction -> {
                    transaction.complete(JobRequest.named(transaction.asked().name()));
                    return transaction.result();
                });
            } catch (IOException crashed) {
                return false;
            }
            boolean answered = sender.test(listener.port().orElseThrow());
            soon().pollInterval(Duration.ofMillis(1)).until(() -> listener.openAssociations() == 0);
            home.clock.advance(Duration.ofMinutes(1));
            soon().pollInterval(Duration.ofMillis(2))
                    .until(() -> steps.get() < 0
                            || listener.waiting().isEmpty()
                                    && FileOperations.names(home.root.resolve("data/listener/studies/ready"))
                                            .isEmpty());
            return answered;
        }
    }

    private void atEveryStep(IntPredicate sender, int images) throws Exception {
        for (int steps = 0; ; steps++) {
            try (TestHome each = new TestHome(outside.resolve("home" + steps))) {
                each.configure(Films.section("LAB", 1, "Caption = false"));
                AtomicInteger left = new AtomicInteger(steps);
                boolean answered = run(each, left, sender);
                assertThat(run(each, new AtomicInteger(Integer.MAX_VALUE), port -> answered || sender.test(port)))
                        .isTrue();
                assertThat(each.queued()).as("after %d steps", steps).hasSize(1);
                assertThat(FileOperations.names(each.root
                                .resolve("data/queue")
                                .resolve(each.queued().get(0))))
                        .filteredOn(name -> name.startsWith("image-"))
                        .hasSize(images);
                assertThat(each.receipts("failed")).isEmpty();
                assertThat(each.receipts("held")).isEmpty();
                if (left.get() >= 0) {
                    assertThat(steps).isGreaterThan(20);
                    return;
                }
            }
        }
    }

    @Test
    void aPrintedFilmIsQueuedOnce() throws Exception {
        atEveryStep(ListenerCrashTest::print, 1);
    }

    @Test
    void aStoredStudyIsQueuedOnceAndWhole() throws Exception {
        atEveryStep(ListenerCrashTest::store, 2);
    }

    @Test
    void aKillLosesNothingThatWasAnsweredAndDoublesNothingThatWasNot() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "Caption = false"));
        printer.stop();
        int port = Peer.freePort();
        Path log = outside.resolve("log");
        Process killed = home.launch(log, "--set", "filmgate.dicom.port=" + port, "--set", "filmgate.dicom.quiet=1h");
        awaitLine(log, "DICOM on port " + port);
        assertThat(store(port)).isTrue();
        try (RawClient unanswered = RawClient.modality(port);
                RawClient midway = RawClient.modality(port)) {
            assertThat(midway.store(slice(3).put(Tag.STUDY_INSTANCE_UID, "2.25.3")))
                    .isZero();
            unanswered.sendOnly(DimseCommand.N_ACTION, Uid.FILM_BOX, unanswered.prepareFilm(new DataSet(), 1, 2));
            soon().until(() -> home.queued().size() == 1);
            killed.destroyForcibly().waitFor();
        }
        printer.start();
        Gateway gateway = home.start("filmgate.dicom.port=0", "filmgate.dicom.quiet=0");
        assertThat(print(gateway.listener().port().orElseThrow())).isTrue();
        assertThat(home.awaitReceipts("held", 2))
                .extracting(Receipt::code)
                .containsExactlyInAnyOrder("possible-duplicate", "partial-study");
        home.awaitReceipts("done", 2);
        assertThat(printer.films().stream()
                        .mapToInt(film -> film.images().size())
                        .sum())
                .isEqualTo(3);
    }
}
