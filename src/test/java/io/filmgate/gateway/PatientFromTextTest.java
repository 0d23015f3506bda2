package io.filmgate.gateway;

import static io.filmgate.dicom.net.DimseCommand.N_ACTION;
import static io.filmgate.dicom.net.DimseCommand.N_SET;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.queue.JobDetails;
import io.filmgate.scp.RawClient;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The shipped example rule, through the listener. */
class PatientFromTextTest extends ListenerTestBase {
    private int jobs;

    /** Prints one session, with a film for each annotation, and says whose job it became. */
    private String printSession(String label, String owner, String... annotations) throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            String session = sender.create(
                            Uid.FILM_SESSION,
                            new DataSet().put(Tag.FILM_SESSION_LABEL, label).put(Tag.OWNER_ID, owner))
                    .uid();
            for (String annotation : annotations) {
                RawClient.Reply film = sender.create(
                        Uid.FILM_BOX,
                        RawClient.filmBox(session, "STANDARD\\1,1").put(Tag.ANNOTATION_DISPLAY_FORMAT_ID, "LABEL"));
                sender.setImage(film, 1, RawClient.imageBox(1, 5, jobs));
                sender.send(
                        N_SET,
                        Uid.ANNOTATION_BOX,
                        film.box(Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE, 1),
                        new DataSet().put(Tag.ANNOTATION_POSITION, 1).put(Tag.TEXT_STRING, annotation));
            }
            assertThat(sender.status(N_ACTION, Uid.FILM_SESSION, session)).isZero();
            sender.release();
        }
        JobDetails job = home.awaitReceipts("done", ++jobs).get(jobs - 1).details();
        return String.join(" ", job.patientId(), job.accession(), job.identity().source())
                .strip();
    }

    @Test
    void takesAPatientOnlyIfAllTheTextAgrees() throws Exception {
        configure("Annotation = LABEL 1");
        Path routes = Files.createDirectories(home.root.resolve("routes"));
        Files.copy(Path.of("routes/examples/patient-from-text.yaml"), routes.resolve("patient-from-text.yaml"));
        TestHome.drop(
                routes,
                "rules.yaml",
                Files.readString(Path.of("routes/rules.yaml"))
                        .replace("# Your rules go here.", "- to:\n            uri: direct:patient-from-text"));
        start();

        assertThat(printSession("ID: P17", "Acc A9", "Study ID 4")).isEqualTo("P17 A9 rule");
        assertThat(printSession("", "", "MRN 17 Acc#A9 1/2", "MRN 17 Acc#A9 2/2"))
                .isEqualTo("17 A9 rule");
        assertThat(printSession("ID ${date:now}1", "", "x")).isEqualTo("${date:now}1  rule");
        assertThat(printSession("ID P17", "", "ID P18")).isEmpty();
        assertThat(printSession("", "", "ID P17", "ID P18")).isEmpty();
        assertThat(printSession("", "", "ID P17", "Chest")).isEmpty();
    }
}
