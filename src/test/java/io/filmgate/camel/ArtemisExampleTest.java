package io.filmgate.camel;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.gateway.Gateway;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.TestHome;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped Artemis example, with a broker on a TCP port. */
class ArtemisExampleTest {
    private static final String JOBS = "filmgate.jobs";

    @TempDir
    Path folder;

    private final List<TestHome> homes = new ArrayList<>();
    private EmbeddedActiveMQ broker;
    private String url;
    private ActiveMQConnectionFactory factory;
    private JMSContext jms;
    private byte[] zip;

    @BeforeEach
    void startBroker() throws Exception {
        url = "tcp://127.0.0.1:" + Peer.freePort();
        ConfigurationImpl settings = new ConfigurationImpl();
        settings.setBrokerInstance(folder.resolve("broker").toFile());
        settings.setPersistenceEnabled(false)
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setMaxDiskUsage(-1)
                .addAcceptorConfiguration("tcp", url)
                .addQueueConfiguration(QueueConfiguration.of(JOBS).setRoutingType(RoutingType.ANYCAST));
        broker = new EmbeddedActiveMQ().setConfiguration(settings).start();
        factory = new ActiveMQConnectionFactory(url);
        jms = factory.createContext();
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Films.store(parts, Films.film(Films.ramp(parts)));
        zip = zipOf(parts);
    }

    @AfterEach
    void stop() throws Exception {
        for (TestHome home : homes) {
            home.close();
        }
        jms.close();
        factory.close();
        broker.stop();
    }

