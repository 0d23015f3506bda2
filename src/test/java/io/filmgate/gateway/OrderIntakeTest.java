package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.admin.JobQueryService;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.compose.Images;
import io.filmgate.compose.plan.Placer;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.options.JobOptions;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.testing.Films;
import io.filmgate.testing.TestHome;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageIO;
import org.apache.camel.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Orders that wait for their study, and the options that name a patient. */
class OrderIntakeTest extends GatewayTestBase {
    private static final Actor RIS = Actor.route("ris");

    private FolderPacs pacs;

    @BeforeEach
    void startEmptyPacs() throws IOException {
        pacs = FolderPacs.start(outside.resolve("pacs"));
        home.configure(Films.section("LAB", printer.port()) + pacs.section("PACS"));
    }

    @AfterEach
    void stopPacs() throws IOException {
        pacs.close();
    }

    @Test
    void aPlacerNumberStandsForOneJobThroughARestartAChangeAndACancel() throws Exception {
        TestHome.drop(home.root.resolve("routes"), "rules.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-rules
                      steps:
                        - setHeader: {name: FilmgateKey, simple: "${exchangeId}"}
                        - filter:
                            simple: "${header.Ward} == 'ICU' && ${header.FilmgateAccession} startsWith 'A'"
                            steps: [{setHeader: {name: FilmgatePrinter, constant: LAB}}]
                """);
        Gateway first = home.start();
        assertThat(first.orders().place(order("B1", "501")).receipt().code()).isEqualTo("unknown-printer");
        Receipt job = first.orders().place(order("A #1 # 'x'", "501")).receipt();
        assertThat(job.state() + " " + job.code() + " " + job.printer()).isEqualTo("queued waiting LAB");
        assertThat(job.details().accession()).isEqualTo("A #1 # 'x'");
        first.close();

        Gateway gateway = home.start();
        OrderService orders = gateway.orders();
        assertThat(orders.place(order("A9", "501")).repeat()).isTrue();
        home.command(1);
        home.awaitReceipts("done", 1); // The order does not block the lane.

        assertThatThrownBy(() -> orders.change(order("B2", "501"))).hasMessageContaining("ELSEWHERE");
        assertThatThrownBy(() -> orders.change(order("A2", "502"))).hasMessageContaining("placer number");
        assertThat(orders.change(order("A2", "501")).repeat()).isFalse();
        assertThat(orders.change(order("A2", "501")).repeat()).isTrue();
        assertThat(gateway.context()
                        .jobs()
                        .list(new JobQueryService.Query(Set.of(), "", "A2 doe P7", "", 9))
                        .jobs())
                .extracting(Receipt::id)
                .containsExactly(job.id());

        for (int times = 0; times < 2; times++) {
            assertThat(orders.cancel(new Placer("RIS", "501"), RIS).code()).isEqualTo("cancelled");
        }
        assertThat(orders.place(order("A2", "501")).repeat()).isTrue();
        assertThatThrownBy(() -> orders.change(order("A3", "501"))).hasMessageContaining("cancelled");
        assertThat(gateway.context().admin("test").retry(job.id(), "", false).code())
                .isEqualTo("waiting");
        assertThat(home.queued()).containsExactly(job.id());
    }

    @Test
    void aDroppedTicketAndARouteMakeOrders() throws Exception {
        Gateway gateway = home.start();
        TestHome.drop(
                home.inbox, "order.txt", "\uFEFFAccession = A5  # the knee\r\npatientid: P7\r\nmaxfilms none\r\n");
        TestHome.drop(home.inbox, "bad.job", "accession A6\ncopies many\n");
        assertThat(home.awaitReceipts("failed", 1).get(0).reason()).startsWith("bad.job, line 2: copies must be");
        TestHome.soon().until(() -> home.queued().size() == 1);
        Receipt dropped = gateway.context().jobs().show(home.queued().get(0));
        assertThat(dropped.details().accession() + " " + dropped.details().patientId())
                .isEqualTo("A5 P7");
        assertThat(dropped.warnings()).singleElement().asString().contains("maxfilms is ignored");

        Message answer = gateway.camel()
                .createProducerTemplate()
                .send(
                        "direct:filmgate-order",
                        exchange -> exchange.getMessage().setHeader(FilmgateHeaders.STUDY_UID, "2.25.9"))
                .getMessage();
        assertThat(answer.getHeader(FilmgateHeaders.JOB_ID))
                .isEqualTo(home.queued().get(1));
    }

    @Test
    void optionsIdentifyAPictureAndHoldAnotherPatientsImage() throws Exception {
        UploadHandler uploads = home.start().newUploadHandler();
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY), "png", picture);
        byte[] image = Files.readAllBytes(Images.write(
                outside.resolve("image"),
                Images.plain(128, 128)
                        .put(Tag.PATIENT_ID, "P7")
                        .put(Tag.ISSUER_OF_PATIENT_ID, "NORTH")
                        .put(Tag.PATIENT_NAME, "DOE^JANE^A")));

        JobDetails named = upload(uploads, picture.toByteArray(), "patientid P7\npatientname Doe^Jane\naccession A1")
                .details();
        assertThat(List.of(named.patientId(), named.patientName(), named.accession()))
                .containsExactly("P7", "Doe^Jane", "A1");
        assertThat(upload(uploads, home.storedPrintBytes(), "accession A2")
                        .details()
                        .accession())
                .contains("A2");
        for (String same : List.of(
                "patientid P7\npatientname Married^Jane", "patientname jane doe", "patientid P7\nissuer NORTH")) {
            assertThat(upload(uploads, image, same).state()).as(same).isEqualTo("queued");
        }
        for (String other :
                List.of("patientid P70", "patientid p7", "patientname Doe^Janet", "patientid P7\nissuer SOUTH")) {
            assertThat(upload(uploads, image, other).code()).as(other).isEqualTo("patient-mismatch");
        }
        assertThat(upload(uploads, image, "pacs MAIN").reason()).contains("pacs is for an order");
    }

    private static Receipt upload(UploadHandler uploads, byte[] file, String options) throws IOException {
        return uploads.submit(
                        new JobRequest("LAB", "file", options, "", false), new ByteArrayInputStream(file), 1 << 20)
                .receipt();
    }

    private static OrderRequest order(String accession, String placer) {
        JobOptions options = JobOptions.of(
                Map.of("accession", accession, "patientid", "P7", "patientname", "Doe^Jane"), "the order");
        JobRequest job = new JobRequest("ELSEWHERE", "", options.text(), "", false).by(RIS);
        return new OrderRequest(job, new Placer("RIS", placer), Map.of("Ward", "ICU"));
    }
}
