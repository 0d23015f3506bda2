package io.filmgate.printer;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.Film;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a printer and an annotated film, and fails it if the printer saw the standard broken. */
abstract class OnePrinter {
    @TempDir
    Path folder;

    ScriptedPrinter printer;
    Film film;

    @BeforeEach
    void start() throws IOException {
        printer = new ScriptedPrinter();
        film = Jobs.annotated(Films.film(Films.ramp(folder)), "note");
    }

    @AfterEach
    void stop() throws IOException {
        printer.close();
        assertThat(printer.violations()).isEmpty();
    }
}