    private static byte[] zipOf(Path parts) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var archive = new ZipOutputStream(bytes)) {
            for (Path part : FileOperations.list(parts)) {
                archive.putNextEntry(new ZipEntry(FileOperations.name(part)));
                Files.copy(part, archive);
            }
        }
        return bytes.toByteArray();
    }

    private TestHome home() throws IOException {
        TestHome home = new TestHome(folder.resolve("home" + homes.size()), "MaxFilms = 2");
        homes.add(home);
        ExampleRoutesTest.install(home, "artemis.yaml");
        return home;
    }

    private TestHome gateway() throws Exception {
        TestHome home = home();
        home.start("artemis.url=" + url);
        return home;
    }

    /** Gives the message's ID. */
    private String send(String label, String key) throws Exception {
        BytesMessage message = jms.createBytesMessage();
        message.writeBytes(zip);
        message.setStringProperty("FilmgateLabel", label);
        if (!key.isEmpty()) {
            message.setStringProperty("FilmgateKey", key);
        }
        jms.createProducer().send(jms.createQueue(JOBS), message);
        return message.getJMSMessageID();
    }

    private Message receive(String queue) {
        try (JMSConsumer consumer = jms.createConsumer(jms.createQueue(queue))) {
            return consumer.receive(90_000);
        }
    }

    /** As a gateway does that dies before it acknowledges. */
    private void takeAndGiveBack() {
        try (JMSContext dying = factory.createContext(JMSContext.SESSION_TRANSACTED)) {
            assertThat(dying.createConsumer(dying.createQueue(JOBS)).receive(90_000))
                    .isNotNull();
            dying.rollback();
        }
    }

    private Queue jobs() {
        return broker.getActiveMQServer().locateQueue(JOBS);
    }

    private void awaitAcknowledged() {
        soon().until(() -> jobs().getMessageCount() == 0);
    }

    @Test
    void aMessageCannotRaiseTheLimitOnSheets() throws Exception {
        TestHome home = gateway();
        BytesMessage message = jms.createBytesMessage();
        message.writeBytes(DicomFile.encode(Images.plain(8, 8)));
        message.setStringProperty("FilmgateCopies", "3");
        message.setStringProperty("FilmgateMaxFilms", "none");
        jms.createProducer().send(jms.createQueue(JOBS), message);

        assertThat(receive("filmgate.receipts").getStringProperty("FilmgateCode"))
                .isEqualTo("needs-approval");
        assertThat(home.printer.films()).isEmpty();
    }

    @Test
    void twoGatewaysShareAQueueAndEachJobGetsOneFilmAndAReceipt() throws Exception {
        TestHome first = gateway();
        TestHome second = gateway();
        soon().until(() -> jobs().getConsumerCount() == 2);
        List<String> labels =
                IntStream.range(0, 12).mapToObj(n -> "${job} " + n).toList();
        List<String> sent = new ArrayList<>();
        for (String label : labels) {
            sent.add(send(label, ""));
        }
        List<String> answered = new ArrayList<>();
        while (answered.size() < sent.size()) {
            Message receipt = receive("filmgate.receipts");
            assertThat(receipt.getBody(String.class)).contains("\"state\" : \"done\"");
            answered.add(receipt.getJMSCorrelationID());
        }
        assertThat(answered).containsExactlyInAnyOrderElementsOf(sent);
        List<String> printed = new ArrayList<>(first.printer.labels());
        printed.addAll(second.printer.labels());
        assertThat(printed)
                .containsExactlyInAnyOrderElementsOf(labels)
                .hasSizeGreaterThan(first.printer.films().size());
        assertThat(first.printer.films()).isNotEmpty();
    }

    @Test
    void aMessageIsAcknowledgedOnlyOnceItIsInOurQueue() throws Exception {
        AtomicBoolean full = new AtomicBoolean();
        AtomicInteger refusedWrites = new AtomicInteger();
        TestHome home = home();
        home.start(
                new FileOperations(() -> {
                    if (full.get()) {
                        refusedWrites.incrementAndGet();
                        throw new IOException("No space left on device");
                    }
                }),
                "artemis.url=" + url);
        full.set(true);
        send("late", "");
        soon().until(() -> refusedWrites.get() > 0 && jobs().getDeliveringCount() == 1);
        full.set(false);
        home.awaitReceipts("done", 1);
        awaitAcknowledged();
        assertThat(home.printer.labels()).containsExactly("late");
    }

    @Test
    void aRedeliveryIsDroppedWhereItsKeyIsKnownAndHeldElsewhere() throws Exception {
        TestHome first = home();
        AutoCloseable running = first.start("artemis.url=" + url);
        send("once", "order-1");
        first.awaitReceipts("done", 1);
        awaitAcknowledged();
        running.close();

        send("once", "order-1");
        takeAndGiveBack();
        running = first.start("artemis.url=" + url);
        awaitAcknowledged();
        running.close();
        assertThat(first.receipts("held")).isEmpty();
        assertThat(first.queued()).isEmpty();
        assertThat(first.printer.films()).hasSize(1);

        send("once", "order-1");
        takeAndGiveBack();
        TestHome second = gateway();
        Receipt held = second.awaitReceipts("held", 1).get(0);
        assertThat(held.code()).isEqualTo("redelivered");
        assertThat(second.printer.films()).isEmpty();
    }

    @Test
    void whatCanNeverPrintIsParkedOrFailedAndTheNextMessageGoesThrough() throws Exception {
        TestHome home = gateway();
        send("first", "order-1");
        send("other content", "order-1");
        jms.createProducer().send(jms.createQueue(JOBS), jms.createMessage());
        jms.createProducer().send(jms.createQueue(JOBS), "no image");
        send("last", "");
        assertThat(receive("filmgate.refused").getStringProperty("FilmgateCode"))
                .isEqualTo("key-reused");
        assertThat(receive("filmgate.refused").getStringProperty("FilmgateCode"))
                .isEqualTo("bad-body");
        assertThat(home.awaitReceipts("failed", 1)).hasSize(1);
        home.awaitReceipts("done", 2);
        awaitAcknowledged();
        assertThat(home.printer.labels()).containsExactly("first", "last");
    }

    @Test
    void aStoppedJmsRouteIsDown() throws Exception {
        TestHome home = home();
        drop(home.root.resolve("routes"), "stop.yaml", """
        - route:
            from:
              uri: direct:filmgate-finished-stop
              steps: [{to: {uri: "controlbus:route?routeId=artemis-jobs&action=stop"}}]
        """);
        Gateway gateway = home.start("artemis.url=" + url);
        assertThat(gateway.problems()).isEmpty();
        send("last", "");
        soon().until(() -> gateway.problems().contains("route artemis-jobs: it is stopped"));
    }
}
