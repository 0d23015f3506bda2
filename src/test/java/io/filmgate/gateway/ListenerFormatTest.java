package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.ScriptedPrinter.Film;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Opens what the listener stored in format 1. Slice 1 and a printed film that went unanswered are queued, slice 2 is
 * ready, slice 3 is being gathered, and the sender of slice 4 aborted. Never edit the fixture.
 */
class ListenerFormatTest extends ListenerTestBase {
    private static final Path STORED = Path.of("src/test/resources/listener-1");
    private static final Instant WRITTEN = Instant.parse("2026-12-25T12:54:00Z");

    @Test
    void everyStudyRecordAndFilmOpens() throws Exception {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = home.root.resolve(STORED.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.write(copy, Files.readAllBytes(file));
            }
        }
        home.clock.shift(Duration.between(home.clock.now(), WRITTEN));
        configure("DefaultFilmSize = A4");
        start();
        store(1);
        print(1, 2);
        goQuiet();
        assertThat(home.awaitReceipts("held", 3))
                .extracting(Receipt::code)
                .containsExactlyInAnyOrder("possible-duplicate", "possible-duplicate", "partial-study");
        home.awaitReceipts("done", 4);
        List<Film> films = printer.films();
        assertThat(slicesOn(List.of(films.get(0), films.get(2), films.get(3)))).containsExactlyInAnyOrder(1, 2, 3);
        assertThat(films.get(1).box().value(Tag.FILM_SIZE_ID)).isEmpty();
    }
}
