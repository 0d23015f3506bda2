package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.OverdueJobs;
import io.filmgate.admin.UsageReport;
import io.filmgate.compose.Images;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Placer;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.intake.JobRequest;
import io.filmgate.orders.OrderRequest;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Studies;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How awaiting release meets holds, notes, repeats and time. LAB's own preset has {@code release on}. */
class ReleaseTest extends ListenerTestBase {
    private JobAdminService admin;

    @BeforeEach
    void startGateway() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "DisplayFormat = 1,1\\2,2", "Caption = false")
                + Films.section("SINGLE", printer.port(), "DisplayFormat = 1,1", "Caption = false", "MaxFilms = 2"));
        drop(home.root.resolve("etc/presets"), "LAB.job", "release on\n");
        start();
        admin = gateway.context().admin("anna");
    }

    private Receipt submit(String printer, String ticket, DataSet... objects) throws IOException {
        Path study = Files.createTempDirectory(home.root, "study");
        drop(study, "print.job", ticket);
        for (int at = 0; at < objects.length; at++) {
            Images.write(study.resolve("IM" + at), objects[at]);
        }
        JobSpec spec = JobSpec.of(
                        JobSpec.Kind.FILE,
                        "study",
                        gateway.context().home().config().destination(printer))
                .withInputs(List.of(study.toString()));
        return gateway.context().submitter().submit(spec, Progress.NONE);
    }

    private Receipt await(String job, JobState state) {
        return soon().until(() -> gateway.context().jobs().show(job), receipt -> receipt.is(state));
    }

    private List<String> waiting() throws IOException {
        return gateway.context().store().ids(JobState.AWAITING_RELEASE);
    }

    private static ProblemCode refusalOf(ThrowingCallable action) {
        return catchThrowableOfType(BadInputException.class, action).code();
    }

    @Test
    void neitherApprovalNorReleaseStandsInForTheOther() throws Exception {
        String job = submit("LAB", "maxfilms 1\nlayout 1 1", slice(1), slice(2)).id();
        assertThat(refusalOf(() -> admin.release(job, ""))).isEqualTo(ProblemCode.WRONG_STATE);
        assertThat(admin.move(job, "SINGLE", false).state()).isEqualTo("held");
        assertThat(admin.approve(job).state()).isEqualTo("awaiting-release");
        for (ThrowingCallable other : List.<ThrowingCallable>of(
                () -> admin.approve(job),
                () -> admin.retry(job, "", false),
                () -> admin.reprint(job, "", ""),
                () -> admin.move(job, "LAB", false),
                () -> admin.markPrinted(job, ""))) {
            assertThat(refusalOf(other)).isEqualTo(ProblemCode.WRONG_STATE);
        }
        assertThat(admin.retry(admin.cancel(job).id(), "", false).state()).isEqualTo("awaiting-release");

        String grows = submit("LAB", "layout 1 1", slice(3), slice(4), slice(5)).id();
        assertThat(admin.release(grows, "SINGLE").code()).isEqualTo("needs-approval");
        assertThat(printer.films()).isEmpty();
        await(admin.approve(grows).id(), JobState.DONE);
        assertThat(await(admin.release(job, "").id(), JobState.DONE).details().releasedBy())
                .isEqualTo("anna");
        assertThat(slicesOn(printer.films())).containsExactly(3, 4, 5, 1, 2);
    }

    @Test
    void aJobThatIsOnItsWayDoesNotStopAtAPrinterThatKeepsJobs() throws Exception {
        admin.pause("SINGLE", true);
        await(
                admin.move(submit("SINGLE", "copies 1", slice(1)).id(), "LAB", false)
                        .id(),
                JobState.DONE);
        await(submit("LAB", "release off", slice(2)).id(), JobState.DONE);
    }

    @Test
    void aPrinterThatCannotTakeTheJobLeavesItWaiting() throws Exception {
        String job = submit("LAB", "layout 2 2", slice(1)).id();
        assertThat(refusalOf(() -> admin.release(job, "SINGLE"))).isEqualTo(ProblemCode.BAD_OPTION);
        assertThat(await(admin.release(job, "").id(), JobState.DONE).printer()).isEqualTo("LAB");
    }

    @Test
    void anOrderIsFetchedAndThenWaits() throws Exception {
        Path studies = home.root.resolve("pacs");
        String job;
        try (FolderPacs pacs = FolderPacs.start(studies)) {
            Studies.write(studies, 1, 2);
            home.configure(Files.readString(home.root.resolve("etc/printers.cfg")) + pacs.section("PACS"));
            gateway.close();
            gateway = home.start();
            OrderRequest order =
                    new OrderRequest(new JobRequest("LAB", "", "accession A1", "", false), Placer.NONE, Map.of());
            job = await(gateway.orders().place(order).receipt().id(), JobState.AWAITING_RELEASE)
                    .id();
        }
        assertThat(printer.films()).isEmpty();
        await(gateway.context().admin("anna").release(job, "SINGLE").id(), JobState.DONE);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
    }

    @Test
    void theComponentHasNowhereToKeepAJob() {
        assertThatThrownBy(() -> gateway.camel()
                        .createProducerTemplate()
                        .sendBody("dicom-print:LAB?home=" + home.root, DicomFile.encode(slice(1))))
                .hasStackTraceContaining("bad-option");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void anImageThatWasRejectedMeanwhileDoesNotPrint() throws Exception {
        String job = submit("LAB", "layout 1 1", slice(1), slice(2)).id();
        refusalOf(() -> submit("LAB", "copies 1", Images.keyObjects("113037", slice(2))));
        assertThat(await(admin.release(job, "").id(), JobState.DONE).warnings())
                .anyMatch(text -> text.contains("left out"));
        assertThat(slicesOn(printer.films())).containsExactly(1);
    }

    @Test
    void aStudyIsKnownWhileItWaitsAndIsTakenAgainOnceItHasExpired() throws Exception {
        store(1, 2);
        goQuiet();
        String first = waiting().get(0);
        home.clock.advance(Duration.ofDays(29));
        store(1, 2);
        goQuiet();
        Receipt again = home.awaitReceipts("held", 1).get(0);
        assertThat(again.code()).isEqualTo("possible-duplicate");
        admin.delete(admin.cancel(again.id()).id());
        assertThat(waiting()).containsExactly(first);

        home.clock.advance(Duration.ofDays(2));
        soon().until(() -> waiting().isEmpty() && home.queued().isEmpty());
        store(1, 2);
        goQuiet();
        assertThat(waiting()).hasSize(1).doesNotContain(first);
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void anExpiredJobKeepsNoImageAndCountsAsSaved() throws Exception {
        gateway.close();
        gateway = home.start("filmgate.keep=40d");
        admin = gateway.context().admin("anna");
        String job = submit("LAB", "layout 1 1\ncopies 3", slice(1), slice(2)).id();
        String approvedLate =
                submit("LAB", "layout 1 1\nmaxfilms 1", slice(3), slice(4)).id();
        home.clock.advance(Duration.ofDays(20));
        admin.approve(approvedLate);
        home.clock.advance(Duration.ofDays(11));

        assertThat(await(job, JobState.FAILED).code()).isEqualTo("expired");
        Path folder = home.root.resolve("outbox/failed/" + job);
        assertThat(FileOperations.names(folder)).containsExactlyInAnyOrder("job.json", "journal", "receipt.json");
        assertThat(refusalOf(() -> admin.retry(job, "", false))).isEqualTo(ProblemCode.WRONG_STATE);
        UsageReport usage = UsageReport.of(gateway.context().store().usage(), DayRange.ALL, "year", "");
        assertThat(List.of(usage.sheets(), usage.savedSheets())).containsExactly(0L, 6L);
        assertThat(usage.csv(true)).contains(",LAB,").endsWith(",6\r\n");

        await(admin.release(approvedLate, "").id(), JobState.DONE);
        home.clock.advance(Duration.ofDays(41));
        assertThat(OverdueJobs.in(gateway.context().home()).any()).isFalse();
        // A clearing passes over a job whose event is still being told, and the next one is ten minutes later.
        home.advanceUntil(Duration.ofMinutes(10), () -> Files.notExists(folder));
    }
}
