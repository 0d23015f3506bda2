package io.filmgate.gateway;

import io.filmgate.config.Home;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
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

    /** Like a restore from backup, it keeps no links, times or empty folders. */
    void unpack(Path stored) throws IOException {
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = home.root.resolve(stored.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.write(copy, Files.readAllBytes(file));
            }
        }
        Path printers = home.root.resolve(Home.PRINTERS_FILE);
        Files.writeString(printers, Files.readString(printers).replaceAll("Port = \\d+", "Port = " + printer.port()));
    }
}
