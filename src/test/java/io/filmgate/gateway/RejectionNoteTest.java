package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.admin.JobAdminService;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.compose.Images;
import io.filmgate.compose.Progress;
import io.filmgate.compose.Rejections;
import io.filmgate.compose.image.KeyObjects;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.queue.RejectionStore;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A rejection note that comes apart from its images. */
class RejectionNoteTest extends ListenerTestBase {
    private interface Delivery {
        void send(DataSet note) throws Exception;
    }

    private JobAdminService admin;

    private void startPaused() throws Exception {
        configure("DisplayFormat = 1,1");
        drop(home.root.resolve("etc/presets"), "GATHER.job", "printer LAB\ngather on\n");
        start("filmgate.long-settle=1h");
        admin = gateway.context().admin("test");
        admin.pause("LAB", true);
    }

    private static DataSet rejecting(int number) {
        return Images.keyObjects("113037", slice(number));
    }

    /** As the print command does. */
    private String submit(String ticket, DataSet... objects) throws IOException {
        Path study = Files.createTempDirectory(home.root, "study");
        drop(study, "print.job", ticket);
        for (int at = 0; at < objects.length; at++) {
            Images.write(study.resolve("IM" + at), objects[at]);
        }
        JobSpec spec =
                JobSpec.of(JobSpec.Kind.FILE, "study", Destination.of("LAB")).withInputs(List.of(study.toString()));
        return gateway.context().submitter().submit(spec, Progress.NONE).id();
    }

    private Receipt show(String job) throws IOException {
        return gateway.context().jobs().show(job);
    }

    private void resumeUntil(String job, JobState state) throws IOException {
        admin.pause("LAB", false);
        gateway.dispatcher().tryNow("LAB");
        soon().until(() -> show(job).is(state));
    }

    @Test
    void aNoteFromAnySourceHoldsAQueuedJobWhichThenPrintsWithoutTheImage() throws Exception {
        startPaused();
        List<Delivery> deliveries = List.of(
                note -> drop(home.inbox, "note", DicomFile.encode(note)),
                note -> drop(home.inbox.resolveSibling("GATHER"), "note", DicomFile.encode(note)),
                note -> gateway.newUploadHandler()
                        .submit(
                                new JobRequest("LAB", "note", "", "", false),
                                new ByteArrayInputStream(DicomFile.encode(note)),
                                1 << 20),
                note -> gateway.camel()
                        .createProducerTemplate()
                        .sendBodyAndHeader(
                                "direct:filmgate-submit", DicomFile.encode(note), FilmgateHeaders.PRINTER, "LAB"),
                note -> assertThatThrownBy(() -> submit("copies 1", note)).hasMessageContaining("a rejection note"),
                note -> {
                    try (RawClient sender = new RawClient(
                            port,
                            "LAB",
                            "PACS",
                            Negotiation.proposals(
                                    List.of(KeyObjects.SOP_CLASS), List.of(TransferSyntax.IMPLICIT_LITTLE)))) {
                        assertThat(sender.store(note)).isZero();
                        sender.release();
                    }
                });
        String unconcerned = submit("copies 1", slice(0));
        String last = "";
        for (int at = 1; at <= deliveries.size(); at++) {
            String job = submit("copies 1", slice(at), slice(10 + at));
            deliveries.get(at - 1).send(rejecting(10 + at));
            home.advanceUntil(
                    Duration.ofSeconds(1),
                    () -> show(job).has(ProblemCode.IMAGE_REJECTED) && show(job).is(JobState.HELD));
            assertThat(show(job).reason()).contains("film 2", "patient safety");
            last = admin.approve(job).id();
        }
        resumeUntil(last, JobState.DONE);
        assertThat(slicesOn(printer.films())).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(show(last).warnings()).anyMatch(warning -> warning.contains("left out"));
        assertThat(show(unconcerned).warnings()).isEmpty();
    }

    @Test
    void aNoteCountsForJobsThatWaitComeLaterOrArePrintedAgain() throws Exception {
        startPaused();
        String done = submit("copies 1", slice(1));
        resumeUntil(done, JobState.DONE);
        String undrawn = submit("maxfilms 1", slice(1), slice(2));
        Rejections rejections = gateway.context().submitter().planner().rejections();
        rejections.add(new KeyObjects("2.25.76", "113001", Set.of("2.25.77.1"), Map.of()));

        resumeUntil(admin.approve(undrawn).id(), JobState.DONE);
        resumeUntil(submit("copies 1", slice(1), slice(3)), JobState.DONE);
        String reprint = admin.reprint(done, "", "").id();
        resumeUntil(reprint, JobState.HELD);
        assertThatThrownBy(() -> admin.approve(reprint)).hasMessageContaining("rejected image");

        // The lane has the job's lock while the printer answers, so only the lane can see this note in time.
        printer.script(step -> {
            if (step.equals("action film")) {
                assertThatCode(() -> rejections.add(new KeyObjects("2.25.76", "113038", Set.of("2.25.77.5"), Map.of())))
                        .doesNotThrowAnyException();
            }
            return ScriptedPrinter.OK;
        });
        String begun = submit("copies 1", slice(4), slice(5));
        resumeUntil(begun, JobState.HELD);
        assertThat(show(begun).code()).isEqualTo("image-rejected");
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4);
    }

    @Test
    void storedRejectionsAreFound() {
        RejectionStore stored =
                new RejectionStore(Path.of("src/test/resources/rejections-1"), FileOperations.REAL, home.clock);
        assertThat(stored.reasonFor("2.25.404")).hasValue("rejected for patient safety reasons");
        assertThat(stored.reasonFor("2.25.405")).isEmpty();
    }
}
