package io.filmgate.scp;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VirtualPrinterOutputTest {
    @TempDir
    Path folder;

    private final List<Path> files = new CopyOnWriteArrayList<>();

    @Test
    void aSenderOfColourAloneGetsItsColoursAndAPrintJobThatIsDone() throws IOException {
        List<String> classes = List.of(Uid.COLOR_PRINT_META, Uid.PRINT_JOB);
        try (VirtualPrinter printer = VirtualPrinter.start(0, folder, files::add);
                RawClient sender = new RawClient(
                        printer.port(),
                        "VIRTUAL",
                        "US1",
                        Negotiation.proposals(classes, List.of(TransferSyntax.IMPLICIT_LITTLE)))) {
            RawClient.Reply printed = sender.send(
                    DimseCommand.N_ACTION, Uid.FILM_BOX, sender.prepareColourFilm(0xFF0000, 0x0000FF), new DataSet());
            String job = printed.box(Tag.REFERENCED_PRINT_JOB_SEQUENCE, 1);

            assertThat(sender.confirmEvent()).isEqualTo(job + " 3");
            assertThat(sender.send(DimseCommand.N_GET, Uid.PRINT_JOB, job, new DataSet())
                            .data()
                            .text(Tag.EXECUTION_STATUS))
                    .isEqualTo("DONE");
            assertThat(sender.status(DimseCommand.N_GET, Uid.PRINT_JOB, "1.2.3"))
                    .isEqualTo(0x0112);
        }
        BufferedImage picture = ImageIO.read(files.get(0).toFile());
        assertThat(List.of(Pdfs.rgb(picture, 9, 1024), Pdfs.rgb(picture, 1670, 1024)))
                .containsExactly(0xFF0000, 0x0000FF);
    }

    @Test
    void ourOwnClientHasEachPdfConfirmed() throws IOException {
        try (VirtualPrinter printer = VirtualPrinter.start(0, folder.resolve("films"), files::add)) {
            printer.writePdf(true);
            PrintJob job = PrintJob.of(
                    PrintAttributes.NONE,
                    List.of(
                            Films.film(Films.colour(folder, 1, 1, (column, row) -> 0x00FF00)),
                            Films.film(Films.ramp(folder))));

            PrintOutcome outcome = PrintClient.print(
                    PrintRequestFactory.uncorrected(
                            job, Films.printer(printer.port(), "SupportsColor = true", "SupportsPrintJob = true")),
                    FilmJournal.NONE);

            assertThat(outcome.warnings()).isEmpty();
        }
        assertThat(files).hasSize(2);
        assertThat(Pdfs.rgb(Pdfs.pages(Files.readAllBytes(files.get(0))).get(0), 170, 210))
                .isEqualTo(0x00FF00);
    }
}
