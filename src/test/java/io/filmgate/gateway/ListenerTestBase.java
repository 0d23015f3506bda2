package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A gateway with its listener on, whose studies go quiet only when a test moves the clock. */
abstract class ListenerTestBase extends GatewayTestBase {
    static final Duration QUIET = Duration.ofMinutes(2);

    Gateway gateway;
    int port;

    /** Image {@code number} of one study, which can be told on film by its width of 100 + number. */
    static DataSet slice(int number) {
        return Images.plain(100 + number, 8)
                .put(Tag.SOP_INSTANCE_UID, "2.25.77." + number)
                .put(Tag.INSTANCE_NUMBER, number);
    }

    /** The numbers of the slices on these films, in order. */
    static List<Integer> slicesOn(List<ScriptedPrinter.Film> films) {
        return films.stream()
                .flatMap(film -> new TreeMap<>(film.images()).values().stream())
                .map(image -> image.attributes().number(Tag.COLUMNS).orElseThrow() - 100)
                .toList();
    }

    void configure(String... keys) throws IOException {
        home.configure(Films.section(
                "LAB",
                printer.port(),
                Stream.concat(Stream.of(keys), Stream.of("Caption = false")).toArray(String[]::new)));
    }

    void start(String... settings) throws IOException, InterruptedException {
        start(FileOperations.REAL, settings);
    }

    void start(FileOperations disk, String... settings) throws IOException, InterruptedException {
        gateway = home.start(
                disk,
                Stream.concat(Stream.of("filmgate.dicom.port=0", "filmgate.dicom.quiet=2m"), Stream.of(settings))
                        .toArray(String[]::new));
        port = gateway.listener().port().orElse(0);
    }

    /** Stores the slices on one association, and releases it. */
    void store(int... numbers) throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            store(sender, numbers);
            sender.release();
        }
    }

    static void store(RawClient sender, int... numbers) throws IOException {
        for (int number : numbers) {
            assertThat(sender.store(slice(number))).isZero();
        }
    }

    /** Prints a film of one row of pixels, and releases the association. */
    void print(int... pixels) throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, sender.prepareFilm(new DataSet(), pixels)))
                    .isZero();
            sender.release();
        }
    }

    void awaitAssociations(int open) {
        soon().until(() -> gateway.listener().openAssociations() == open);
    }

    /** Lets the quiet time pass, and waits until every study has become a job. */
    void goQuiet() {
        awaitAssociations(0);
        home.clock.advance(QUIET);
        soon().until(() -> gateway.listener().waiting().isEmpty()
                && FileOperations.names(home.root.resolve("data/listener/studies/ready"))
                        .isEmpty());
    }
}
