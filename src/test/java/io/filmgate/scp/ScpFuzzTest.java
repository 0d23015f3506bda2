package io.filmgate.scp;

import static io.filmgate.scp.RawClient.filmBox;
import static io.filmgate.scp.RawClient.imageBox;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.filmgate.compose.Images;
import io.filmgate.compose.image.ObjectKind;
import io.filmgate.config.Home;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Settings;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.listener.ReceivedFilms;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Mutations;
import io.filmgate.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Plays damaged conversations to the listener's SCPs, from the association request to the files that they write. */
class ScpFuzzTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final String CAPTURE = "1.2.840.10008.5.1.4.1.1.7";
    private static final Pdu.Request REQUEST = new Pdu.Request(
            "LAB",
            "CT1",
            Negotiation.proposals(
                    List.of(Uid.GRAYSCALE_PRINT_META, Uid.PRESENTATION_LUT, CAPTURE),
                    List.of(TransferSyntax.EXPLICIT_LITTLE)),
            0);

    private Path folder;
    private final List<String> taken = new ArrayList<>();

    /** Plays bytes, and keeps what is written. Image boxes get new UIDs each time, so a placeholder is replaced by the first. */
    private record Tape(ByteBuffer in, ByteArrayOutputStream out) implements Connection {
        static final String IMAGE_BOX = "9".repeat(64);

        Tape(byte[] bytes) {
            this(ByteBuffer.wrap(bytes), new ByteArrayOutputStream());
        }

        @Override
        public void read(ByteBuffer into, long deadline) throws IOException {
            if (!in.hasRemaining()) {
                throw new EOFException("the peer closed the connection");
            }
            into.put(in.get());
        }

        @Override
        public boolean hasInput() {
            return false;
        }

        @Override
        public void write(ByteBuffer[] from, int count, long patienceNanos) {
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            for (int at = 0; at < count; at++) {
                while (from[at].hasRemaining()) {
                    message.write(from[at].get());
                }
            }
            out.writeBytes(message.toByteArray());
            Matcher issued = Pattern.compile("2\\.25\\.\\d{20,39}\\.1").matcher(message.toString(ISO_8859_1));
            int placeholder = new String(in.array(), ISO_8859_1).indexOf(IMAGE_BOX);
            if (placeholder >= 0 && issued.find()) {
                in.put(placeholder, Arrays.copyOf(issued.group().getBytes(ISO_8859_1), IMAGE_BOX.length()));
            }
        }

        @Override
        public void close() {}
    }

    private final class Backend implements PrintBackend, StorageBackend {
        private final PrintRules rules = new ForwardingPrintRules(
                List.of(Films.printer(1, "MaxDensity = 300", "DisplayFormat = 1,1")), Set.of());

        Backend() throws IOException {}

        @Override
        public PrintRules rules() {
            return rules;
        }

        @Override
        public Condition status() {
            return new Condition("LAB", "Test", "NORMAL", "NORMAL");
        }

        /** Whatever was answered with success must be readable as a job. */
        @Override
        public PrintJobStatus print(PrintJob job) {
            Path written = folder.resolve("job");
            assertThatNoException().isThrownBy(() -> {
                Home home = Home.of(
                        written, PrintersConfig.parse(TextFile.of("", "printers.cfg"), written), Settings.defaults());
                try (HomeLocks locks = new HomeLocks(home.data());
                        JobDraft draft =
                                new JobStore(home, locks, FileOperations.REAL).draft("20261231-000000-000000-1000")) {
                    Film film = new ReceivedFilms(job, JobOptions.NONE, draft)
                            .job()
                            .films()
                            .get(0);
                    Path stored =
                            Files.write(written.resolve("film.dcm"), StoredPrintWriter.encode(film, Films.newId()));
                    assertThat(StoredPrint.read(stored, "film").images()).hasSize(1);
                }
                JobOptions.of(job.session().byKeyword(), "the session").checked();
                FileOperations.REAL.delete(written);
            });
            taken.add("film");
            return new PrintJobStatus("2.25.1", PrintJobStatus.Execution.DONE, PrintJobStatus.NORMAL, "MED", "FUZZ");
        }

        @Override
        public void store(DicomFile file, String instance) throws IOException {
            taken.add(ObjectKind.of(file).name());
        }

        @Override
        public void lost(Optional<DicomFile> start, String instance) {
            taken.add("lost");
        }

        @Override
        public void released() {
            taken.add("released");
        }
    }

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("filmgate-fuzz");
    }

    @AfterProperty
    void deleteFolder() throws IOException {
        FileOperations.REAL.delete(folder);
    }

    @Example
    void theUndamagedConversationPrintsAndStores() throws IOException {
        serve(conversation());
        assertThat(taken).containsExactly("film", "IMAGE", "released");
    }

    @Property(tries = 1500, seed = "15")
    void damagedBytesGiveOnlyClearErrorsAndLeaveNoFile(@ForAll long seed) throws IOException {
        try {
            serve(Mutations.of(conversation(), seed));
        } catch (IOException refused) {
            assertThat(refused.getMessage()).isNotBlank().doesNotContain("Exception");
        }
        assertThat(folder).isEmptyDirectory();
    }

    private void serve(byte[] bytes) throws IOException {
        Negotiation negotiation = new Negotiation(new Tape(bytes), TIMEOUT);
        Pdu.Request request = negotiation.awaitRequest(TIMEOUT);
        Backend backend = new Backend();
        try (Association association = negotiation.accept(request, new ListenerContextPolicy(request, true), 0)) {
            new ScpSession(
                            association,
                            new IncomingFolder(folder, 0, 1 << 20),
                            backend,
                            Optional.of(backend),
                            refusal -> {})
                    .untilReleased();
        }
    }

    private static byte[] conversation() throws IOException {
        Tape server = new Tape(new byte[0]);
        new Negotiation(server, TIMEOUT).accept(REQUEST, new ListenerContextPolicy(REQUEST, true), 0);
        Tape client = new Tape(server.out().toByteArray());
        Association association = new Negotiation(client, TIMEOUT).request(REQUEST);
        send(
                association,
                DimseCommand.N_CREATE,
                Uid.PRESENTATION_LUT,
                "1.1",
                new PresentationLut.Table(new int[] {0, 9, 99, 999}, 10, "").toDataSet());
        send(
                association,
                DimseCommand.N_CREATE,
                Uid.FILM_SESSION,
                "1.2",
                new DataSet()
                        .put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 100")
                        .put(Tag.NUMBER_OF_COPIES, 2)
                        .put(Tag.MEDIUM_TYPE, "BLUE FILM")
                        .put(Tag.FILM_SESSION_LABEL, "a label"));
        send(
                association,
                DimseCommand.N_CREATE,
                Uid.FILM_BOX,
                "1.3",
                filmBox("1.2", "STANDARD\\1,1")
                        .put(Tag.MAX_DENSITY, 250)
                        .put(
                                Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE,
                                List.of(SopReference.to(Uid.PRESENTATION_LUT, "1.1"))));
        send(
                association,
                DimseCommand.N_SET,
                Uid.GRAYSCALE_IMAGE_BOX,
                Tape.IMAGE_BOX,
                imageBox(1, 1, 2, 3).put(Tag.POLARITY, "REVERSE"));
        send(association, DimseCommand.N_ACTION, Uid.FILM_BOX, "1.3", new DataSet());
        send(
                association,
                DimseCommand.C_STORE,
                CAPTURE,
                "1.4",
                Images.grey(2, 1, 5, 6).put(Tag.SOP_INSTANCE_UID, "1.4"));
        client.out().writeBytes(HexFormat.of().parseHex("05000000000400000000"));
        return client.out().toByteArray();
    }

    private static void send(Association association, DimseCommand operation, String sopClass, String uid, DataSet data)
            throws IOException {
        DimseMessage request = DimseMessage.request(
                association
                        .context(sopClass)
                        .or(() -> association.context(Uid.GRAYSCALE_PRINT_META))
                        .orElseThrow(),
                operation,
                1,
                sopClass,
                uid);
        if (operation == DimseCommand.N_ACTION) {
            request.command().put(Tag.ACTION_TYPE_ID, 1);
        }
        association.send(request, data);
    }
}
