package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.model.JobState;
import io.filmgate.admin.JobAdminService;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.ScriptedIppPrinter;
import io.filmgate.testing.ScriptedPrinter;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Jobs that the printer has taken as its own, through the queue. */
class PrinterJobTest extends GatewayTestBase {
    private static Receipt submit(Gateway gateway, Film... films) throws IOException {
        HomeContext context = gateway.context();
        return context.submitter()
                .submit(
                        context.home().config().printer(""),
                        "test",
                        work -> PrintJob.of(PrintAttributes.NONE, List.of(films)));
    }

    private Film colourFilm() throws IOException {
        return Films.film(Films.colour(home.database, 2, 2, (column, row) -> 0xFF0000));
    }

    private void awaitJournal(String id, String line) {
        soon().until(() -> Files.readString(home.root.resolve("data/queue/" + id + "/journal"))
                .contains(line));
    }

    /** A paper printer whose jobs are in that state. It becomes the home's only printer, with these lines of keys. */
    private ScriptedIppPrinter office(JobState state, String keys) throws IOException {
        ScriptedIppPrinter office = new ScriptedIppPrinter();
        office.jobState = state;
        home.configure("[OFFICE]\n" + keys + "IppUri = " + office.uri());
        return office;
    }

    @Test
    void cancellingAJobCancelsItAtThePaperPrinterButStoppingDoesNot() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.processing, "")) {
            Gateway gateway = home.start();
            String first = submit(gateway, colourFilm()).id();
            awaitJournal(first, "submitted 1 OFFICE\n");
            gateway.context().admin("test").cancel(first);
            awaitJournal(submit(gateway, colourFilm()).id(), "submitted 2 OFFICE\n");
            gateway.close();

            assertThat(office.cancelled).containsExactly(1);
        }
    }

    @Test
    void aLostJournalCancelsNothingAtThePaperPrinter() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.processing, "")) {
            Gateway gateway = home.start();
            String first = submit(gateway, colourFilm()).id();
            awaitJournal(first, "submitted 1 OFFICE\n");
            Files.delete(home.root.resolve("data/queue/" + first + "/journal"));
            awaitJournal(submit(gateway, colourFilm()).id(), "submitted 2 OFFICE\n");

            assertThat(office.cancelled).isEmpty();
        }
    }

    @Test
    void paperIsFollowedAcrossARestartAndAnEmptyTray() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.processing, "OnUnconfirmed = reprint\n")) {
            Gateway first = home.start();
            String id = submit(first, colourFilm(), colourFilm()).id();
            awaitJournal(id, "sending 2\nsubmitted 1 OFFICE\n");
            first.close();

            office.printerReason = "media-needed";
            home.start();
            awaitJournal(id, "media-needed");
            office.jobState = JobState.completed;
            home.advanceUntil(Duration.ofSeconds(30), () -> home.queued().isEmpty());

            Receipt receipt = home.awaitReceipts("done", 1).get(0);
            assertThat(receipt.details().filmsConfirmed()).containsExactly(1, 2);
            assertThat(receipt.warnings()).anyMatch(warning -> warning.contains("in grey"));
            assertThat(office.jobs).hasSize(1);
        }
    }

    @Test
    void paperIsHeldWhenThePrinterHasGivenItsIdToAnotherJob() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.pending, "")) {
            Gateway gateway = home.start();
            String id = submit(gateway, colourFilm(), colourFilm()).id();
            awaitJournal(id, "submitted");
            office.printerReason = "offline-report";
            office.jobState = JobState.processingStopped;
            awaitJournal(id, "offline");
            office.reusesIds = true;
            office.jobState = JobState.completed;
            home.advanceUntil(Duration.ofSeconds(30), () -> home.queued().isEmpty());

            assertThat(home.awaitReceipts("held", 1).get(0).reason()).contains("no longer knows", "films 1 to 2");
            Receipt marked = gateway.context().admin("test").markPrinted(id, "");
            assertThat(marked.state()
                            + marked.filmsAccepted()
                            + marked.details().filmsConfirmed())
                    .isEqualTo("done2[]");
            assertThat(office.jobs).hasSize(1);
        }
    }

    @Test
    void onlyThePagesThatDidNotComeOutAreSentAgain() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.aborted, "")) {
            Gateway gateway = home.start();
            JobAdminService admin = gateway.context().admin("test");
            String id = submit(gateway, Collections.nCopies(6, colourFilm()).toArray(Film[]::new))
                    .id();
            Receipt held = home.awaitReceipts("held", 1).get(0);
            assertThat(held.details().filmsInDoubt()).containsExactly(1, 2, 3, 4, 5, 6);
            assertThat(held.remedy()).contains("any of films 1 to 6");
            for (String wrong : List.of("0", "2,7", "1-999999999")) {
                assertThatThrownBy(() -> admin.markPrinted(id, wrong)).hasMessageContaining("among films 1 to 6");
            }
            assertThatThrownBy(() -> admin.markPrinted(id, "first")).hasMessageContaining("names no films");

            admin.markPrinted(id, "1, 4");
            soon().until(
                            () -> gateway.context().jobs().show(id),
                            job -> job.state().equals("held"));
            assertThat(gateway.context().jobs().show(id).details().filmsInDoubt())
                    .containsExactly(2, 3);
            office.jobState = JobState.completed;
            admin.retry(id, "", false);

            Receipt done = home.awaitReceipts("done", 1).get(0);
            assertThat(done.details().filmsMarked()).containsExactly(1, 4);
            assertThat(done.details().filmsConfirmed()).containsExactly(2, 3, 5, 6);
            assertThat(done.details().sheets()).isEqualTo(6);
            assertThat(office.jobs)
                    .extracting(job -> Pdfs.pages(job.document()).size())
                    .containsExactly(6, 2, 2, 2);
        }
    }

    @Test
    void aFilmPrinterPassesOverMarkedPagesToo() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.aborted, "")) {
            home.configure("[OFFICE]\nIppUri = " + office.uri() + "\n" + Films.section("LAB", printer.port()));
            Gateway gateway = home.start();
            JobAdminService admin = gateway.context().admin("test");
            String id = submit(gateway, Collections.nCopies(4, colourFilm()).toArray(Film[]::new))
                    .id();
            home.awaitReceipts("held", 1);
            admin.pause("OFFICE", true);
            admin.markPrinted(id, "2,4");
            admin.move(id, "LAB", false);

            assertThat(home.awaitReceipts("done", 1).get(0).filmsAccepted()).isEqualTo(4);
            assertThat(printer.films()).hasSize(2);
        }
    }

    @Test
    void aQueueMoveTakesAFilmThatThePrinterHasOnlyWithResend() throws Exception {
        try (ScriptedIppPrinter office = office(JobState.pending, "")) {
            home.configure("[OFFICE]\nIppUri = " + office.uri() + "\n" + Films.section("LAB", printer.port()));
            Gateway gateway = home.start();
            JobAdminService admin = gateway.context().admin("test");
            awaitJournal(submit(gateway, colourFilm()).id(), "submitted");

            assertThat(admin.moveQueue("OFFICE", "LAB", false).refusals())
                    .singleElement()
                    .asString()
                    .contains("film 1 may exist");
            assertThat(admin.moveQueue("OFFICE", "LAB", true).moved()).isOne();

            assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                    .anyMatch(warning -> warning.contains("may exist twice"));
            assertThat(printer.films()).hasSize(1);
        }
    }

    @Test
    void aJamHoldsTheJobAndARetryGoesOnFromThatFilm() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "SupportsPrintJob = true", "OnUnconfirmed = reprint"));
        printer.classes.add(Uid.PRINT_JOB);
        printer.script(step -> {
            printer.jobStatus = printer.films().size() == 2 ? "FAILURE:FILM JAM" : "DONE";
            return ScriptedPrinter.OK;
        });
        Gateway gateway = home.start();
        String id = submit(gateway, colourFilm(), colourFilm()).id();

        Receipt held = home.awaitReceipts("held", 1).get(0);
        assertThat(held.code()).isEqualTo("print-failed");
        assertThat(held.reason()).contains("film 2", "FILM JAM");
        assertThat(held.details().filmsConfirmed()).containsExactly(1);

        gateway.context().admin("test").retry(id, "", false);
        assertThat(home.awaitReceipts("done", 1).get(0).details().filmsConfirmed())
                .containsExactly(1, 2);
        assertThat(printer.films()).hasSize(3);
    }

    @Test
    void aPendingFilmThatARestartedPrinterForgotIsHeld() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "SupportsPrintJob = true"));
        printer.classes.add(Uid.PRINT_JOB);
        printer.jobStatus = "PENDING";
        try (Gateway first = home.start()) {
            awaitJournal(submit(first, colourFilm()).id(), "submitted");
        }
        printer.always("get job", ScriptedPrinter.status(0x0112));
        home.start();

        Receipt held = home.awaitReceipts("held", 1).get(0);
        assertThat(held.code() + held.details().filmsInDoubt()).isEqualTo("unconfirmed[1]");
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aJobCanBeCancelledWhileItIsFollowed() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "SupportsPrintJob = true"));
        printer.classes.add(Uid.PRINT_JOB);
        printer.jobStatus = "PENDING";
        Gateway gateway = home.start();
        String id = submit(gateway, colourFilm(), colourFilm()).id();
        awaitJournal(id, "submitted");

        assertThat(gateway.context().admin("test").cancel(id).reason()).contains("film 1 may have printed");

        soon().until(() -> printer.count("release") == 1);
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aVirtualPrinterWritesOnePdfAJob() throws Exception {
        home.configure("[FILE]\nVirtual = true\nOutput = pdf\nSupportsColor = true\nDefaultFilmSize = 8INX10IN");
        String id = submit(home.start(), colourFilm(), Films.film(Films.ramp(home.database)))
                .id();

        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        assertThat(FileOperations.names(home.root.resolve("outbox/films"))).containsExactly(id + ".pdf");
        List<BufferedImage> pages = Pdfs.pages(Files.readAllBytes(home.root.resolve("outbox/films/" + id + ".pdf")));
        assertThat(pages).extracting(BufferedImage::getHeight).containsExactly(254, 254);
        assertThat(Pdfs.rgb(pages.get(0), 100, 127)).isEqualTo(0xFF0000);
    }
}
