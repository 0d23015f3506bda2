package io.filmgate.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A {@code cupsd} of its own on loopback. Its queues take PDF on A4, print to nowhere, and keep each document. */
public record CupsServer(Peer server, int port, Path spool) implements AutoCloseable {
    private static final String PPD = """
            *PPD-Adobe: "4.3"
            *LanguageEncoding: ISOLatin1
            *NickName: "Test"
            *cupsFilter2: "application/pdf application/pdf 0 -"
            *OpenUI *PageSize: PickOne
            *DefaultPageSize: A4
            *PageSize A4: ""
            *CloseUI: *PageSize
            *ImageableArea A4: "0 0 595 842"
            *PaperDimension A4: "595 842"
            """;

    /** Each queue has a name, and lines of {@code printers.conf} for its state. */
    public static CupsServer start(Path folder, Map<String, String> queues) throws IOException {
        Dcmtk.require("cupsd");
        int port = Peer.freePort();
        StringBuilder printers = new StringBuilder();
        for (Map.Entry<String, String> queue : queues.entrySet()) {
            printers.append("<Printer %s>\nDeviceURI file:///dev/null\n%s\n</Printer>\n"
                    .formatted(queue.getKey(), queue.getValue()));
            Files.writeString(Files.createDirectories(folder.resolve("ppd")).resolve(queue.getKey() + ".ppd"), PPD);
        }
        for (String own : List.of("state", "cache", "spool/tmp")) {
            Files.createDirectories(folder.resolve(own));
        }
        Files.writeString(folder.resolve("printers.conf"), printers);
        Files.writeString(
                folder.resolve("cupsd.conf"),
                "Listen 127.0.0.1:" + port + "\nBrowsing Off\nWebInterface No\nPreserveJobFiles Yes\n");
        Files.writeString(folder.resolve("cups-files.conf"), """
                ServerRoot @
                StateDir @/state
                CacheDir @/cache
                RequestRoot @/spool
                TempDir @/spool/tmp
                AccessLog @/access.log
                ErrorLog @/error.log
                PageLog @/page.log
                Printcap @/printcap
                FileDevice Yes
                """.replace("@", folder.toString()));
        ProcessBuilder command = Dcmtk.command(
                folder, "cupsd", "-f", "-c", folder.resolve("cupsd.conf"), "-s", folder.resolve("cups-files.conf"));
        return new CupsServer(Peer.start(command, port), port, folder.resolve("spool"));
    }

    public String uri(String queue) {
        return "ipp://127.0.0.1:" + port + "/printers/" + queue;
    }

    public List<Path> documents() throws IOException {
        try (Stream<Path> files = Files.list(spool)) {
            return files.filter(file -> file.getFileName().toString().startsWith("d"))
                    .toList();
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
