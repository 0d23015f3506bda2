package io.filmgate.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** CUPS's {@code ippeveprinter} on loopback, without DNS-SD. It keeps each document in a folder. */
public record IppEvePrinter(Process bus, Peer server, int port, Path spool) implements AutoCloseable {
    /** {@code command} is run for each job, and the job is aborted if it fails. */
    public static IppEvePrinter start(Path folder, String formats, String command) throws IOException {
        Dcmtk.require("ippeveprinter");
        Path spool = Files.createDirectories(folder.resolve("spool"));
        Path keys = Files.createDirectories(folder.resolve("keys"));
        // It will not start without a D-Bus, even when it announces nothing, so it gets an empty one.
        String address = "unix:path=" + folder.resolve("bus");
        Process bus = Dcmtk.command(folder, "dbus-daemon", "--session", "--nofork", "--address=" + address)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            TestHome.soon().until(() -> Files.exists(folder.resolve("bus")));
            int port = Peer.freePort();
            ProcessBuilder server = Dcmtk.command(
                    folder,
                    "ippeveprinter",
                    "-r",
                    "off",
                    "-n",
                    "localhost",
                    "-p",
                    port,
                    "-d",
                    spool,
                    "-k",
                    "-K",
                    keys,
                    "-f",
                    formats,
                    "-s",
                    "10,10",
                    "-c",
                    command,
                    "test");
            server.environment().put("DBUS_SYSTEM_BUS_ADDRESS", address);
            return new IppEvePrinter(bus, Peer.start(server, port), port, spool);
        } catch (IOException | RuntimeException failure) {
            bus.destroyForcibly();
            throw failure;
        }
    }

    public String uri() {
        return "ipp://localhost:" + port + "/ipp/print";
    }

    public List<Path> documents(String ending) throws IOException {
        try (Stream<Path> files = Files.list(spool)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    @Override
    public void close() {
        server.close();
        bus.destroyForcibly().onExit().join();
    }
}
