package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.HardcopyImage;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import java.net.ServerSocket;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DcmtkEndToEndTest extends GatewayTestBase {
    private static byte[] hardcopyPixels(Path folder) throws Exception {
        Path file = FileOperations.list(folder).stream()
                .filter(path -> FileOperations.name(path).startsWith("HG_")
                        && !FileOperations.name(path).startsWith("HG_2.25"))
                .findFirst()
                .orElseThrow();
        HardcopyImage image = HardcopyImage.read(file, "image");
        try (var in = Channels.newInputStream(image.open())) {
            return in.readNBytes((int) image.pixels().length());
        }
    }

    @Test
    void aJobMadeByDcmpsprtPrintsThroughCamelOnDcmprscp() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        String printers = """
                [[GENERAL]]
                [PRINT]
                Directory = %s
                [DATABASE]
                Directory = %s
                [[COMMUNICATION]]
                [PEER]
                Type = LOCALPRINTER
                Hostname = 127.0.0.1
                Port = %d
                Aetitle = PEER
                DisplayFormat = 1,1\\2,2
                FilmSizeID = 8INX10IN
                MediumType = PAPER
                MagnificationType = REPLICATE
                SupportsPresentationLUT = true
                """;
        home.configure(printers.formatted(home.spool, home.database, port));
        Files.writeString(outside.resolve("scp.cfg"), printers.formatted(outside, outside, port));
        Dcmtk.run(
                outside,
                "dcmconv",
                "+te",
                Path.of("data/samples/print/ordinary-image.dcm").toAbsolutePath(),
                "source");
        Process scp = Dcmtk.command(outside, "dcmprscp", "-c", "scp.cfg", "-p", "PEER")
                .redirectOutput(outside.resolve("scp.log").toFile())
                .start();
        try {
            home.start();
            Dcmtk.run(
                    outside,
                    "dcmpsprt",
                    "-c",
                    home.root.resolve("etc/printers.cfg"),
                    "-p",
                    "PEER",
                    "--spool",
                    "-l",
                    2,
                    2,
                    "source");
            assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
            assertThat(hardcopyPixels(outside)).isEqualTo(hardcopyPixels(home.database));
        } finally {
            scp.destroyForcibly().waitFor();
        }
    }
}
