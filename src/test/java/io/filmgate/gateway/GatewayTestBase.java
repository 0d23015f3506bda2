package io.filmgate.gateway;

import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a home with a scripted printer, and a folder outside it. */
abstract class GatewayTestBase {
    @TempDir
    Path outside;

    TestHome home;
    ScriptedPrinter printer;

    @BeforeEach
    void makeHome(@TempDir Path root) throws IOException {
        home = new TestHome(root);
        printer = home.printer;
    }

    @AfterEach
    void closeHome() throws IOException {
        home.close();
    }
}
