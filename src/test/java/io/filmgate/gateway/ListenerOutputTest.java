package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.scp.RawClient;
import io.filmgate.testing.IppEvePrinter;
import io.filmgate.testing.Pdfs;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A scanner's DICOM Print, on to paper and in colour. */
class ListenerOutputTest extends ListenerTestBase {
    @Test
    void aSenderOfColourAloneKeepsItsColours() throws Exception {
        printer.classes.add(Uid.COLOR_PRINT_META);
        configure("SupportsColor = true");
        start();

        try (RawClient sender = new RawClient(
                port,
                "LAB",
                "US1",
                Negotiation.proposals(List.of(Uid.COLOR_PRINT_META), List.of(TransferSyntax.EXPLICIT_BIG)))) {
            assertThat(sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, sender.prepareColourFilm(0x010203, 0x040506)))
                    .isZero();
            sender.release();
        }

        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        assertThat(printer.films().get(0).pixels(1)).containsExactly(1, 4, 2, 5, 3, 6);
    }

    @Test
    void aScannersFilmComesOutOfAnOfficePrinter() throws Exception {
        try (IppEvePrinter office = IppEvePrinter.start(outside, "application/pdf", "/bin/true")) {
            home.configure("[LAB]\nDefaultFilmSize = A4\nIppUri = " + office.uri());
            start();

            print(0, 0, 128, 128);

            assertThat(home.awaitReceipts("done", 1).get(0).details().filmsConfirmed())
                    .containsExactly(1);
            assertThat(office.documents(".pdf")).hasSize(1);
            BufferedImage page = Pdfs.pages(
                            Files.readAllBytes(office.documents(".pdf").get(0)))
                    .get(0);
            assertThat(List.of(Pdfs.rgb(page, 105, 20), Pdfs.rgb(page, 15, 146), Pdfs.rgb(page, 195, 146)))
                    .containsExactly(0xFFFFFF, 0, 0x808080);
        }
    }
}
