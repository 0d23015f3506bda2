package io.filmgate.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.gateway.HomeContext;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader and its feed, with no gateway. An event is written as its kind and its subject, and the kind z is ignored. */
class EventReaderTest {
    private final List<String> heard = new ArrayList<>();
    private Predicate<String> fails = event -> false;
    private TestHome home;
    private HomeContext context;
    private EventFeed feed;
    private EventReader reader;

    @BeforeEach
    void open(@TempDir Path root) throws IOException {
        home = new TestHome(root);
        context = HomeContext.open(home.home());
        restart();
    }

    @AfterEach
    void close() throws IOException {
        context.close();
        home.close();
    }

    private void restart() throws IOException {
        feed = new EventFeed(context.store(), List.of("route"));
        reader = new EventReader(feed, "route", this::hear, home.clock);
    }

    private boolean hear(Event event) throws IOException {
        String name = event.kind() + event.subject();
        if (!event.kind().equals("z") && fails.test(name)) {
            throw new IOException("refused");
        }
        return !event.kind().equals("z") && heard.add(name);
    }

    private void append(String... events) throws IOException {
        for (String event : events) {
            context.store()
                    .eventLog()
                    .append(event.substring(0, 1), event.substring(1), home.root.resolve("etc/printers.cfg"));
        }
    }

    private void runFor(int seconds) {
        for (int second = 0; second < seconds; second++) {
            feed.poll();
            while (reader.run().isZero()) {
                // Each run offers one event.
            }
            home.clock.advance(Duration.ofSeconds(1));
        }
        feed.poll();
    }

    @Test
    void eventsThatAlwaysFailHoldBackOnlyTheirOwnSubjectsAndAreNeverLost() throws Exception {
        fails = event -> event.equals("a1") || event.equals("a2");
        append("a1", "a2", "b1", "a3", "b3", "a4");
        runFor(60);
        assertThat(heard).containsExactly("a3", "b3", "a4");
        assertThat(home.events()).hasSize(3);

        restart();
        append("a5");
        runFor(150);
        fails = event -> false;
        runFor(120);
        assertThat(heard.subList(3, heard.size()))
                .containsExactlyInAnyOrder("a5", "a1", "a2", "b1")
                .startsWith("a5")
                .containsSubsequence("a1", "b1");
        assertThat(home.events()).isEmpty();
    }

    @Test
    void aLongOutageKeepsTheOrder() throws Exception {
        fails = event -> true;
        append("a1", "z2", "a3", "b1", "a4");
        runFor(600);
        fails = event -> false;
        runFor(61);
        assertThat(heard).containsExactly("a1", "a3", "b1", "a4");
    }

    @Test
    void aJobThatCrashedBetweenItsEventAndItsRenameIsNotHeardOf() throws Exception {
        FileOperations disk = new FileOperations(() -> {
            if (!FileOperations.names(home.root.resolve("data/events/new")).isEmpty()) {
                throw new IOException("crashed");
            }
        });
        for (String cleaner : List.of("feed", "sweep", "claim")) {
            context.close();
            String id;
            try (HomeContext dying = new HomeContext(home.home(), new HomeLocks(home.root.resolve("data")), disk);
                    IntakeTransaction bad =
                            dying.submitter().begin(JobRequest.named("a"), new ByteArrayInputStream(new byte[9]), 99)) {
                id = bad.id();
                assertThatThrownBy(() -> bad.complete(JobRequest.named("a"))).hasMessage("crashed");
            }
            assertThat(home.events()).hasSize(1);
            context = HomeContext.open(home.home());
            JobStore store = context.store();
            if (cleaner.equals("sweep")) {
                store.sweep();
            } else if (cleaner.equals("claim")) {
                store.draft(id).close();
            }
            restart();
            runFor(1);
            assertThat(heard).as(cleaner).isEmpty();
            assertThat(Files.exists(home.root.resolve("data/drafts/" + id))).isFalse();
        }
    }
}
