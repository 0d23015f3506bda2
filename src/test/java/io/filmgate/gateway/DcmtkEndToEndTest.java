package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Peer;
import io.filmgate.testing.TestHome;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DcmtkEndToEndTest extends ListenerTestBase {
    private static byte[] hardcopyPixels(Path folder) throws Exception {
        Path file = FileOperations.list(folder).stream()
                .filter(path -> FileOperations.name(path).startsWith("HG_")
                        && !FileOperations.name(path).startsWith("HG_2.25"))
                .findFirst()
                .orElseThrow();
        HardcopyImage image = HardcopyImage.read(file, "image");
        try (var in = image.file().open(image.pixels().offset())) {
            return in.readNBytes((int) image.pixels().length());
        }
    }

    /** It becomes the home's printer PEER, and keeps what it gets in {@link #outside}. */
    private Process startDcmprscp() throws Exception {
        int peerPort = Peer.freePort();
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
        home.configure(printers.formatted(home.spool, home.database, peerPort));
        Files.writeString(outside.resolve("scp.cfg"), printers.formatted(outside, outside, peerPort));
        return Dcmtk.command(outside, "dcmprscp", "-c", "scp.cfg", "-p", "PEER")
                .redirectOutput(outside.resolve("scp.log").toFile())
                .start();
    }

    @Test
    void aModalitysFilmWithoutALutPrintsOnDcmprscp() throws Exception {
        Process scp = startDcmprscp();
        try {
            start();
            try (RawClient sender = RawClient.modality(port, "PEER", "CR1", TransferSyntax.IMPLICIT_LITTLE)) {
                assertThat(sender.status(
                                DimseCommand.N_ACTION,
                                Uid.FILM_BOX,
                                sender.prepareFilm(new DataSet(), 0, 85, 170, 255)))
                        .isZero();
                sender.release();
            }
            TestHome.soon().until(() -> home.queued().isEmpty());
            assertThat(home.receipts("failed")).isEmpty();
            assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
            short[] pixels = new short[4];
            ByteBuffer.wrap(hardcopyPixels(outside))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(pixels);
            assertThat(pixels).containsExactly(0, 1365, 2730, 4095);
        } finally {
            scp.destroyForcibly().waitFor();
        }
    }

    @Test
    void aJobMadeByDcmpsprtPrintsThroughCamelOnDcmprscp() throws Exception {
        Dcmtk.run(
                outside,
                "dcmconv",
                "+te",
                Path.of("data/samples/print/ordinary-image.dcm").toAbsolutePath(),
                "source");
        Process scp = startDcmprscp();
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
